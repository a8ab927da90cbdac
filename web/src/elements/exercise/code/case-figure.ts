import type { Tree } from '../../../base/paths';
import { extent } from '../../../base/plot/frame';
import type { CaseResult } from './checker';
import type { Case, Task } from './task';

/** How many times its own width the core's window may grow, to take in a run that strays. */
const MOST_GROWTH = 1.5;

const coordinate = (points: number[][], j: number): number[] => points.map((x) => x[j] ?? NaN);

function windowOf(core: number[][], written: number[][], j: number): [number, number] {
  const spans = [0, 1].map((i) => coordinate(core, i)).map((c) => Math.max(...c) - Math.min(...c));
  const reach = MOST_GROWTH * Math.max(...spans);
  const [low, high] = extent(coordinate(core, j));
  const near = coordinate(written, j).filter((at) => at > low - reach && at < high + reach);
  return extent([...coordinate(core, j), ...near], 0.18);
}

/** A figure of the core's run on one case, with the student's over it, open where they part. */
export function caseFigure(shown: Case & Partial<CaseResult>, by: Task['by']): Tree {
  const { spec, points, moments, run, firstWrongStep } = shown;
  const size = spec.start.length;
  const [core, written] = [
    [spec.start, ...points],
    [spec.start, ...(run?.points ?? [])],
  ];
  const tags = [
    { at: written[firstWrongStep ?? -1], text: `your step ${firstWrongStep}` },
    { at: core[firstWrongStep ?? -1], text: `the core's step ${firstWrongStep}` },
  ].filter(({ at }) => at);
  const contours = (): Tree => ({
    view: 'contours',
    ...(size > 2 && { title: `Contours of $f$, in the first 2 of ${size} variables` }),
    x: windowOf(core, written.slice(0, (firstWrongStep ?? 0) + 1), 0),
    y: windowOf(core, written.slice(0, (firstWrongStep ?? 0) + 1), 1),
    width: 1,
    height: 300,
    drag: false,
    layers: run ? [{ layer: 'trail', points: written, label: 'Your code', by, tags }] : [],
  });
  return {
    spec,
    runs: [{ label: 'The core' }],
    views: [size > 1 ? contours() : { view: 'convergence', width: 1 }],
    pace: by === 'coordinate' ? 'event' : 'iteration',
    at: moments[(firstWrongStep ?? 0) - 1] ?? 'end',
  };
}
