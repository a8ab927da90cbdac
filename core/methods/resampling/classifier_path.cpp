#include "base/text.hpp"
#include "methods/paths/grid.hpp"
#include "methods/resampling/path_solver.hpp"
#include "problems/classifier.hpp"

namespace descent {
namespace {

/// Fits at each λ from the largest down, each time from the last solution.
Events<Stop> classifierPath(SolverState& state, const Classifier& model,
                            std::vector<double> lambdas) {
  FitRunner runner(lambdas.size(), state.rules().tolerance);
  const auto fit = pathSolverFor(model, model.data(), state.rules().tolerance);

  for (const double lambda : lambdas) {
    if (state.iteration() >= state.rules().maxIterations)
      co_return stopAtIterationLimit(state, lambda);
    const Certificate certificate = co_await runner.run(*fit, lambda);
    const Vector x = fit->x();
    const Index nonzero = (x.head(model.columns()).array() != 0).count();
    co_yield PathPoint{lambda, nonzero, 0, certificate.gap};
    const Iterate solved = state.moveTo(x, certificate);
    model.extend(state.path(), lambda, x);
    co_yield solved;
  }
  co_return runner.gaps().stop("Solved at " + counted(state.iteration(), "value") + " of λ");
}

}  // namespace

MethodEntry classifierPathEntry() {
  return {.name = "classifier-path",
          .label = "Classifier path",
          .family = "Paths",
          .summary = "Fits a classifier on a falling grid of λ; an iteration is one value of λ.",
          .needs = {"the logistic or hinge model, with lambda above 0 or left out",
                    [](const Problem& problem) {
                      return problem.classifier() != nullptr && hasPath(problem);
                    }},
          .options = gridOptions(),
          .start =
              [](SolverState& state, const Settings& settings) {
                const Classifier& model = *state.problem().classifier();
                return classifierPath(state, model, readGrid(model, settings));
              },
          .optimality = gapOrGradientNorm,
          .tracesPath = true};
}

}  // namespace descent
