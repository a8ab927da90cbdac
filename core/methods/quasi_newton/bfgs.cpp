#include "methods/quasi_newton/heuristics.hpp"

// Nocedal and Wright, Numerical Optimization, Algorithm 6.1. Their direction p and step α are our d
// and t; H, s, y and ρ are theirs.

namespace descent {
namespace {

/// Newton's method with an inverse Hessian H that it learns from the gradients it has seen.
Events<Stop> bfgs(SolverState& state, StepRule lineSearch) {
  Matrix H = Matrix::Identity(state.x().size(), state.x().size());

  while (!state.done()) {
    if (showsModel(state)) co_yield InverseHessianModel{&state, &H};
    const Vector d = -H * state.gradient();

    Ray ray(state, d);
    co_yield ray.event();
    const Step t = co_await lineSearch(ray);
    if (!t.found()) co_return t.stop(state);

    const CurvaturePair pair(state, ray, t.size);  // s = td, and y is the change in the gradient
    if (pair.meetsCurvatureCondition()) {
      bfgsUpdate(H, pair);
      co_yield pair.used();
    } else {
      co_yield pair.skipped();
    }
    co_yield ray.take(t.size);
  }
  co_return state.stop();
}

}  // namespace

/// H ← (I − ρsyᵀ) H (I − ρysᵀ) + ρssᵀ with ρ = 1/sᵀy, one factor at a time. Then Hy = s, and H
/// stays positive definite because ρ > 0.
void bfgsUpdate(Matrix& H, const CurvaturePair& pair) {
  const Vector& s = pair.s;
  const Vector rhoY = pair.y / pair.sy;
  const Vector right = H * rhoY;
  H.noalias() -= right * s.transpose();
  const Vector left = H.transpose() * rhoY - s / pair.sy;
  H.noalias() -= s * left.transpose();
}

MethodEntry bfgsEntry() {
  return {.name = "bfgs",
          .label = "BFGS",
          .family = "Quasi-Newton",
          .summary = "Learns the Hessian by rank-two updates that keep it positive definite.",
          .needs = roomForDenseUpdates,
          .options = {Option::step("more-thuente")},
          .heuristics = {unitFirstStep, initialScaling, predictedFirstTrial, failedSearchRestart,
                         standardization},
          .start = [](SolverState& state, const Settings& settings) {
            const auto form = isTextbook(settings) ? bfgs : bfgsWithHeuristics;
            return form(state, readStepRule(settings));
          }};
}

}  // namespace descent
