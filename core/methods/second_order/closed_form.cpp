#include "base/normal_equations.hpp"
#include "base/text.hpp"
#include "methods/entry.hpp"
#include "problems/least_squares.hpp"

namespace descent {
namespace {

struct NormalSystem {
  Index size;    ///< the side of the matrix: the smaller of n and d
  double shift;  ///< what the penalty adds to its diagonal
  DESCENT_EVENT("system", size, shift)
};

/// Sets the gradient to zero and solves: w = (XᵀX + nλI)⁻¹Xᵀy on centred data, then b = ȳ − wᵀx̄.
/// Forming the matrix costs O(nd²) and factorizing it O(d³). It is never inverted.
Events<Stop> closedForm(SolverState& state, const LeastSquares& ridge) {
  if (state.rules().maxIterations == 0) co_return state.stop();

  const double shift = ridge.penalty() / ridge.lossScale();  // nλ, or λ for a summed loss
  const NormalEquations equations(ridge.X(), shift);
  co_yield NormalSystem{equations.size(), shift};
  const Vector w = equations.solve(ridge.target());
  const Vector x = ridge.withBestIntercept(w);

  const double f = state.valueAt(x);
  if (!std::isfinite(f)) {
    co_return state.stopWith(Status::stalled, "the weights are too large to compute");
  }
  if (x != state.x()) co_yield state.moveTo(x, f);
  if (state.done() && state.stop().status == Status::converged) co_return state.stop();
  co_return state.stopWith(Status::stalled,
                           "the equations are solved, but rounding error leaves a gradient of " +
                               show(state.iterate().optimality, 2));
}

}  // namespace

MethodEntry closedFormEntry() {
  return {
      .name = "closed-form",
      .label = "Closed form",
      .family = "On data",
      .summary = "Solves the normal equations in one go. Of many solutions it gives the shortest.",
      .needs = ridgeModel,
      .options = {},
      .start = [](SolverState& state, const Settings&) {
        return closedForm(state, *state.problem().leastSquares());
      }};
}

}  // namespace descent
