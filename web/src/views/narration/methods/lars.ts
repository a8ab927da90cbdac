import { counted, num } from '../../../base/text/numbers';
import type { EventOf, KnownEvent } from '../../../engine/types/events';
import { columnName } from '../../../scene/scene';
import { ofKind } from '../../../scene/trace';
import { isMove, isStart, type Line, type Moment, type Script } from '../common/script';

export const isEntry = (event: KnownEvent): boolean => event.kind === 'active-set' && event.enters;
export const isExit = (event: KnownEvent): boolean => event.kind === 'active-set' && !event.enters;

const LEAVING: Line = {
  text: '  **if** an active weight has reached 0: it leaves',
  on: isExit,
};

function sayChange({ index, enters, lambda }: EventOf<'active-set'>, { scene }: Moment): string {
  const name = columnName(scene, index);
  return enters
    ? `At $λ$ = ${num(lambda)} the correlation of ${name} reaches the bound, so it enters.`
    : `At $λ$ = ${num(lambda)} the weight of ${name} reaches zero, so it leaves.`;
}

function sayKnot(
  { iteration, lambda, nonzero }: EventOf<'knot'>,
  { scene, events }: Moment,
): string {
  const changes = ofKind(events, 'active-set').map(
    ({ index, enters }) => `${columnName(scene, index)} ${enters ? 'enters' : 'leaves'}`,
  );
  if (changes.length > 0)
    return `Knot ${iteration} is at $λ$ = ${num(lambda)}, where ${changes.join(' and ')}.`;
  return lambda === 0
    ? 'At $λ$ = 0 no correlation is left: this is a least-squares fit.'
    : `At $λ$ = ${num(lambda)} the solution has ${counted(nonzero, 'non-zero weight')}.`;
}

export const lars: Script = {
  source: ['methods/paths/lars.cpp', 'methods/paths/homotopy.cpp'],
  lines: ({ options }) => [
    { text: '$w ← 0$,  $λ ← λ_{max}$', on: isStart },
    { text: '**repeat until** $λ = 0$' },
    { text: '  **if** an outsider has $|c_j| = λ$: it enters', on: isEntry },
    ...(options.lasso === false ? [] : [LEAVING]),
    { text: '  record the knot', on: 'knot' },
    { text: '  slide toward the active columns’ least-squares fit', on: isMove },
  ],
  say: {
    iterate: (_, moment) =>
      ofKind(moment.events, 'knot').map((knot) => sayKnot(knot, moment))[0] ??
      'The path starts with every weight at zero.',
    knot: sayKnot,
    'active-set': sayChange,
  },
};
