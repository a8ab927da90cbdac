/** Rosenbrock's function in any dimension. It fills in the gradient, as fmin expects. */
export function rosenbrock(x, gradient) {
  let f = 0;
  let carried = 0;
  for (let i = 0; i + 1 < x.length; i++) {
    const offFloor = x[i + 1] - x[i] * x[i];
    const short = 1 - x[i];
    f += 100 * offFloor * offFloor + short * short;
    gradient[i] = carried - 400 * x[i] * offFloor - 2 * short;
    carried = 200 * offFloor;
  }
  gradient[x.length - 1] = carried;
  return f;
}
