#include "methods/entry.hpp"

namespace descent {
namespace {

/// Newton's method with only the Hessian's diagonal: O(d) in place of O(d³). It undoes bad units,
/// but cannot see a valley that runs aslant the axes.
Events<Stop> diagonalNewton(SolverState& state, StepRule chooseStep, NegativeCurvatureStep cap) {
  while (!state.done()) {
    const Vector& g = state.gradient();
    const Vector h = positiveCurvatures(state.hessianDiagonalAt(state.x()), g, state.x(), cap);
    co_yield ImplicitModel{&state, &h};

    Ray ray(state, -g.cwiseQuotient(h));
    co_yield ray.event();
    const Step step = co_await chooseStep(ray);
    if (!step.found()) co_return step.stop(state);
    co_yield ray.take(step.size);
  }
  co_return state.stop();
}

}  // namespace

MethodEntry diagonalNewtonEntry() {
  return {.name = "diagonal-newton",
          .label = "Diagonal Newton",
          .family = "Second order",
          .summary = "Divides each slope by its own curvature, made positive.",
          .needs = hessianProducts,
          .options = {Option::step("backtracking")},
          .heuristics = {negativeCurvatureCap},
          .start = [](SolverState& state, const Settings& settings) {
            return diagonalNewton(state, readStepRule(settings), negativeCurvatureStep(settings));
          }};
}

}  // namespace descent
