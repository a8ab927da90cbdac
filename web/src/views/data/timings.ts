import { html, nothing, svg, type TemplateResult } from 'lit';
import * as v from 'valibot';
import { Frame, logExtent } from '../../base/plot/frame';
import { dot, label, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { checked, finite, type OptionsOf } from '../../base/schema';
import { counted, num } from '../../base/text/numbers';
import type { Timing } from '../../engine/jobs/benchmark';
import { defineView, type Panel } from '../framework/view';

const WIDTHS = [16, 32, 64, 128, 256, 512, 1024];
/**
 * The largest np² that is timed unasked, or at all without a worker. The closed form does that many
 * products in one step, which cannot be interrupted.
 */
const SMALL = 2e8;

const rowCount = v.pipe(
  finite,
  v.check(
    (rows) => Number.isInteger(rows) && rows >= 1 && rows <= 8000,
    'must be a whole number from 1 to 8000',
  ),
);

const options = {
  rows: rowCount,
  correlation: v.optional(finite, 0),
  methods: v.pipe(v.array(v.looseObject({ label: v.string(), name: v.string() })), v.minLength(1)),
};

type TimingsPanel = Panel<OptionsOf<typeof options>>;

interface Progress {
  /** For each width measured so far, a timing for each method. */
  rounds: Timing[][];
  /** Whether the reader has asked for the large sizes. */
  asked: boolean;
}

/** Measures one width after another, so that the plot fills in. Says whether there is more to do. */
function advance(panel: TimingsPanel, key: string, progress: Progress): boolean {
  const { scene, options, cache } = panel;
  const { problem, stop } = scene.spec;
  if (!('X' in problem)) throw new Error('The timings view needs a linear model.');
  const columns = WIDTHS[progress.rounds.length];
  if (columns === undefined || (options.rows * columns ** 2 > SMALL && !progress.asked))
    return false;

  const question = `${key} ${columns}`;
  const answer = cache.latest('round', question, async (signal) => {
    const data = { rows: options.rows, columns, correlation: options.correlation };
    const methods = options.methods.map((method) => ({ ...method, label: undefined }));
    const timings = await scene.client.run(
      'benchmark',
      { data, problem, stop, methods },
      { signal },
    );
    return { question, timings };
  });
  if (answer?.question !== question) return true;
  progress.rounds.push(answer.timings);
  return advance(panel, key, progress);
}

function summary({ options }: TimingsPanel, { rounds }: Progress): string {
  const parts = rounds.at(-1)?.map(({ milliseconds, iterations, converged }, i) => {
    const cost = `${num(milliseconds, 2)} ms${iterations > 1 ? ` and ${counted(iterations, 'iteration')}` : ''}`;
    return `${options.methods[i]?.label} ${converged ? 'took' : 'had not converged after'} ${cost}`;
  });
  return parts ? `With $p$ = ${WIDTHS[rounds.length - 1]}, ${parts.join('; ')}.` : 'Measuring…';
}

function renderOffer({ scene }: TimingsPanel, progress: Progress, busy: boolean): TemplateResult {
  const ask = (): void => {
    progress.asked = true;
    scene.seek(scene.moment); // nothing in the declaration changes, so this is what redraws
  };
  const isOver = progress.rounds.length === WIDTHS.length;
  const text = busy
    ? 'Measuring…'
    : isOver
      ? 'Every size is measured'
      : scene.client.hasWorker
        ? 'Measure the larger sizes'
        : 'Larger sizes would freeze this page';
  const isOpen = !busy && !isOver && scene.client.hasWorker;
  return html`<div class="segments below"><button aria-disabled=${!isOpen} @click=${isOpen ? ask : nothing}>${text}</button></div>`;
}

/** How long methods take on this machine, on generated data with more and more columns. */
export const timings = defineView({
  options,

  draw(panel) {
    const { scene, options, cache } = panel;
    checked(rowCount, options.rows, 'The number of rows'); // a number box can set any value
    const key = JSON.stringify([scene.problemKey, scene.spec.stop, options]);
    const progress = cache.keep('progress', [key], (): Progress => ({ rounds: [], asked: false }));
    const busy = advance(panel, key, progress);
    const { rounds } = progress;

    const times = rounds.flat().map(({ milliseconds }) => milliseconds);
    const frame = new Frame(panel, {
      x: {
        domain: [14, 1200],
        log: true,
        label: 'columns $p$',
        ticks: WIDTHS.map((value) => ({ value, label: String(value) })),
      },
      y: { domain: logExtent([0.1, 500, ...times]), log: true, label: 'milliseconds' },
      margins: { left: 56 },
    });
    const series = options.methods.map((method, i) => ({
      text: method.label,
      colour: `var(--run-${i % 6})`,
      points: rounds.map((round, k) => frame.at(WIDTHS[k] ?? NaN, round[i]?.milliseconds ?? NaN)),
      looks: rounds.map((round) => ({ style: round[i]?.converged ? 'current' : 'hollow' })),
    }));

    return {
      title: 'Time to solve, on this machine',
      picture: html`${plot(frame, {
        description: 'The time that each method takes against the number of columns, on log scales',
        clipped: series.map(
          ({ colour, points, looks }) =>
            svg`<g .style="color: ${colour}">${line(points)}${points.map((at, k) => dot(at, looks[k]))}</g>`,
        ),
        // The curves end too close together to be labelled, and leave this corner free.
        above: series.map(({ text, colour }, i) =>
          label([frame.left + 8, frame.top + 14 + 17 * i], text, { colour }),
        ),
      })}${renderOffer(panel, progress, busy)}`,
      remark: summary(panel, progress),
      table: () =>
        options.methods.map((method, i) => ({
          title: `Timings: ${method.label}`,
          columns: ['$p$', 'ms', 'iterations', '$f$', 'converged'],
          rows: rounds.flatMap((round, k) =>
            round
              .slice(i, i + 1)
              .map(({ milliseconds, iterations, f, converged }) => [
                WIDTHS[k] ?? NaN,
                milliseconds,
                iterations,
                f,
                converged ? 'yes' : 'no',
              ]),
          ),
          current: -1,
        })),
    };
  },
});
