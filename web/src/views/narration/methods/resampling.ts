import { counted, num } from '../../../base/text/numbers';
import type { EventOf } from '../../../engine/types/events';
import { ofKind } from '../../../scene/trace';
import { isMove, isStart, using, type Script } from '../common/script';

export const sayProgress = ({ done, total }: EventOf<'progress'>): string =>
  `${done} of ${total} fits are done.`;

function sayResample({ iteration, distinctRows, weights }: EventOf<'resample'>): string {
  const used = weights.filter(Boolean).length;
  return `Resample ${iteration} draws on ${counted(distinctRows, 'different row')}, and its fit uses ${used} of the ${weights.length} columns.`;
}

export const crossValidation: Script = {
  source: [
    'methods/resampling/cross_validation.cpp',
    'methods/resampling/cross_validator.cpp',
    { file: 'methods/resampling/grid_extension.cpp', when: using('grid-extension') },
  ],
  lines: [
    { text: 'shuffle the rows, and deal them into $K$ folds', on: isStart },
    { text: '**for** each fold' },
    { text: '  standardize the other rows, and fit their path', on: 'progress' },
    { text: '  score each $λ$ on the fold’s own rows', on: 'fold' },
    { text: '**while** a smaller $λ$ may do better: extend the grid', heuristic: 'grid-extension' },
    { text: 'take the fit to all rows at the best $λ$', on: isMove },
  ],
  say: {
    progress: sayProgress,
    fold: ({ fold, folds, heldOut, loss, lambdas }) => {
      const least = loss.reduce((a, b) => Math.min(a, b));
      return `Fold ${fold + 1} of ${folds} holds out ${counted(heldOut, 'row')}, whose loss is least, ${num(least)}, at $λ$ = ${num(lambdas[loss.indexOf(least)] ?? NaN)}.`;
    },
    iterate: (_, { events }) =>
      ofKind(events, 'fold').map(
        ({ fold, bestLambda }) =>
          `After ${counted(fold + 1, 'fold')} the best $λ$ is ${num(bestLambda)}, and the weights are those of all rows there.`,
      )[0] ?? 'No fold has been scored yet.',
  },
};

export const resampledSelection: Script = {
  source: 'methods/resampling/resampled_selection.cpp',
  lines: [
    { text: '**for** each resample', on: isStart },
    { text: '  draw $n$ rows, with replacement' },
    { text: '  fit the lasso to them', on: ['progress', 'resample'] },
    { text: '  count the columns that it uses', on: isMove },
  ],
  say: {
    progress: sayProgress,
    resample: sayResample,
    iterate: (_, { events }) =>
      ofKind(events, 'resample').map(sayResample)[0] ?? 'No resample has been drawn yet.',
  },
};
