#include "methods/first_order/stepper.hpp"
#include "methods/restart.hpp"

namespace descent {
namespace {

/// The step from x is `carried` + `push`, and the push is measured at `lookAhead` = x + `carried`.
struct LookAheadStep {
  VectorView x;
  VectorView carried;
  VectorView lookAhead;
  VectorView push;
  double size;
  double momentum;
  DESCENT_EVENT("velocity", x, carried, lookAhead, push, size, momentum)
};

/// Nesterov's accelerated gradient: coasts first and measures the gradient there, so it brakes
/// before it overshoots. Unless β is given, it grows as k/(k + 3) and starts again from zero
/// whenever it has carried x uphill (O'Donoghue and Candès, 2015).
Events<Stop> nesterov(Stepper stepper, std::optional<double> givenBeta) {
  Vector velocity = stepper.zeros();
  double k = 0;
  while (!stepper.done()) {
    const double beta = givenBeta.value_or(k / (k + 3));
    const Vector carried = beta * velocity;
    const Vector lookAhead = stepper.x() + carried;
    const std::optional<Vector> g = stepper.gradientAt(lookAhead);
    if (!g) {
      co_yield Restart{"undefined"};
      velocity.setZero();
      continue;
    }

    const double alpha = stepper.size(0.5);  // it bears less than the heavy ball does
    const Vector push = -alpha * *g;
    co_yield LookAheadStep{stepper.x(), carried, lookAhead, push, alpha, beta};

    velocity = carried + push;
    velocity = co_await stepper.move(velocity);
    ++k;
    if (!givenBeta && !stepper.done() && g->dot(velocity) > 0) {
      co_yield Restart{"uphill"};
      k = 0;
    }
  }
  co_return stepper.stop();
}

}  // namespace

MethodEntry nesterovEntry() {
  return {.name = "nesterov",
          .label = "Nesterov",
          .family = "First order",
          .summary =
              "Momentum with the gradient taken at the look-ahead point. It adapts the size "
              "and the momentum unless they are given.",
          .needs = smoothFunction,
          .options = {Stepper::sizeOption(),
                      Option::number("momentum", "Momentum $β$", Range::within(0, 1))
                          .linearSlider(0, 0.99),
                      Passes::batchOption()},
          .start = [](Walker& walker, const Settings& settings) {
            return nesterov(Stepper(walker, settings), settings.optionalNumber("momentum"));
          }};
}

}  // namespace descent
