#include "base/symmetric.hpp"
#include "methods/second_order/pure_steps.hpp"

namespace descent {
namespace {

struct Clip {
  VectorView x;
  double radius;
  VectorView newtonPoint;  ///< where the whole step would land
  VectorView proposal;
  double fraction;   ///< η
  double predicted;  ///< the model's decrease, which is negative if the model itself rises
  DESCENT_EVENT("clip", x, radius, newtonPoint, proposal, fraction, predicted)
};

/// Newton's step, shortened to a radius D if it is longer: x − ηH⁻¹g with η = D / max(‖H⁻¹g‖, D).
/// Unlike a true trust region it keeps Newton's direction, so it can still go uphill.
Events<Stop> clippedNewton(SolverState& state, double radius) {
  PureNewtonSteps pure(state);
  while (!state.done()) {
    const Vector& g = state.gradient();
    const Matrix H = state.hessianAt(state.x());
    co_yield HessianModel{state.x(), state.f(), g, H};

    const std::optional<Vector> d = solveSymmetric(H, -g);
    if (!d) co_return pure.unsolvable(H);
    const double eta = radius / std::max(d->stableNorm(), radius);

    Ray ray(state, *d);
    co_yield ray.event();
    const Vector newtonPoint = state.x() + *d;
    const double predicted = -eta * (1 - eta / 2) * g.dot(*d);
    co_yield Clip{state.x(), radius, newtonPoint, ray.point(eta), eta, predicted};

    const std::optional<Stop> failure = co_await pure.take(ray, eta);
    if (failure) co_return *failure;
  }
  co_return pure.stop();
}

}  // namespace

MethodEntry clippedNewtonEntry() {
  return {
      .name = "clipped-newton",
      .label = "Clipped Newton",
      .family = "Second order",
      .summary = "Newton's step, cut to a fixed radius.",
      .needs = denseHessian,
      .options = {Option::number("radius", "Radius $D$", Range::above(0), 1).logSlider(0.01, 10)},
      .start = [](SolverState& state, const Settings& settings) {
        return clippedNewton(state, settings.number("radius"));
      }};
}

}  // namespace descent
