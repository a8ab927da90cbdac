#include "base/normal_equations.hpp"
#include "base/text.hpp"
#include "methods/paths/grid.hpp"
#include "problems/ridge.hpp"

namespace descent {
namespace {

/// Solves (XᵀX + nλI)w = Xᵀy at each λ. XᵀX is formed once, since only the diagonal changes.
Events<Stop> ridgePath(Walker& walker, const Ridge& ridge, std::vector<double> lambdas) {
  NormalEquations equations(ridge.X());
  double worstGap = 0;

  for (const double lambda : lambdas) {
    if (walker.iteration() >= walker.rules().maxIterations) co_return cutShortOf(walker, lambda);
    equations.setShift(lambda / ridge.lossScale());
    const Vector w = equations.solve(ridge.target());
    const Certificate certificate = ridge.certifyAt(lambda, w);
    if (!std::isfinite(certificate.f)) {
      co_return walker.giveUp(Status::stalled, "the weights are too large to compute");
    }
    worstGap = std::max(worstGap, certificate.gap);

    const Index nonzero = (w.array() != 0).count();
    co_yield PathPoint{lambda, nonzero, 0, certificate.gap};
    const Iterate solved = walker.moveTo(ridge.withBestIntercept(w), certificate);
    ridge.extend(walker.path(), lambda, walker.x());
    co_yield solved;
  }
  co_return judgedByGap(walker, "Solved at " + counted(walker.iteration(), "value") + " of λ",
                        worstGap);
}

}  // namespace

MethodEntry ridgePathEntry() {
  return {.name = "ridge-path",
          .label = "Ridge path",
          .family = "Paths",
          .summary = "Solves ridge on a falling grid of λ; an iteration is one value of λ.",
          .needs = ridgeModel,
          .options = gridOptions(),
          .start =
              [](Walker& walker, const Settings& settings) {
                const auto& ridge = dynamic_cast<const Ridge&>(walker.problem());
                return ridgePath(walker, ridge, readGrid(ridge, settings));
              },
          .tracesPath = true};
}

}  // namespace descent
