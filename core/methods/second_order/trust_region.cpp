#include "methods/second_order/trust_subproblem.hpp"
#include "run/curvature.hpp"
#include "run/headway.hpp"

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

/// How far f falls over the whole step; NaN where f is undefined.
double actualDecrease(Ray& ray) {
  const double f = ray.value(1);
  if (!std::isfinite(f)) return notANumber;
  // Close to a minimum, rounding hides the decrease while slopes are still accurate.
  return ray.hidesDecrease(1) ? -(ray.slope0() + ray.slope(1)) / 2 : ray.f0() - f;
}

/// Trusts the model less after a poor forecast, and more after a good one that the region cut
/// short.
double nextRadius(double radius, double ratio, const BallMinimum& step) {
  if (!(ratio >= 0.25)) return step.p.stableNorm() / 4;
  return ratio > 0.75 && step.shift > 0 ? 2 * radius : radius;
}

/// A zero gradient is not yet the end if f clearly curves down in some direction.
bool isAtSaddle(const Walker& walker, const TrustSubproblem& subproblem, const Matrix& H) {
  const double clearly = std::max(1e-10 * H.norm(), std::sqrt(walker.gradient().norm()));
  return subproblem.negativeCurvature() < -clearly;
}

bool mayGoOn(const Walker& walker) {
  return !walker.done() || (walker.stop().status == Status::converged &&
                            walker.iteration() < walker.rules().maxIterations);
}

/// Minimizes the quadratic model within a radius, then compares the decrease that it predicted with
/// the actual one. Their ratio decides whether to move, and how far to trust the next model.
Events<Stop> trustRegion(Walker& walker, double radius) {
  for (Headway headway; mayGoOn(walker);) {
    if (headway.hasEnded(walker) && !walker.done()) {
      co_return walker.giveUp(Status::stalled, "the steps change f by rounding error alone");
    }
    const Vector g = walker.gradient();
    const Matrix H = finiteHessian(walker);
    const TrustSubproblem subproblem(g, H);
    if (walker.done() && !isAtSaddle(walker, subproblem, H)) break;
    co_yield HessianModel{walker.x(), walker.f(), g, H};

    for (bool accepted = false; !accepted;) {
      const BallMinimum step = subproblem.solve(radius);
      const Vector& p = step.p;
      const double predicted = -g.dot(p) - p.dot(H * p) / 2;
      Ray ray(walker, p);
      if (!p.allFinite() || !ray.moves(1)) {
        if (walker.done()) co_return walker.stop();
        co_return walker.giveUp(Status::stalled,
                                "the trust region has shrunk to rounding error, and no step in it "
                                "lowers f as the model predicts");
      }
      co_yield RegionProposal{walker.x(), radius,     ray.point(1),
                              predicted,  step.shift, step.hardCase};

      const double actual = actualDecrease(ray);
      const double ratio = predicted > 0 ? actual / predicted : notANumber;
      accepted = ratio > 0.1 && !std::isnan(ray.slope(1));
      co_yield Trial{p.stableNorm(), ray.value(1), accepted, ray.point(1)};

      const double next = nextRadius(radius, accepted ? ratio : 0, step);
      co_yield RatioTest{predicted, actual, ratio, accepted, radius, next};
      radius = next;
      if (accepted) co_yield ray.take(1);
    }
  }
  co_return walker.stop();
}

}  // namespace

MethodEntry trustRegionEntry() {
  return {.name = "trust-region",
          .label = "Trust region",
          .family = "Second order",
          .summary =
              "Minimizes the quadratic model within a radius that follows how well the "
              "model predicts. The first radius is as large as the start, unless given.",
          .needs = denseHessian,
          .options =
              {Option::number("radius", "First radius $Δ_0$", Range::above(0)).logSlider(0.01, 10)},
          .start = [](Walker& walker, const Settings& settings) {
            return trustRegion(
                walker, settings.optionalNumber("radius").value_or(typicalDistance(walker.x())));
          }};
}

}  // namespace descent
