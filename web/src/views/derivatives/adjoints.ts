import { html, nothing, svg, type TemplateResult } from 'lit';
import * as v from 'valibot';
import type { Pixel } from '../../base/plot/frame';
import { layered, type Layout, type Place } from '../../base/plot/layered';
import { label, shifted, type Mark } from '../../base/plot/marks';
import { num } from '../../base/text/numbers';
import { operationMarkup } from '../../base/text/tex';
import { defineView, type Panel } from '../framework/view';
import { renderControl } from '../parts/inputs';
import styles from './adjoints.css';

/** An item of the core's `adjoints` query. */
interface Operation {
  symbol: string;
  tex: string;
  value: number;
  adjoint: number;
  operands: number[];
  partials: number[];
}

/** The forward sweep visits every node in order, and then the backward sweep does in reverse. */
interface Moment {
  node: number;
  backward: boolean;
}

const BOX = { width: 98, height: 60 };
const FORWARD = 'var(--curve)';
const BACKWARD = 'var(--accent)';

const symbolOf = ({ symbol }: Operation): string => operationMarkup(symbol);
const definitionOf = (each: Operation): string =>
  each.tex === each.symbol
    ? `$${symbolOf(each)}$`
    : `$${symbolOf(each)} = ${operationMarkup(each.tex)}$`;
const factor = (value: number): string => (value < 0 ? `(${num(value)})` : num(value));

function sentence(operations: Operation[], { node, backward }: Moment): string {
  const current = operations[node] as Operation;
  const name = `$${symbolOf(current)}$`;
  if (!backward) {
    return current.tex === current.symbol
      ? `Forward: the variable ${name} is ${num(current.value)}.`
      : `Forward: ${definitionOf(current)} comes to ${num(current.value)}.`;
  }
  const uses = operations.flatMap((user) =>
    user.operands.flatMap((operand, slot) =>
      operand === node
        ? {
            user: `$${symbolOf(user)}$`,
            term: `${factor(user.adjoint)} × ${factor(user.partials[slot] ?? NaN)}`,
          }
        : [],
    ),
  );
  if (uses.length === 0) {
    return `Backward: ${current.adjoint === 1 ? `${name} is $f$ itself` : `nothing uses ${name}`}, so its adjoint is ${num(current.adjoint)}.`;
  }
  const users = uses.map(({ user }) => user).join(' and ');
  const sum = uses.map(({ term }) => term).join(' + ');
  return `Backward: ${name} feeds ${users}, so its adjoint is $∂f/∂${symbolOf(current)}$ = ${sum} = ${num(current.adjoint)}.`;
}

/** The graph runs to the right where there is room for it, and otherwise down the page. */
function geometry({ width, height }: Panel, { layers }: Layout) {
  const isWide = width >= layers * (BOX.width + 36);
  const tall = isWide ? height : layers * (BOX.height + 36) - 34;
  const inset = (share: number, length: number, box: number): number =>
    1 + box / 2 + share * (length - box - 2);
  const at = ({ depth, side }: Place): Pixel =>
    isWide
      ? [inset(depth, width, BOX.width), side * tall]
      : [side * width, inset(depth, tall, BOX.height)];
  const half: Pixel = isWide ? [BOX.width / 2, 0] : [0, BOX.height / 2];
  return { height: tall, at, half };
}

/** Curves across each gap between layers, and goes straight through the layers themselves. */
function drawEdge(
  route: Pixel[],
  [across, down]: Pixel,
  look: { style: string; colour: string },
  text: string,
): Mark[] {
  const gaps = route
    .slice(1)
    .map((to, i) => [shifted(route[i] ?? to, across, down), shifted(to, -across, -down)] as const);
  const curves = gaps.map(([from, to]) => {
    const [x, y] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const pull = ([px, py]: Pixel): string => (across > 0 ? `${x},${py}` : `${px},${y}`);
    return {
      path: `${from.join()}C${pull(from)} ${pull(to)} ${to.join()}`,
      middle: [x, y] as const,
    };
  });
  return [
    svg`<path class="line ${look.style}" .style="color: ${look.colour}" d="M${curves.map(({ path }) => path).join('L')}" />`,
    ...curves
      .slice(-1)
      .map(({ middle }) =>
        label(middle, text, { anchor: 'middle', style: 'partial', colour: 'var(--ink)' }),
      ),
  ];
}

