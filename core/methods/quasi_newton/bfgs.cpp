#include "methods/quasi_newton/heuristics.hpp"

// Nocedal and Wright, Numerical Optimization, Algorithm 6.1. Their p, α and H are our d, t and C;
// s, y and ρ are the same.

namespace descent {
namespace {

/// Newton's method with an inverse Hessian C that it learns from the gradients it has seen.
Events<Stop> bfgs(SolverState& state, StepRule lineSearch) {
  Matrix C = Matrix::Identity(state.x().size(), state.x().size());

  while (!state.done()) {
    if (showsModel(state)) co_yield InverseHessianModel{&state, &C};
    const Vector d = -C * state.gradient();

    Ray ray(state, d);
    co_yield ray.event();
    const Step t = co_await lineSearch(ray);
    if (!t.found()) co_return t.stop(state);

    const CurvaturePair pair(state, ray, t.size);  // s = td, and y is the change in the gradient
    if (pair.meetsCurvatureCondition()) {
      bfgsUpdate(C, pair);
      co_yield pair.used();
    } else {
      co_yield pair.skipped();
    }
    co_yield ray.take(t.size);
  }
  co_return state.stop();
}

}  // namespace

/// C ← (I − ρsyᵀ) C (I − ρysᵀ) + ρssᵀ with ρ = 1/sᵀy, one factor at a time. Then Cy = s, and C
/// stays positive definite because ρ > 0.
void bfgsUpdate(Matrix& C, const CurvaturePair& pair) {
  const Vector& s = pair.s;
  const Vector rhoY = pair.y / pair.sy;
  const Vector right = C * rhoY;
  C.noalias() -= right * s.transpose();
  const Vector left = C.transpose() * rhoY - s / pair.sy;
  C.noalias() -= s * left.transpose();
}

MethodEntry bfgsEntry() {
  return {.name = "bfgs",
          .label = "BFGS",
          .family = "Quasi-Newton",
          .summary = "Learns the Hessian by rank-two updates that keep it positive definite.",
          .needs = roomForDenseUpdates,
          .options = {Option::step("more-thuente")},
          .heuristics = {unitFirstStep, initialScaling, predictedFirstTrial, failedSearchRestart,
                         gaussNewtonFallback, standardization},
          .start = [](SolverState& state, const Settings& settings) {
            const auto form = isTextbook(settings) ? bfgs : bfgsWithHeuristics;
            return form(state, readStepRule(settings));
          }};
}

}  // namespace descent
