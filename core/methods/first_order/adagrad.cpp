#include "methods/first_order/scaling.hpp"

namespace descent {
namespace {

/// Divides each coordinate's step by the root of all its squared gradients so far. The sums only
/// grow, so the steps only shrink (Duchi, Hazan and Singer, 2011).
Events<Stop> adagrad(FirstOrderState state) {
  Vector sumOfSquares = state.zeros();
  while (!state.done()) {
    const Vector& g = state.gradient();
    sumOfSquares += g.cwiseAbs2();

    const Vector scaling = inverseRoots(sumOfSquares);
    const double alpha = state.size(scaling);
    const Vector step = -alpha * scaling.cwiseProduct(g);
    co_yield ScaledStep{state.x(), g, scaling, alpha, step};
    co_await state.move(step);
  }
  co_return state.stop();
}

}  // namespace

MethodEntry adagradEntry() {
  return {.name = "adagrad",
          .label = "AdaGrad",
          .family = "First order",
          .summary = "Scales each coordinate by the sum of its squared gradients.",
          .needs = smoothFunction,
          .options = {FirstOrderState::sizeOption(0.01), Epochs::batchOption()},
          .heuristics = FirstOrderState::heuristics(),
          .start = [](SolverState& state, const Settings& settings) {
            return adagrad(FirstOrderState(state, settings));
          }};
}

}  // namespace descent
