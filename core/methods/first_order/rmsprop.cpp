#include "methods/first_order/scaling.hpp"

namespace descent {
namespace {

/// AdaGrad with a fading memory: a running mean of the squared gradients takes the place of their
/// sum, so the steps do not die away (Tieleman and Hinton, 2012).
Events<Stop> rmsprop(FirstOrderState state, double rho) {
  Vector meanSquare = state.zeros();
  while (!state.done()) {
    const Vector& g = state.gradient();
    meanSquare = rho * meanSquare + (1 - rho) * g.cwiseAbs2();

    const Vector scaling = inverseRoots(meanSquare);
    const double alpha = state.size(scaling);
    const Vector step = -alpha * scaling.cwiseProduct(g);
    co_yield ScaledStep{state.x(), g, scaling, alpha, step};
    co_await state.move(step);
  }
  co_return state.stop();
}

}  // namespace

MethodEntry rmspropEntry() {
  return {.name = "rmsprop",
          .label = "RMSProp",
          .family = "First order",
          .summary = "Scales each coordinate by its recent squared gradients.",
          .needs = smoothFunction,
          .options = {FirstOrderState::sizeOption(0.001),
                      Option::number("memory", "Memory $ρ$", Range::between(0, 1), 0.9)
                          .linearSlider(0.5, 0.999),
                      Epochs::batchOption()},
          .heuristics = FirstOrderState::heuristics(),
          .start = [](SolverState& state, const Settings& settings) {
            return rmsprop(FirstOrderState(state, settings), settings.number("memory"));
          }};
}

}  // namespace descent
