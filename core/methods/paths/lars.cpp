#include "methods/paths/knots.hpp"

// Efron, Hastie, Johnstone and Tibshirani, "Least angle regression" (2004). Their greatest
// correlation Ĉ is our λ, up to the scale of the loss.

namespace descent {
namespace {

using Change = LassoHomotopy::Change;

/// Lets in a column whose correlation has reached ±λ, or drops one whose weight has reached zero.
/// A tie makes several changes at one λ. Gives the next change along the new direction.
Events<Change> updateActiveSet(LassoHomotopy& path) {
  const Index mostChanges = 1000 + 20 * path.weights().size();
  Change next = path.nextChange();
  for (Index count = 0; next.lambda == path.lambda() && count < mostChanges; ++count) {
    if (path.toggle(next.column)) {
      co_yield ActiveSetChange{next.column, path.isActive(next.column), next.lambda};
    }
    next = path.nextChange();
  }
  co_return next;
}

/// Follows the path from λmax down, one straight piece at a time. It is the lasso's path if a
/// weight that reaches zero leaves.
Events<Stop> lars(SolverState& state, const LeastSquares& lasso, bool isLasso) {
  LassoHomotopy path(lasso, isLasso);  // w = 0 and λ = λmax
  KnotRecorder knots(state, lasso, isLasso);

  while (state.iteration() < state.rules().maxIterations) {
    Change next;
    if (path.lambda() > knots.end()) next = co_await updateActiveSet(path);

    const bool isLast = co_await knots.record(path);
    if (isLast) co_return knots.stop();
    if (next.lambda == path.lambda()) {
      co_return state.stopWith(Status::stalled, "rounding hides which tied columns should enter");
    }

    // Move towards the active columns' least-squares fit, as far as the next change.
    path.advanceTo(next.lambda > knots.end() ? next : Change{-1, knots.end()});
  }
  co_return stopAtIterationLimit(state, std::max(path.lambda(), knots.end()));
}

}  // namespace

MethodEntry larsEntry() {
  return {.name = "lars",
          .label = "LARS",
          .family = "Paths",
          .summary = "Follows the lasso's path exactly; an iteration is one knot of it.",
          .needs = lassoModel,
          .options = {Option::boolean("lasso", "A weight that reaches zero leaves", true)},
          .start =
              [](SolverState& state, const Settings& settings) {
                return lars(state, *state.problem().leastSquares(), settings.boolean("lasso"));
              },
          .optimality = gapOrGradientNorm,
          .tracesPath = true};
}

}  // namespace descent
