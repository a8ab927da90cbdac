#include "base/text.hpp"
#include "methods/paths/grid.hpp"
#include "methods/resampling/warm_fit.hpp"
#include "problems/classifier.hpp"

namespace descent {
namespace {

/// Fits at each λ from the largest down, each time from the last solution.
Events<Stop> classifierPath(Walker& walker, const Classifier& model, std::vector<double> lambdas) {
  FitRunner runner(lambdas.size());
  const auto fit = warmFit(model, model.data(), walker.rules().tolerance);

  for (const double lambda : lambdas) {
    if (walker.iteration() >= walker.rules().maxIterations) co_return cutShortOf(walker, lambda);
    const Certificate certificate = co_await runner.run(*fit, lambda);
    const Vector x = fit->x();
    const Index nonzero = (x.head(model.columns()).array() != 0).count();
    co_yield PathPoint{lambda, nonzero, 0, certificate.gap};
    const Iterate solved = walker.moveTo(x, certificate);
    model.extend(walker.path(), lambda, x);
    co_yield solved;
  }
  co_return judgedByGap(walker, "Solved at " + counted(walker.iteration(), "value") + " of λ",
                        runner.worstGap());
}

}  // namespace

MethodEntry classifierPathEntry() {
  return {.name = "classifier-path",
          .label = "Classifier path",
          .family = "Paths",
          .summary = "Fits a classifier on a falling grid of λ; an iteration is one value of λ.",
          .needs = {"the logistic or hinge model, with lambda above 0 or left out",
                    [](const Problem& problem) {
                      return dynamic_cast<const Classifier*>(&problem) && hasPath(problem);
                    }},
          .options = gridOptions(),
          .start =
              [](Walker& walker, const Settings& settings) {
                const auto& model = dynamic_cast<const Classifier&>(walker.problem());
                return classifierPath(walker, model, readGrid(model, settings));
              },
          .tracesPath = true};
}

}  // namespace descent
