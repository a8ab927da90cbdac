import { num, point } from '../../../base/text/numbers';
import type { Proposal, Ratio, Trial } from '../../../engine/types/events';
import { UNTIL_FLAT, isMove, isStart, type Script } from '../common/script';
import { MEASURE, sayHessian } from './newton';

function sayRegion(region: Proposal & { shift: number; hardCase: boolean }): string {
  const { radius, proposal, predicted, shift, hardCase } = region;
  const place = hardCase
    ? 'reached along the negative curvature (the hard case)'
    : shift > 0
      ? `on the boundary, with $λ$ = ${num(shift)}`
      : 'Newton’s own step';
  return `Within the radius ${num(radius)} the model is lowest at ${point(proposal)}, ${place}. It predicts a gain of ${num(predicted)}.`;
}

function sayRatio({ predicted, actual, ratio, accepted, radius, nextRadius }: Ratio): string {
  const evidence = Number.isNaN(ratio)
    ? 'There is no gain to compare'
    : `The gain is ${num(actual)} against a predicted ${num(predicted)}, so $ρ$ = ${num(ratio)}`;
  const verb = nextRadius > radius ? 'grows to' : nextRadius < radius ? 'shrinks to' : 'stays at';
  return `${evidence}: the step is ${accepted ? 'accepted' : 'rejected'}, and the radius ${verb} ${num(nextRadius)}.`;
}

export const trustRegion: Script = {
  source: ['methods/second_order/trust_region.cpp', 'methods/second_order/trust_subproblem.cpp'],
  lines: [
    { text: `${UNTIL_FLAT.text} and $x$ is no saddle`, on: isStart },
    MEASURE,
    { text: '  **repeat until** $ρ > 0.1$' },
    { text: '    $s ←$ the model’s lowest point with $‖s‖ ≤ Δ$', on: 'region' },
    { text: '    $ρ ←$ actual gain / predicted gain', on: ['trial', 'ratio'] },
    {
      text: '    **if** $ρ < ¼$ **then** $Δ ← ‖s‖/4$',
      on: (event) => Number(event.nextRadius) < Number(event.radius),
    },
    {
      text: '    **if** $ρ > ¾$ and $‖s‖ = Δ$ **then** $Δ ← 2Δ$',
      on: (event) => Number(event.nextRadius) > Number(event.radius),
    },
    { text: '  $x ← x + s$', on: isMove },
  ],
  say: {
    model: sayHessian,
    region: sayRegion,
    trial: ({ x, f }: Trial, { before }) =>
      `At the proposal ${point(x)}, $f$ is ${num(f)}, against ${num(before.f)} at $x$.`,
    ratio: sayRatio,
  },
};
