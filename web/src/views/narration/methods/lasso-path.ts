import { counted, num } from '../../../base/text/numbers';
import type { Iterate, PathPoint } from '../../../engine/types/events';
import type { ActiveSetChange } from '../../../engine/types/lasso-events';
import { columnName } from '../../../scene/scene';
import { ofKind } from '../../../scene/trace';
import { isMove, isStart, type Line, type Moment, type Script } from '../common/script';
import { sayThreshold } from './coordinate-descent';
import { sayProgress } from './resampling';

const SWEEP: Line = { text: '  sweep the weights until the gap is at most $ε$', on: 'coordinate' };

const ROUTES: Record<string, Line[]> = {
  'warm-start': [{ text: '  keep $w$ from the previous $λ$' }, SWEEP],
  'cold-start': [{ text: '  $w ← 0$' }, SWEEP],
  fastest: [
    { text: '  **repeat until** no column is admitted' },
    {
      text: '    solve for the active weights; drop any at 0',
      on: (event) => event.enters === false,
    },
    {
      text: '    admit the columns that pull hardest, if above $λ$',
      on: (event) => event.enters === true,
    },
    { text: '  check the duality gap', on: 'coordinate' },
  ],
};

function sayPoint({ lambda, nonzero, sweeps }: PathPoint): string {
  const work = sweeps > 0 ? `, after ${counted(sweeps, 'sweep')}` : '';
  return `At $λ$ = ${num(lambda)} the solution has ${counted(nonzero, 'non-zero weight')}${work}.`;
}

const sayIterate = (_: Iterate, { events }: Moment): string =>
  ofKind<PathPoint>(events, 'path-point').map(sayPoint)[0] ??
  'The path starts with every weight at zero.';

export const lassoPath: Script = {
  source: 'methods/paths/lasso_path.cpp',
  lines: ({ method }) => [
    { text: '**for** $λ$ falling from $λ_{max}$', on: isStart },
    ...(ROUTES[String(method.route ?? 'fastest')] ?? []),
    { text: '  record $w$', on: (event) => event.kind === 'path-point' || isMove(event) },
  ],
  say: {
    iterate: sayIterate,
    'path-point': sayPoint,
    'active-set': ({ index, enters, lambda }: ActiveSetChange, { scene }) =>
      `At $λ$ = ${num(lambda)}, ${columnName(scene, index)} ${enters ? 'enters' : 'leaves'} the active set.`,
    coordinate: sayThreshold,
  },
};

export const ridgePath: Script = {
  source: 'methods/paths/ridge_path.cpp',
  lines: [
    { text: 'form $X^TX$ once', on: isStart },
    { text: '**for** $λ$ falling' },
    { text: '  solve $(X^TX + nλI)w = X^Ty$', on: 'path-point' },
    { text: '  record $w$', on: isMove },
  ],
  say: { iterate: sayIterate, 'path-point': sayPoint },
};

export const classifierPath: Script = {
  source: 'methods/resampling/classifier_path.cpp',
  lines: [
    { text: '**for** $λ$ falling', on: isStart },
    { text: '  keep $w$ from the previous $λ$' },
    { text: '  take Newton steps until the gap is at most $ε$', on: ['progress', 'path-point'] },
    { text: '  record $w$', on: isMove },
  ],
  say: { iterate: sayIterate, 'path-point': sayPoint, progress: sayProgress },
};
