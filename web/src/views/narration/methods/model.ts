import { matrix, num, point } from '../../../base/text/numbers';
import type { EventOf } from '../../../engine/types/events';

/** The sentence for a `model` event. `name` says what its matrix is, and `symbol` stands for it. */
export function sayModel(name: string, symbol: string): (event: EventOf<'model'>) => string {
  return ({ x, f, gradient, hessian }) => {
    const entries = hessian && x.length <= 2 ? ` = ${matrix(hessian)}` : '';
    return `The model at $x$ = ${point(x)} has the value ${num(f)}, the gradient ${point(gradient)} and ${name} $${symbol}$${entries}.`;
  };
}
