import { nothing } from 'lit';
import * as v from 'valibot';
import { Frame, extent } from '../../base/plot/frame';
import { along, curveTag, nearbyLabels } from '../../base/plot/labels';
import { dot, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { interval } from '../../base/schema';
import type { Evaluation } from '../../engine/types/api';
import { variableName } from '../../scene/scene';
import { ofKind } from '../../scene/trace';
import { defineView } from '../framework/view';
import { MODEL_COLOUR, currentModel } from '../parts/models';
import { section } from '../parts/section';

/** The graph of f′ with the model's slope: Newton's tangent, or a secant through two iterates. */
export const derivative = defineView({
  options: { x: interval, y: v.optional(interval) },

  draw(panel) {
    const { scene, options, cache } = panel;
    if (scene.facts.dimension !== 1)
      throw new Error('The derivative view needs a function of one variable.');
    const samples = cache.keep('slopes', [scene.problemKey, ...options.x], () =>
      section(scene, [0], [1], options.x, 'slopes'),
    );
    const name = variableName(scene, 0);
    const frame = new Frame(panel, {
      x: { domain: options.x, label: name },
      y: { domain: options.y ?? extent([0, ...samples.map(([, slope]) => slope)], 0.1) },
    });
    const curve = samples.map(([x, slope]) => frame.at(x, slope));
    const across = (height: (x: number) => number) => options.x.map((x) => frame.at(x, height(x)));

    const { lead } = scene;
    const reached = (lead?.trace.iterates.slice(0, lead.completed + 1) ?? [])
      .slice(-3)
      .flatMap(({ x }) => {
        if (!frame.holds([frame.x(x[0] ?? NaN), frame.top])) return [];
        const { problem } = scene.spec;
        const { gradient } = scene.client.engine.ask<Evaluation>('evaluate', { problem, x });
        return [frame.at(x[0] ?? NaN, gradient[0] ?? NaN)];
      });

    const model = currentModel(lead);
    const [x = NaN, slope = NaN, curvature = NaN] = [
      model?.x[0],
      model?.gradient[0],
      model?.hessian[0]?.[0],
    ];
    const estimate = across((at) => slope + curvature * (at - x));
    const look = { colour: MODEL_COLOUR };

    // The chord that an update has just measured, before any model has used it.
    const [pair] = lead ? ofKind([lead.event], 'update', 'skip') : [];
    const isMeasuring = pair !== undefined;
    const [s, y] = [pair?.s[0] ?? NaN, pair?.y[0] ?? NaN];
    const chord = [frame.at(x, slope), frame.at(x + s, slope + y)] as const;
    const verdict =
      lead?.event.kind === 'skip'
        ? { colour: 'var(--bad)', text: '$y/s ≤ 0$' }
        : { colour: 'var(--good)', text: '$y/s$' };

    return {
      title: 'The slope $f′$',
      picture: plot(frame, {
        description: 'The graph of $f′$, with the slope of the model',
        clipped: [
          line(
            across(() => 0),
            { style: 'thin', colour: 'var(--rule-strong)' },
          ),
          line(curve, { style: 'bold', colour: 'var(--curve)' }),
          line(estimate, look),
          dot(frame.at(x - slope / curvature, 0), { ...look, style: 'hollow' }),
          line(chord, { colour: verdict.colour, style: 'heavy' }),
          isMeasuring ? dot(chord[1], { colour: verdict.colour }) : nothing,
          reached.map((at) => dot(at, { style: 'current', colour: lead?.colour, radius: 4.5 })),
        ],
        above: nearbyLabels(
          frame,
          [
            ...curveTag(frame, isMeasuring ? chord : [], verdict, 0.5),
            ...curveTag(frame, estimate, { ...look, text: 'model' }, 0.15),
          ],
          [...along(curve), ...along(estimate)],
        ),
      }),
      table: () => ({
        title: 'Values of $f′$',
        columns: [name, '$f′$'],
        rows: samples.filter((_, i) => i % 10 === 0),
      }),
    };
  },
});
