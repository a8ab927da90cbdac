#include "methods/entry.hpp"
#include "methods/second_order/trust_region_stop.hpp"

// Nocedal and Wright, Numerical Optimization, Algorithm 4.1, with η = 0.1. Their Δ and ρ are our
// `radius` and `ratio`.

namespace descent {
namespace {

/// The model's lowest point in the region.
struct RegionProposal {
  VectorView x;
  double radius;
  VectorView proposal;
  double predicted;  ///< the model's decrease
  double shift;      ///< λ in (H + λI)p = −g; zero for Newton's own step
  bool hardCase;
  DESCENT_EVENT("region", x, radius, proposal, predicted, shift, hardCase)
};

struct RatioTest {
  double predicted;
  double actual;
  double ratio;
  bool accepted;
  double radius;
  double nextRadius;
  DESCENT_EVENT("ratio", predicted, actual, ratio, accepted, radius, nextRadius)
};

/// Trusts the model less after a poor forecast, and more after a good one that the region cut
/// short.
double nextRadius(double radius, double ratio, const TrustRegionStep& step) {
  if (!(ratio >= 0.25)) return step.p.stableNorm() / 4;
  return ratio > 0.75 && step.shift > 0 ? 2 * radius : radius;
}

/// Minimizes the quadratic model within a radius, then compares the decrease that it predicted with
/// the actual one. Their ratio decides whether to move, and how far to trust the next model.
Events<Stop> trustRegion(SolverState& state, double radius) {
  TrustRegionStop stop(state);
  while (!stop.isDue()) {
    const TrustSubproblem model(state.gradient(), finiteHessian(state));
    if (stop.isAtMinimum(model)) break;
    co_yield HessianModel{state.x(), state.f(), state.gradient(), model.hessian()};

    for (bool accepted = false; !accepted;) {
      // The model's lowest point with ‖p‖ ≤ radius
      const TrustRegionStep step = model.solve(radius);
      const double predicted = model.decrease(step.p);
      Ray ray(state, step.p);
      if (!step.p.allFinite() || !ray.moves(1)) co_return stop.reason();
      co_yield RegionProposal{state.x(), radius,     ray.point(1),
                              predicted, step.shift, step.hardCase};

      // The ratio test
      const double actual = ray.decrease(1);
      const double ratio = predicted > 0 ? actual / predicted : notANumber;
      accepted = ratio > 0.1 && !std::isnan(ray.slope(1));
      co_yield Trial{step.p.stableNorm(), ray.value(1), accepted, ray.point(1)};

      const double next = nextRadius(radius, accepted ? ratio : 0, step);
      co_yield RatioTest{predicted, actual, ratio, accepted, radius, next};
      radius = next;
      if (accepted) co_yield ray.take(1);
    }
  }
  co_return stop.reason();
}

}  // namespace

MethodEntry trustRegionEntry() {
  return {.name = "trust-region",
          .label = "Trust region",
          .family = "Second order",
          .summary =
              "Minimizes the quadratic model within a radius that follows how well the "
              "model predicts.",
          .needs = denseHessian,
          .options = {Option::number("radius", "First radius $Δ_0$", Range::above(0))
                          .logSlider(0.01, 10)
                          .withTextbookDefault(1)},
          .heuristics = {{"scaled-first-radius", "first radius from the start",
                          "Without a `radius`, starts at max(1, ‖x₀‖∞) in place of 1, since a "
                          "start far from the origin suggests long distances.",
                          [](const Problem&, const Settings& method) {
                            return !method.given("radius");
                          }}},
          .start = [](SolverState& state, const Settings& settings) {
            return trustRegion(
                state, settings.optionalNumber("radius").value_or(typicalDistance(state.x())));
          }};
}

}  // namespace descent
