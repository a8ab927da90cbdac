#include "methods/proximal/proximal_step.hpp"

namespace descent {
namespace {

/// The proximal gradient method: w ← prox(w − t∇ℓ(w)). On the lasso the proximal operator is the
/// soft threshold, which gives it the name of iterative shrinkage-thresholding.
Events<Stop> ista(SolverState& state, ProximalStep step) {
  Vector w = step.f().variablesOf(state.x());
  while (!state.done()) {
    const std::optional<Vector> next = co_await step.from(w);
    if (!next) co_return Step::diverged().stop(state);

    const std::optional<Stop> failure = co_await moveToVariables(state, step.f(), *next);
    if (failure) co_return *failure;
    if (*next == w && !state.done()) co_return ProximalStep::tooSmall(state);
    w = *next;
  }
  co_return state.stop();
}

}  // namespace

MethodEntry istaEntry() {
  return {.name = "ista",
          .label = "ISTA",
          .family = "On data",
          .summary =
              "Takes a gradient step on the smooth part, then a proximal step: the lasso's soft "
              "threshold, or the projection onto the bounds. The textbook's size is 1/L, or found "
              "by backtracking where L is unknown.",
          .needs = compositeFunction,
          .options = {ProximalStep::sizeOption()},
          .heuristics = ProximalStep::heuristics({barzilaiBorweinSteps}),
          .start =
              [](SolverState& state, const Settings& settings) {
                return ista(state, ProximalStep(state, settings, /*mayGrow=*/true));
              },
          .optimality = proximalOptimality,
          .keepsBounds = true};
}

}  // namespace descent