function drawGraph(
  panel: Panel,
  operations: Operation[],
  { node, backward }: Moment,
): TemplateResult {
  const layout = layered(operations.map(({ operands }) => operands));
  const { height, at, half } = geometry(panel, layout);
  const colour = backward ? BACKWARD : FORWARD;
  const hasValue = (i: number): boolean => backward || i <= node;
  const hasAdjoint = (i: number): boolean => backward && i >= node;

  const edges = layout.edges.map(({ from, to, slot, route }) =>
    drawEdge(
      route.map(at),
      half,
      (backward ? from : to) === node
        ? { style: 'bold', colour }
        : { style: 'thin', colour: 'var(--rule-strong)' },
      hasAdjoint(from) ? `× ${num(operations[to]?.partials[slot] ?? NaN)}` : '',
    ),
  );
  const boxes = operations.map((each, i) => {
    const [x, y] = at(layout.nodes[i] as Place);
    const row = (down: number, text: string, colour: string): Mark =>
      label([x, y + down], text, { anchor: 'middle', colour });
    return svg`<g class="operation ${i === node ? 'current' : ''}" .style="color: ${colour}">
      <rect x=${x - BOX.width / 2} y=${y - BOX.height / 2} width=${BOX.width} height=${BOX.height} rx="7" />
      ${row(-18, definitionOf(each), 'var(--ink)')}
      ${hasValue(i) ? row(1, num(each.value), FORWARD) : nothing}
      ${hasAdjoint(i) ? row(18, `adjoint ${num(each.adjoint)}`, BACKWARD) : nothing}
    </g>`;
  });
  return html`<svg class="plot" width=${panel.width} height=${height} viewBox="0 0 ${panel.width} ${height}" role="img"
    aria-label="The operations of the formula, each with its value and its adjoint">${edges}${boxes}</svg>`;
}

function renderStepper(step: number, last: number, go: (step: number) => void): TemplateResult {
  const button = (text: string, to: number): TemplateResult =>
    html`<button aria-disabled=${to === step} @click=${() => go(to)}>${text}</button>`;
  const slider = renderControl(
    {
      type: 'slider',
      label: 'Step',
      value: step,
      min: 1,
      max: last,
      log: false,
      whole: true,
      falling: false,
      marks: [],
      changesFor: (to) => ({ to }),
    },
    ({ to }) => go(Number(to)),
  );
  return html`<div class="controls below">
    <div class="segments">
      ${button('Restart', 1)}${button('Back', Math.max(1, step - 1))}${button('Next', Math.min(last, step + 1))}
    </div>
    ${slider}
  </div>`;
}

/** Reverse-mode differentiation of a short formula at the start, one operation at a time. */
export const adjoints = defineView({
  options: {
    /** Counted from 1. By default both sweeps are complete. */
    step: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1))),
  },
  styles,

  draw(panel) {
    const { scene, options, setOption } = panel;
    const { problem, start } = scene.spec;
    const operations = scene.client.engine.ask<Operation[]>('adjoints', { problem, x: start });
    const last = 2 * operations.length;
    const step = Math.min(last, options.step ?? last);
    const backward = step > operations.length;
    const moment = { backward, node: backward ? last - step : step - 1 };
    const go = (to: number): void =>
      setOption('step', to >= last ? undefined : Math.max(1, Math.round(to)));

    return {
      title: backward ? 'The backward sweep: adjoints' : 'The forward sweep: values',
      picture: html`${drawGraph(panel, operations, moment)}${renderStepper(step, last, go)}`,
      stepper: { step: step - 1, last: last - 1, go: (to) => go(to + 1) },
      remark: sentence(operations, moment),
      table: () => ({
        title: 'Operations',
        columns: ['operation', 'value', 'adjoint'],
        rows: operations.map((each) => [definitionOf(each), each.value, each.adjoint]),
        current: moment.node,
      }),
    };
  },
});
