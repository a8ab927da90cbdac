import { nothing } from 'lit';
import { valueAt } from '../../base/paths';
import type { Pixel } from '../../base/plot/frame';
import { along, curveTag, nearbyLabels } from '../../base/plot/labels';
import { dot, line } from '../../base/plot/marks';
import { digitsToTell, num } from '../../base/text/numbers';
import type { Evaluation } from '../../engine/types/api';
import { chosenStep, differencesAt } from '../parts/differences';
import { defineGraphLayer } from './layer';

/** At the start: the tangent, and the secant whose slope is the spec's difference quotient. */
export const secant = defineGraphLayer({
  options: {},

  draw({ frame, curve }, { scene }) {
    const scheme = valueAt(scene.spec, 'derivatives.gradient');
    const h = chosenStep(scene);
    if (h === undefined || (scheme !== 'forward' && scheme !== 'central'))
      throw new Error(
        'The secant layer needs derivatives with a step, and a forward or central gradient.',
      );

    const { problem, start } = scene.spec;
    const x = start?.[0] ?? 0;
    const f = (at: number): number =>
      scene.client.engine.ask<Evaluation>('evaluate', { problem, x: [at] }).f;
    const { gradient, gradients } = differencesAt(scene, [h]);
    const [exact = NaN] = gradient;
    const estimate = gradients[scheme]?.estimates[0]?.[0] ?? NaN;
    const [behind, ahead] = [scheme === 'central' ? x - h : x, x + h];

    const lineThrough = (at: number, slope: number): Pixel[] => {
      const height = f(at);
      return curve.map(([to]) => frame.at(to, height + slope * (to - at)));
    };
    const lines = [
      {
        text: 'tangent',
        points: lineThrough(x, exact),
        colour: 'var(--ink)',
        style: 'thin dashed',
        labelAt: 0.15,
      },
      {
        text: 'secant',
        points: lineThrough(behind, estimate),
        colour: `var(--run-${scheme === 'central' ? 2 : 0})`,
        style: '',
        labelAt: 1,
      },
    ];
    const corner = frame.at(ahead, f(behind));
    const probes = [behind, ahead].map((at) => frame.at(at, f(at)));
    const run = corner[0] - frame.x(behind);
    const digits = digitsToTell(estimate, exact) + 1;

    return {
      clipped: [
        line(probes.toSpliced(1, 0, corner), { style: 'thin', colour: 'var(--muted)' }),
        lines.map(({ points, style, colour }) => line(points, { style, colour })),
        run > 8
          ? probes.map((at) => dot(at, { style: 'hollow', colour: lines[1]?.colour }))
          : nothing,
      ],
      above: nearbyLabels(
        frame,
        [
          ...(run > 30 && frame.holds(corner)
            ? [
                {
                  at: [corner[0] - run / 2, corner[1]] as const,
                  text: scheme === 'central' ? '$2h$' : '$h$',
                  colour: 'var(--muted)',
                },
              ]
            : []),
          ...lines.flatMap(({ text, points, colour, labelAt }) =>
            curveTag(frame, points, { text, colour }, labelAt),
          ),
        ],
        [
          ...lines.map(({ points }) => points),
          probes.toSpliced(1, 0, corner),
          curve.map(([at, value]) => frame.at(at, value)),
        ].flatMap(along),
      ),
      remark: `The secant's slope is ${num(estimate, digits)}, and the tangent's is ${num(exact, digits)}.`,
      // An exercise may ask for the slope, and hides only the remark.
      table: () => ({
        title: 'Ends of the secant',
        columns: ['$x$', '$f$'],
        rows: [behind, ahead].map((at) => [at, f(at)]),
        current: -1,
      }),
    };
  },
});
