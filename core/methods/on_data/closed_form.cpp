#include "base/normal_equations.hpp"
#include "base/text.hpp"
#include "problems/ridge.hpp"

namespace descent {
namespace {

struct NormalSystem {
  Index size;    ///< the side of the matrix: the smaller of n and d
  double shift;  ///< what the penalty adds to its diagonal
  DESCENT_EVENT("system", size, shift)
};

/// Sets the gradient to zero and solves: w = (XᵀX + nλI)⁻¹Xᵀy on centred data, then b = ȳ − wᵀx̄.
/// Forming the matrix costs O(nd²) and factorizing it O(d³). It is never inverted.
Events<Stop> closedForm(Walker& walker, const Ridge& ridge) {
  if (walker.rules().maxIterations == 0) co_return walker.stop();

  const NormalEquations equations(ridge.X(), ridge.shift());
  co_yield NormalSystem{equations.size(), ridge.shift()};
  const Vector w = equations.solve(ridge.target());
  const Vector x = ridge.withBestIntercept(w);

  const double f = walker.valueAt(x);
  if (!std::isfinite(f)) {
    co_return walker.giveUp(Status::stalled, "the weights are too large to compute");
  }
  if (x != walker.x()) co_yield walker.moveTo(x, f);
  if (walker.done() && walker.stop().status == Status::converged) co_return walker.stop();
  co_return walker.giveUp(Status::stalled,
                          "the equations are solved, but rounding error leaves a gradient of " +
                              show(walker.iterate().optimality, 2) +
                              ", above the tolerance. Rescale the data or loosen the tolerance");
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
      .start = [](Walker& walker, const Settings&) {
        return closedForm(walker, dynamic_cast<const Ridge&>(walker.problem()));
      }};
}

}  // namespace descent
