import { html, nothing } from 'lit';
import * as v from 'valibot';
import { Frame, extent } from '../../../base/plot/frame';
import { along, curveTag, nearbyLabels } from '../../../base/plot/labels';
import { scaled } from '../../../base/plot/linear';
import { area, dot, line, type Mark } from '../../../base/plot/marks';
import { plot } from '../../../base/plot/plot';
import { interval } from '../../../base/schema';
import { literal } from '../../../base/text/markup';
import { counted, num } from '../../../base/text/numbers';
import type { LinearModelProblem } from '../../../engine/types/api';
import type { Scene } from '../../../scene/scene';
import { variablesAt } from '../../../scene/trace';
import { defineView } from '../../framework/view';
import {
  askCases,
  batchHalo,
  caseDot,
  classColour,
  classifierOf,
  currentBatch,
  shownVariables,
  type Cases,
} from '../../parts/cases';
import { cutAt } from '../../parts/prediction-levels';
import styles from './boundary.css';
import { caseEditor } from './editor';

/** For each model: the predictions at which the shading deepens, and the one that is marked. */
const LOOKS = {
  logistic: { shades: [0, Math.log(3), Math.log(9)], marked: Math.log(9), names: ['90%', '10%'] },
  hinge: { shades: [0, 1], marked: 1, names: ['+1', '−1'] },
};

/** An iterate is never exactly on a margin, so a case this close to one counts as on it. */
const ON_MARGIN = 1.001;

function rowsOf({ X, y, standardize }: LinearModelProblem): [number, number][] {
  if (standardize || ('rows' in X ? X.columns : X[0]?.length) !== 2)
    throw new Error('The boundary view needs two columns that are not standardized.');
  const cell = (i: number, j: number): number =>
    ('rows' in X ? X.values[j * X.rows + i] : X[i]?.[j]) ?? NaN;
  return Array.from(y, (_, i) => [cell(i, 0), cell(i, 1)]);
}

function shading(frame: Frame, x: number[], levels: number[]): Mark[] {
  return [1, -1].flatMap((sign) =>
    levels.map((level) =>
      area(cutAt(frame, scaled(sign, x), level).side, { style: 'tint', colour: classColour(sign) }),
    ),
  );
}

function otherBoundaries({ runs, lead }: Scene, frame: Frame): Mark[] {
  return runs
    .filter((run) => run !== lead)
    .map(({ trace, position, colour, dashes }) =>
      line(cutAt(frame, variablesAt(trace, position), 0).edge, { colour, dashes }),
    );
}

function describeObjective(
  { f, errors, margins }: Cases,
  isHinge: boolean,
  isNarrated: boolean,
): string {
  const right = `${margins.length - errors} of ${counted(margins.length, 'case')}`;
  const inside = margins.filter((margin) => margin <= ON_MARGIN).length;
  const ringed = isHinge ? ` The rings mark the ${inside} with a margin of at most 1.` : '';
  const value = isNarrated ? '' : `, and $f$ = ${num(f)}`;
  return `The boundary has ${right} on the right side${value}.${ringed}`;
}

/** The cases of a classifier with two columns, and each run's current boundary. */
export const boundary = defineView({
  options: {
    x: v.optional(interval),
    y: v.optional(interval),
    /** Whether cases can be dragged, added and removed. They must be written in the spec. */
    drag: v.optional(v.boolean(), false),
  },
  styles,

  draw(panel) {
    const { scene, options, cache } = panel;
    const model = classifierOf(scene, 'boundary');
    const rows = rowsOf(model);
    if (options.drag && (scene.declaration.data || 'rows' in model.X))
      throw new Error('The boundary view can drag only cases that the spec lists.');

    const names = [0, 1].map((j) => (scene.names[j] ? literal(scene.names[j]) : `$x_${j + 1}$`));
    const axis = (j: 0 | 1) => ({
      label: names[j],
      domain:
        (j === 0 ? options.x : options.y) ??
        cache.keep(`window ${j}`, [JSON.stringify(scene.declaration.data)], () =>
          extent(
            rows.map((row) => row[j]),
            0.1,
          ),
        ),
    });
    // Measured columns each have their own unit, so angles between them mean nothing.
    const frame = new Frame(panel, { x: axis(0), y: axis(1), equal: scene.names.length === 0 });

    const x = shownVariables(scene);
    const cases = askCases(scene, model, x);
    const isHinge = model.model === 'hinge';
    const look = isHinge ? LOOKS.hinge : LOOKS.logistic;
    const { edge } = cutAt(frame, x, 0);
    const marked = [1, -1].map((sign, k) => ({
      points: cutAt(frame, x, sign * look.marked).edge.sort((a, b) => b[1] - a[1]),
      tag: { text: look.names[k] ?? '', colour: classColour(sign) },
    }));
    const places = rows.map((row) => frame.at(...row));
    const batch = new Set(currentBatch(scene));
    const radius = rows.length > 60 ? 2.6 : 5;
    const editor = options.drag ? caseEditor(panel, frame) : undefined;

    return {
      title: isHinge ? 'Cases, boundary and margins' : 'Cases and boundary',
      picture: html`${plot(frame, {
        description: 'Cases labelled 1 as filled dots, the others as hollow ones, and the boundary',
        grid: false,
        clipped: [
          shading(frame, x, look.shades),
          marked.map(({ points, tag }) =>
            line(points, { style: 'thin dashed', colour: tag.colour }),
          ),
          otherBoundaries(scene, frame),
          line(edge, {
            style: 'bold',
            colour: scene.lead?.colour ?? 'var(--accent)',
            dashes: scene.lead?.dashes,
          }),
          places.map((at, i) => [
            batch.has(i) ? batchHalo(at, radius) : nothing,
            isHinge && (cases.margins[i] ?? NaN) <= ON_MARGIN
              ? dot(at, { style: 'ring', colour: 'var(--ink)', radius: radius + 4 })
              : nothing,
            caseDot(at, model.y[i] ?? 0, radius),
          ]),
        ],
        above: [
          nearbyLabels(
            frame,
            marked.flatMap(({ points, tag }) => curveTag(frame, points, tag, 0.93)),
            [...places, ...[edge, ...marked.map(({ points }) => points)].flatMap(along)],
          ),
          editor?.marks,
        ],
      })}${editor?.buttons}`,
      remark: describeObjective(cases, isHinge, scene.lead !== undefined),
      table: () => ({
        title: 'Cases',
        columns: [...names, '$y$', 'margin', 'loss', ...(isHinge ? [] : ['chance of 1'])],
        rows: rows.map((row, i) => [
          ...row,
          ...[model.y, cases.margins, cases.losses, cases.probabilities].flatMap(
            (column) => column?.[i] ?? [],
          ),
        ]),
        current: -1,
      }),
    };
  },
});
