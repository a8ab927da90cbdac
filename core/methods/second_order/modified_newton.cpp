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
ConvexModel flipEigenvalues(const Matrix& H, const Vector& g, const Vector& x, bool textbook) {
  const auto [eigenvalues, Q] = gradedSpectrum(H);
  const Vector slopes = partsAlong(Q, g);
  const Vector curvatures = positiveCurvatures(
      eigenvalues, slopes, x,
      textbook ? NegativeCurvatureStep::uncapped : NegativeCurvatureStep::capped);
  const Matrix stretched = Q * curvatures.asDiagonal();
  const Vector parts = -slopes.cwiseQuotient(curvatures);
  return {stretched * Q.transpose(), Q * parts};
}

/// Adds τI, doubling τ until the sum is positive definite. The larger τ, the more the step turns
/// from Newton's towards the gradient's (Nocedal and Wright, Algorithm 3.3).
ConvexModel shiftDiagonal(const Matrix& H, const Vector& g, const Vector& x, bool textbook) {
  const double least = std::min(0.0, H.diagonal().minCoeff());
  double tau = textbook ? 1e-3 - least
                        : 2 * positiveCurvature(least, g.stableNorm(), typicalDistance(x),
                                                NegativeCurvatureStep::capped);
  for (; tau < infinity; tau *= 2) {
    const Matrix B = shifted(H, tau);
    if (const auto factors = PositiveDefinite::factorize(B)) return {B, factors->solve(-g), tau};
  }
  return flipEigenvalues(H, g, x, textbook);
}

}  // namespace

/// Newton's method made safe twice over. A positive definite matrix in place of the Hessian makes
/// the direction point downhill, and a line search makes f fall.
Events<Stop> modifiedNewton(SolverState& state, HessianRepair repair, StepRule chooseStep) {
  while (!state.done()) {
    const Vector& g = state.gradient();
    const Matrix H = finiteHessian(state);

    ConvexModel model{shifted(H, repair.damping), {}};
    if (const auto factors = PositiveDefinite::factorize(model.B)) {
      model.direction = factors->solve(-g);
    }
    if (model.direction.size() == 0 || !model.direction.allFinite()) {
      model = repair.byShifting ? shiftDiagonal(model.B, g, state.x(), repair.textbook)
                                : flipEigenvalues(model.B, g, state.x(), repair.textbook);
      co_yield Repaired{H, repair.damping + model.shift};
    }
    co_yield HessianModel{state.x(), state.f(), g, model.B};

    Ray ray(state, model.direction);
    co_yield ray.event();
    const Step step = co_await chooseStep(ray);
    if (!step.found()) co_return step.stop(state);
    co_yield ray.take(step.size);
  }
  co_return state.stop();
}

MethodEntry modifiedNewtonEntry() {
  return {
      .name = "modified-newton",
      .label = "Modified Newton",
      .family = "Second order",
      .summary = "Newton's method with a line search and a Hessian made positive definite.",
      .needs = denseHessian,
      .options =
          {Option::choice("repair", "Repair the Hessian by", {"flip", "shift"}),
           Option::number("damping", "Damping $τ$", Range::atLeast(0), 0).logSlider(1e-3, 1e3),
           Option::step("backtracking")},
      .heuristics =
          {negativeCurvatureCap.when([](const Problem&, const Settings& method) {
             return method.choice("repair") == "flip";
           }),
           {"scaled-first-shift", "scaled first shift",
            "Starts τ at twice the larger of −min Hᵢᵢ and ‖g‖/max(1, ‖x‖∞), in place of 0.001 − "
            "min(0, Hᵢᵢ), so that a barely positive definite matrix does not give a huge step.",
            [](const Problem&, const Settings& method) {
              return method.choice("repair") == "shift";
            }}},
      .start = [](SolverState& state, const Settings& settings) {
        const HessianRepair repair{settings.choice("repair") == "shift", settings.number("damping"),
                                   isTextbook(settings)};
        return modifiedNewton(state, repair, readStepRule(settings));
      }};
}

}  // namespace descent
