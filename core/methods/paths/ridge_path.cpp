#include "base/normal_equations.hpp"
#include "base/text.hpp"
#include "methods/paths/grid.hpp"
#include "problems/least_squares.hpp"

namespace descent {
namespace {

/// Solves (XᵀX + nλI)w = Xᵀy at each λ. XᵀX is formed once, since only the diagonal changes.
Events<Stop> ridgePath(SolverState& state, const LeastSquares& ridge, std::vector<double> lambdas) {
  NormalEquations equations(ridge.X());
  GapRecord gaps(state.rules().tolerance);

  for (const double lambda : lambdas) {
    if (state.iteration() >= state.rules().maxIterations)
      co_return stopAtIterationLimit(state, lambda);
    equations.setShift(lambda / ridge.lossScale());
    const Vector w = equations.solve(ridge.target());
    const Certificate certificate = ridge.ridgeGap(lambda, w);
    if (!std::isfinite(certificate.f)) {
      co_return state.stopWith(Status::stalled, "the weights are too large to compute");
    }
    gaps.add(lambda, certificate.gap);

    const Index nonzero = (w.array() != 0).count();
    co_yield PathPoint{lambda, nonzero, 0, certificate.gap};
    const Iterate solved = state.moveTo(ridge.withBestIntercept(w), certificate);
    ridge.extend(state.path(), lambda, state.x());
    co_yield solved;
  }
  co_return gaps.stop("Solved at " + counted(state.iteration(), "value") + " of λ");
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
              [](SolverState& state, const Settings& settings) {
                const auto& ridge = *state.problem().leastSquares();
                return ridgePath(state, ridge, readGrid(ridge, settings));
              },
          .optimality = gapOrGradientNorm,
          .tracesPath = true};
}

}  // namespace descent
