#include "methods/first_order/scaling.hpp"

namespace descent {
namespace {

/// AdaGrad with a fading memory: a running mean of the squared gradients takes the place of their
/// sum, so the steps do not die away (Tieleman and Hinton, 2012).
Events<Stop> rmsprop(Stepper stepper, double rho) {
  Vector meanSquare = stepper.zeros();
  while (!stepper.done()) {
    const Vector& g = stepper.gradient();
    meanSquare = rho * meanSquare + (1 - rho) * g.cwiseAbs2();

    const Vector scaling = inverseRoots(meanSquare);
    const double alpha = stepper.size(scaling);
    const Vector step = -alpha * scaling.cwiseProduct(g);
    co_yield ScaledStep{stepper.x(), g, scaling, alpha, step};
    co_await stepper.move(step);
  }
  co_return stepper.stop();
}

}  // namespace

MethodEntry rmspropEntry() {
  return {.name = "rmsprop",
          .label = "RMSProp",
          .family = "First order",
          .summary =
              "Scales each coordinate by its recent squared gradients. Without a size, it "
              "adapts one to the curvature.",
          .needs = smoothFunction,
          .options = {Stepper::sizeOption(),
                      Option::number("memory", "Memory $ρ$", Range::between(0, 1), 0.9)
                          .linearSlider(0.5, 0.999),
                      Passes::batchOption()},
          .start = [](Walker& walker, const Settings& settings) {
            return rmsprop(Stepper(walker, settings), settings.number("memory"));
          }};
}

}  // namespace descent
