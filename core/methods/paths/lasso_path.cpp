#include <algorithm>

#include "base/text.hpp"
#include "methods/on_data/coordinate_descent.hpp"
#include "methods/paths/active_set.hpp"

namespace descent {
namespace {

enum class PathRoute { fastest, warmStart, coldStart };

/// The solution at one λ. The iterate that follows holds its weights.
struct PathPoint {
  double lambda;
  Index nonzero;
  int sweeps;  ///< of coordinate descent
  double gap;
  DESCENT_EVENT("path-point", lambda, nonzero, sweeps, gap)
};

/// Solves the lasso at each λ from the largest down, and certifies each solution by its gap.
Events<Stop> lassoPath(Walker& walker, const Lasso& lasso, std::vector<double> lambdas,
                       PathRoute route) {
  constexpr int mostSweeps = 10000;
  const double tolerance = walker.rules().tolerance;
  ActiveSet activeSet(lasso);
  Vector w = lasso.weightsOf(walker.x());
  double worstGap = 0;

  for (const double lambda : lambdas) {
    if (walker.iteration() >= walker.rules().maxIterations) {
      co_return walker.giveUp(Status::iterationLimit,
                              "each value of λ is one, and the limit came " +
                                  std::string("before λ = ") + show(lambda));
    }
    bool settled = false;
    if (route == PathRoute::coldStart) w.setZero();
    if (route == PathRoute::fastest) {
      settled = co_await activeSet.solve(lambda);
      w = activeSet.weights();
    }

    // A warm start is simply the w left by the previous λ.
    Certificate certificate = lasso.certifyAt(lambda, lasso.withBestIntercept(w));
    int sweeps = 0;
    for (; certificate.gap > tolerance && sweeps < (settled ? 10 : mostSweeps); ++sweeps) {
      const bool changed = co_await lassoSweep(lasso, lambda, w);
      if (!changed) break;
      certificate = lasso.certifyAt(lambda, lasso.withBestIntercept(w));
    }
    worstGap = std::max(worstGap, certificate.gap);

    const Index nonzero = (w.array() != 0).count();
    co_yield PathPoint{lambda, nonzero, sweeps, certificate.gap};
    const Iterate solved = walker.moveTo(lasso.withBestIntercept(w), certificate);
    lasso.extend(walker.path(), lambda, walker.x());
    co_yield solved;
  }

  const bool certified = worstGap <= tolerance;
  const std::string summary = "Solved at " + counted(walker.iteration(), "value") +
                              " of λ: the worst relative duality " + "gap is " + show(worstGap, 2) +
                              (certified ? ", within" : ", and would not fall to") +
                              " the tolerance of " + show(tolerance) + ".";
  co_return Stop{certified ? Status::converged : Status::stalled, summary};
}

/// Evenly spaced in log λ from λmax down to the problem's λ, or else to a share of λmax.
std::vector<double> defaultGrid(const Lasso& lasso, const Settings& settings) {
  const double top = lasso.lambdaMax();
  const std::optional<double> end = lasso.lambda();
  if (top == 0 || end >= top) return {end.value_or(0)};

  const double depth =
      settings.optionalNumber("depth").value_or(lasso.rows() > lasso.columns() ? 1e-3 : 1e-2);
  const double bottom = end > 0.0 ? *end : depth * top;
  const int count = settings.integer("count");
  std::vector<double> grid(count, bottom);
  for (int k = 0; k + 1 < count; ++k) grid[k] = top * std::pow(bottom / top, k / (count - 1.0));
  if (end == 0.0) grid.push_back(0);
  return grid;
}

std::vector<double> readLambdas(const Lasso& lasso, const Settings& settings) {
  if (!settings.has("lambdas")) return defaultGrid(lasso, settings);
  const Vector given = settings["lambdas"].vector();
  if (given.minCoeff() < 0) {
    settings["lambdas"].refuse("must all be at least 0, but one is " + show(given.minCoeff()));
  }
  std::vector<double> lambdas(given.data(), given.data() + given.size());
  std::sort(lambdas.begin(), lambdas.end(), std::greater<>());
  return lambdas;
}

}  // namespace

MethodEntry lassoPathEntry() {
  return {
      .name = "lasso-path",
      .label = "Lasso path",
      .family = "Paths",
      .summary = "Solves the lasso on a falling grid of λ; an iteration is one value of λ.",
      .needs = lassoModel,
      .options =
          {Option::data("lambdas", "Values of $λ$, in place of the default grid"),
           Option::integer("count", "Grid points", Range::within(2, 100000), 100).logSlider(5, 200),
           Option::number("depth", "Last $λ$ as a share of the first", Range::between(0, 1))
               .logSlider(1e-4, 0.1),
           Option::choice("route", "Route", {"fastest", "warm-start", "cold-start"})},
      .start =
          [](Walker& walker, const Settings& settings) {
            const auto& lasso = dynamic_cast<const Lasso&>(walker.problem());
            const std::string route = settings.choice("route");
            return lassoPath(walker, lasso, readLambdas(lasso, settings),
                             route == "fastest"      ? PathRoute::fastest
                             : route == "warm-start" ? PathRoute::warmStart
                                                     : PathRoute::coldStart);
          },
      .tracesPath = true};
}

}  // namespace descent
