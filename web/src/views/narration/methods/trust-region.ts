import { num, point } from '../../../base/text/numbers';
import type { EventOf } from '../../../engine/types/events';
import { UNTIL_FLAT, isMove, isStart, varied, type Script } from '../common/script';
import { MEASURE, sayHessian } from './newton';

function sayRegion(region: EventOf<'region'>): string {
  const { radius, proposal, predicted, shift, hardCase } = region;
  const place = hardCase
    ? 'reached along the negative curvature (the hard case)'
    : shift > 0
      ? `on the boundary, with $λ$ = ${num(shift)}`
      : 'Newton’s own step';
  return `Within the radius ${num(radius)} the model is lowest at ${point(proposal)}, ${place}. It predicts a gain of ${num(predicted)}.`;
}

function sayRatio({
  predicted,
  actual,
  ratio,
  accepted,
  radius,
  nextRadius,
}: EventOf<'ratio'>): string {
  const evidence = Number.isNaN(ratio)
    ? 'There is no gain to compare'
    : `The gain is ${num(actual)} against a predicted ${num(predicted)}, so $ρ$ = ${num(ratio)}`;
  const verb = nextRadius > radius ? 'grows to' : nextRadius < radius ? 'shrinks to' : 'stays at';
  return `${evidence}: the step is ${accepted ? 'accepted' : 'rejected'}, and the radius ${verb} ${num(nextRadius)}.`;
}

export const trustRegion: Script = {
  source: ['methods/second_order/trust_region.cpp', 'methods/second_order/trust_subproblem.cpp'],
  lines: (form) => [
    varied(
      form,
      { text: form.spec.method.radius === undefined ? '$Δ ← 1$' : '$Δ ← Δ_0$' },
      { 'scaled-first-radius': '$Δ ← max(1, ‖x‖_∞)$' },
    ),
    { text: `${UNTIL_FLAT.text} and $x$ is no saddle`, on: isStart },
    MEASURE,
    { text: '  **repeat until** $ρ > 0.1$' },
    { text: '    $s ←$ the model’s lowest point with $‖s‖ ≤ Δ$', on: 'region' },
    { text: '    $ρ ←$ actual gain / predicted gain', on: ['trial', 'ratio'] },
    {
      text: '    **if** $ρ < ¼$ **then** $Δ ← ‖s‖/4$',
      on: (event) => event.kind === 'ratio' && event.nextRadius < event.radius,
    },
    {
      text: '    **if** $ρ > ¾$ and $‖s‖ = Δ$ **then** $Δ ← 2Δ$',
      on: (event) => event.kind === 'ratio' && event.nextRadius > event.radius,
    },
    { text: '  $x ← x + s$', on: isMove },
  ],
  say: {
    model: sayHessian,
    region: sayRegion,
    trial: ({ x, f }, { before }) =>
      `At the proposal ${point(x)}, $f$ is ${num(f)}, against ${num(before.f)} at $x$.`,
    ratio: sayRatio,
  },
};
