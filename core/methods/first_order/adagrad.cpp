#include "methods/first_order/scaling.hpp"

namespace descent {
namespace {

/// Divides each coordinate's step by the root of all its squared gradients so far. The sums only
/// grow, so the steps only shrink (Duchi, Hazan and Singer, 2011).
Events<Stop> adagrad(Stepper stepper) {
  Vector sumOfSquares = stepper.zeros();
  while (!stepper.done()) {
    const Vector& g = stepper.gradient();
    sumOfSquares += g.cwiseAbs2();

    const Vector scaling = inverseRoots(sumOfSquares);
    const double alpha = stepper.size(scaling);
    const Vector step = -alpha * scaling.cwiseProduct(g);
    co_yield ScaledStep{stepper.x(), g, scaling, alpha, step};
    co_await stepper.move(step);
  }
  co_return stepper.stop();
}

}  // namespace

MethodEntry adagradEntry() {
  return {.name = "adagrad",
          .label = "AdaGrad",
          .family = "First order",
          .summary =
              "Scales each coordinate by the sum of its squared gradients. Without a size, "
              "it adapts one to the curvature.",
          .needs = smoothFunction,
          .options = {Stepper::sizeOption(), Passes::batchOption()},
          .start = [](Walker& walker, const Settings& settings) {
            return adagrad(Stepper(walker, settings));
          }};
}

}  // namespace descent
