#include "methods/paths/lasso_path.hpp"

#include "base/text.hpp"
#include "methods/coordinate/coordinate_descent.hpp"
#include "methods/paths/grid.hpp"

namespace descent {

Events<LassoSolution> solveLasso(const LeastSquares& lasso, double lambda, double tolerance,
                                 ActiveSet* activeSet, Vector& w) {
  bool settled = false;
  if (activeSet != nullptr) {
    settled = co_await activeSet->solve(lambda);
    w = activeSet->weights();
  }

  const int mostSweeps = settled ? 10 : 10000;
  Certificate certificate =
      settled ? activeSet->certify(lambda) : lasso.lassoGap(lambda, lasso.withBestIntercept(w));
  int sweeps = 0;
  for (; certificate.gap > tolerance && sweeps < mostSweeps; ++sweeps) {
    const bool changed = co_await lassoSweep(lasso, lambda, w);
    if (!changed) break;
    certificate = lasso.lassoGap(lambda, lasso.withBestIntercept(w));
  }
  co_return LassoSolution{certificate, sweeps};
}

namespace {

enum class PathRoute { fastest, warmStart, coldStart };

/// Solves the lasso at each λ from the largest down, and certifies each solution by its gap.
Events<Stop> lassoPath(SolverState& state, const LeastSquares& lasso, std::vector<double> lambdas,
                       PathRoute route) {
  std::unique_ptr<ActiveSet> shortcut;
  if (route == PathRoute::fastest) {
    shortcut = std::make_unique<ActiveSet>(lasso, state.rules().tolerance, lambdas.size());
  }
  Vector w = lasso.weightsOf(state.x());
  GapRecord gaps(state.rules().tolerance);

  for (const double lambda : lambdas) {
    if (state.iteration() >= state.rules().maxIterations)
      co_return stopAtIterationLimit(state, lambda);
    // A warm start is simply the w left by the previous λ.
    if (route == PathRoute::coldStart) w.setZero();
    const LassoSolution solution =
        co_await solveLasso(lasso, lambda, state.rules().tolerance, shortcut.get(), w);
    gaps.add(lambda, solution.certificate.gap);

    const Index nonzero = (w.array() != 0).count();
    co_yield PathPoint{lambda, nonzero, solution.sweeps, solution.certificate.gap};
    const Iterate solved = state.moveTo(lasso.withBestIntercept(w), solution.certificate);
    lasso.extend(state.path(), lambda, state.x());
    co_yield solved;
  }
  co_return gaps.stop("Solved at " + counted(state.iteration(), "value") + " of λ");
}

}  // namespace

MethodEntry lassoPathEntry() {
  return {.name = "lasso-path",
          .label = "Lasso path",
          .family = "Paths",
          .summary = "Solves the lasso on a falling grid of λ; an iteration is one value of λ.",
          .needs = lassoModel,
          .options =
              gridOptions({Option::choice("route", "Route", {"fastest", "warm-start", "cold-start"})
                               .withTextbookDefault("warm-start")}),
          .heuristics =
              {{"active-set", "active-set solves",
                "Solves at each λ by an active-set method (Osborne, Presnell and Turlach, 2000) on "
                "the columns that the strong rule keeps (Tibshirani and others, 2012), in place of "
                "coordinate descent. It is much faster on correlated columns.",
                [](const Problem&, const Settings& method) { return !method.given("route"); }}},
          .start =
              [](SolverState& state, const Settings& settings) {
                const auto& lasso = *state.problem().leastSquares();
                const std::string route = settings.choice("route");
                return lassoPath(state, lasso, readGrid(lasso, settings),
                                 route == "fastest"      ? PathRoute::fastest
                                 : route == "warm-start" ? PathRoute::warmStart
                                                         : PathRoute::coldStart);
              },
          .optimality = gapOrGradientNorm,
          .tracesPath = true};
}

}  // namespace descent
