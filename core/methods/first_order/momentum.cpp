#include "methods/first_order/stepper.hpp"

namespace descent {
namespace {

/// The step from x is `carried` + `push`.
struct HeavyBallStep {
  VectorView x;
  VectorView carried;  ///< what is left of the last step
  VectorView push;     ///< the gradient's part
  double size;
  double momentum;
  DESCENT_EVENT("velocity", x, carried, push, size, momentum)
};

/// Polyak's heavy ball: each step keeps a share β of the last. Pushes across a valley cancel, and
/// pushes along it add up.
Events<Stop> heavyBall(Stepper stepper, double beta) {
  Vector velocity = stepper.zeros();
  while (!stepper.done()) {
    const double alpha = stepper.size();
    const Vector carried = beta * velocity;
    const Vector push = -alpha * stepper.gradient();
    co_yield HeavyBallStep{stepper.x(), carried, push, alpha, beta};

    velocity = carried + push;
    velocity = co_await stepper.move(velocity);
  }
  co_return stepper.stop();
}

}  // namespace

MethodEntry momentumEntry() {
  return {.name = "momentum",
          .label = "Momentum",
          .family = "First order",
          .summary =
              "Adds a share of the last step to each gradient step. Without a size, it "
              "adapts one to the curvature.",
          .needs = smoothFunction,
          .options = {Stepper::sizeOption(),
                      Option::number("momentum", "Momentum $β$", Range::within(0, 1), 0.9)
                          .linearSlider(0, 0.99),
                      Passes::batchOption()},
          .start = [](Walker& walker, const Settings& settings) {
            return heavyBall(Stepper(walker, settings), settings.number("momentum"));
          }};
}

}  // namespace descent
