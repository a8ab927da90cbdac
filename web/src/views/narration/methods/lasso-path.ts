import { counted, num } from '../../../base/text/numbers';
import type { EventOf } from '../../../engine/types/events';
import { columnName } from '../../../scene/scene';
import { ofKind } from '../../../scene/trace';
import {
  isMove,
  isStart,
  varied,
  type Form,
  type Line,
  type Moment,
  type Script,
} from '../common/script';
import { sayThreshold } from './coordinate-descent';
import { isEntry, isExit } from './lars';
import { sayProgress } from './resampling';

const SWEEP: Line = { text: '  sweep the weights until the gap is at most $ε$', on: 'coordinate' };

const hasActiveSet = ({ options }: Form): boolean => options.route === 'fastest';

function routeLines(form: Form): Line[] {
  if (form.options.route === 'cold-start') return [{ text: '  $w ← 0$' }, SWEEP];
  if (!hasActiveSet(form)) return [{ text: '  keep $w$ from the previous $λ$' }, SWEEP];
  const text = '  **repeat until** no column is admitted';
  return [
    varied(form, { text }, { 'active-set': text }),
    {
      text: '    solve for the active weights; drop any at 0',
      on: isExit,
    },
    {
      text: '    admit the columns that pull hardest, if above $λ$',
      on: isEntry,
    },
    { text: '  sweep the weights if the gap is still above $ε$', on: 'coordinate' },
  ];
}

function sayPoint({ lambda, nonzero, sweeps }: EventOf<'path-point'>): string {
  const work = sweeps > 0 ? `, after ${counted(sweeps, 'sweep')}` : '';
  return `At $λ$ = ${num(lambda)} the solution has ${counted(nonzero, 'non-zero weight')}${work}.`;
}

const sayIterate = (_: EventOf<'iterate'>, { events }: Moment): string =>
  ofKind(events, 'path-point').map(sayPoint)[0] ?? 'The path starts with every weight at zero.';

export const lassoPath: Script = {
  source: [
    'methods/paths/lasso_path.cpp',
    { file: 'methods/paths/active_set.cpp', when: hasActiveSet },
    { file: 'methods/coordinate/coordinate_descent.cpp', only: ['lassoSweep'] },
  ],
  lines: (form) => [
    { text: '**for** $λ$ falling from $λ_{max}$', on: isStart },
    ...routeLines(form),
    { text: '  record $w$', on: (event) => event.kind === 'path-point' || isMove(event) },
  ],
  say: {
    iterate: sayIterate,
    'path-point': sayPoint,
    'active-set': ({ index, enters, lambda }, { scene }) =>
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
