import { num, point } from '../../../base/text/numbers';
import { isMove, isStart, type Script } from '../common/script';
import { change } from '../common/sentences';

export const closedForm: Script = {
  source: ['methods/second_order/closed_form.cpp', 'base/normal_equations.cpp'],
  lines: ({ spec: { problem } }) => {
    const hasIntercept = !('intercept' in problem) || problem.intercept !== false;
    const shift = 'reduction' in problem && problem.reduction === 'sum' ? 'λ' : 'nλ';
    return [
      {
        text: hasIntercept ? 'centre $y$ and the columns of $X$' : 'take $X$ and $y$ as they are',
        on: isStart,
      },
      { text: `$A ← X^TX + ${shift}I$`, on: 'system' },
      { text: 'factorize $A = R^TR$ (Cholesky)', on: 'system' },
      { text: 'solve $R^TRw = X^Ty$', on: isMove },
      ...(hasIntercept ? [{ text: '$b ← mean(y) - w^T mean(x)$', on: isMove }] : []),
    ];
  },
  say: {
    iterate: ({ iteration, x, f, optimality }, { before }) =>
      iteration === 0
        ? `At the start, ${point(x)}, $f$ is ${num(f)}. The formula makes no use of it.`
        : `One solve lands on ${point(x)}, and ${change(before.f, f)}. The gradient there has size ${num(optimality, 2)}.`,
    system: ({ size, shift }) =>
      `A zero gradient means a ${size} × ${size} linear system, to whose diagonal the penalty adds ${num(shift)}.`,
  },
};
