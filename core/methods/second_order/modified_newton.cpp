#include "base/symmetric.hpp"
#include "methods/second_order/newton.hpp"

namespace descent {
namespace {

/// A Hessian that was not positive definite. The next model shows what took its place.
struct Repaired {
  MatrixView original;
  double shift;  ///< all that was added to its diagonal
  DESCENT_EVENT("repair", original, shift)
};

/// A positive definite stand-in B for the Hessian, with its direction −B⁻¹g.
struct ConvexModel {
  Matrix B;
  Vector direction;
  double shift = 0;
};

/// Gives each eigenvalue its absolute value: where f curves down, the step runs away from the top
/// as far as Newton's would have run towards it.
ConvexModel flipEigenvalues(const Matrix& H, const Vector& g, const Vector& x) {
  const auto [eigenvalues, Q] = gradedSpectrum(H);
  const Vector slopes = partsAlong(Q, g);
  const Vector curvatures = positiveCurvatures(eigenvalues, slopes, x);
  const Matrix stretched = Q * curvatures.asDiagonal();
  const Vector parts = -slopes.cwiseQuotient(curvatures);
  return {stretched * Q.transpose(), Q * parts};
}

/// Adds τI, doubling τ until the sum is positive definite. The larger τ, the more the step turns
/// from Newton's towards the gradient's (Levenberg and Marquardt's damping).
ConvexModel shiftDiagonal(const Matrix& H, const Vector& g, const Vector& x) {
  const double least = std::min(0.0, H.diagonal().minCoeff());
  double tau = 2 * positiveCurvature(least, g.stableNorm(), typicalDistance(x));
  for (; tau < infinity; tau *= 2) {
    const Matrix B = shifted(H, tau);
    if (const auto factors = PositiveDefinite::factorize(B)) return {B, factors->solve(-g), tau};
  }
  return flipEigenvalues(H, g, x);
}

}  // namespace

/// Newton's method made safe twice over. A positive definite matrix in place of the Hessian makes
/// the direction point downhill, and a line search makes f fall.
Events<Stop> modifiedNewton(Walker& walker, HessianRepair repair, StepRule chooseStep) {
  while (!walker.done()) {
    const Vector& g = walker.gradient();
    const Matrix H = finiteHessian(walker);

    ConvexModel model{shifted(H, repair.damping), {}};
    if (const auto factors = PositiveDefinite::factorize(model.B)) {
      model.direction = factors->solve(-g);
    }
    if (model.direction.size() == 0 || !model.direction.allFinite()) {
      model = repair.byShifting ? shiftDiagonal(model.B, g, walker.x())
                                : flipEigenvalues(model.B, g, walker.x());
      co_yield Repaired{H, repair.damping + model.shift};
    }
    co_yield HessianModel{walker.x(), walker.f(), g, model.B};

    Ray ray(walker, model.direction);
    co_yield ray.announce();
    const Step step = co_await chooseStep(ray);
    if (!step.found()) co_return step.stop(walker);
    co_yield ray.take(step.size);
  }
  co_return walker.stop();
}

MethodEntry modifiedNewtonEntry() {
  return {.name = "modified-newton",
          .label = "Modified Newton",
          .family = "Second order",
          .summary = "Newton's method with a line search and a Hessian made positive definite.",
          .needs = denseHessian,
          .options =
              {Option::choice("repair", "Repair the Hessian by", {"flip", "shift"}),
               Option::number("damping", "Damping $τ$", Range::atLeast(0), 0).logSlider(1e-3, 1e3),
               Option::step("backtracking")},
          .start = [](Walker& walker, const Settings& settings) {
            const HessianRepair repair{settings.choice("repair") == "shift",
                                       settings.number("damping")};
            return modifiedNewton(walker, repair, readStepRule(settings));
          }};
}

}  // namespace descent
