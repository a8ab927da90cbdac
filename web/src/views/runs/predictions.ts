// The linear rate that theory predicts for each run, beside the one that it shows.

import { valueAt } from '../../base/paths';
import { num } from '../../base/text/numbers';
import type { Scene } from '../../scene/scene';
import type { Table } from '../framework/view';
import type { Curve, Guide, CurvePoint } from '../parts/curves';

/** The mean factor for each iteration over the later half of a run, when the start has worn off. */
function observedRate(samples: CurvePoint[]): number {
  const [from, to] = [samples[Math.floor((samples.length - 1) / 2)], samples.at(-1)];
  return from && to ? (Math.max(0, to.y) / from.y) ** (1 / (to.iteration - from.iteration)) : NaN;
}

/** `order` is 1 for a measure that shrinks like the distance, and 2 for one that goes as its square. */
export function predictions(
  { facts }: Scene,
  curves: Curve[],
  order: number,
  lastIteration: number,
): { guides: Guide[]; remark: string; table: Table } {
  const rated = curves.flatMap(({ run, samples }) => {
    const rate = valueAt(facts, `rates.${run.spec.method.name}.rate`);
    if (typeof rate !== 'number') return [];
    const first = samples[0]?.y ?? NaN;
    return [{ run, first, predicted: rate ** order, observed: observedRate(samples) }];
  });
  const guides = rated.map(({ run, first, predicted }): Guide => ({
    label: curves.length === 1 ? 'predicted' : '',
    colour: curves.length === 1 ? 'var(--ink)' : run.colour,
    points: Array.from({ length: 101 }, (_, i) => {
      const k = (i * lastIteration) / 100;
      return [k, first * predicted ** k];
    }),
  }));
  const comparisons = rated.map(
    ({ run, predicted, observed }) =>
      `${num(observed)}${run.label ? ` for ${run.label}` : ''} (predicted ${num(predicted)})`,
  );
  return {
    guides,
    remark:
      rated.length > 0
        ? `With $κ$ = ${num(Number(facts.condition))}, each iteration multiplies the error by ${comparisons.join(', ')}.`
        : 'Theory predicts no rate here.',
    table: {
      title: 'Rates',
      columns: ['run', 'predicted', 'observed'],
      rows: rated.map(({ run, predicted, observed }) => [
        run.label || run.spec.method.name,
        predicted,
        observed,
      ]),
    },
  };
}
