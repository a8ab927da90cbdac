#include "methods/first_order/scaling.hpp"

namespace descent {
namespace {

/// The step from x is −size·scaling·mean, coordinate by coordinate.
struct AdamStep {
  VectorView x;
  VectorView gradient;
  VectorView mean;
  VectorView scaling;
  double size;
  VectorView step;
  DESCENT_EVENT("scaled-step", x, gradient, mean, scaling, size, step)
};

/// RMSProp with momentum: running means of the gradient and of its square (Kingma and Ba, 2015).
Events<Stop> adam(FirstOrderState state, double beta1, double beta2) {
  Vector m = state.zeros();
  Vector v = state.zeros();
  for (double k = 1; !state.done(); ++k) {
    const Vector& g = state.gradient();
    m = beta1 * m + (1 - beta1) * g;
    v = beta2 * v + (1 - beta2) * g.cwiseAbs2();

    // Both means began at zero, so their weights add up to only 1 − βᵏ.
    const double weight1 = 1 - std::pow(beta1, k);
    const double weight2 = 1 - std::pow(beta2, k);
    const Vector mean = m / weight1;
    const Vector scaling = inverseRoots(v / weight2);

    const double newestShare = (1 - beta1) / weight1;  // of g in the mean
    const double alpha = state.size(scaling, 1 / newestShare);
    const Vector step = -alpha * scaling.cwiseProduct(mean);
    co_yield AdamStep{state.x(), g, mean, scaling, alpha, step};
    const Vector taken = co_await state.move(step);
    // A step that was cut short loses as much of its momentum.
    if (taken != step) m *= taken.stableNorm() / step.stableNorm();
  }
  co_return state.stop();
}

}  // namespace

MethodEntry adamEntry() {
  return {.name = "adam",
          .label = "Adam",
          .family = "First order",
          .summary = "Momentum with a scale for each coordinate.",
          .needs = smoothFunction,
          .options = {FirstOrderState::sizeOption(0.001),
                      Option::number("momentum", "Momentum $β_1$", Range::within(0, 0.9999), 0.9)
                          .linearSlider(0, 0.99),
                      Option::number("memory", "Memory $β_2$", Range::between(0, 1), 0.999)
                          .linearSlider(0.5, 0.999),
                      Epochs::batchOption()},
          .heuristics = FirstOrderState::heuristics(),
          .start = [](SolverState& state, const Settings& settings) {
            return adam(FirstOrderState(state, settings), settings.number("momentum"),
                        settings.number("memory"));
          }};
}

}  // namespace descent
