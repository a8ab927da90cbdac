#include "methods/coordinate/coordinate_descent.hpp"

#include "problems/composite.hpp"

namespace descent {
namespace {

struct InterceptUpdate {
  double before;
  double after;
  DESCENT_EVENT("intercept", before, after)
};

struct CoordinateUpdate {
  Index index;
  double before;
  double unpenalized;  ///< cⱼ/aⱼ, where the loss alone would put the weight
  double threshold;    ///< λ/aⱼ
  double after;
  double f;
  DESCENT_EVENT("coordinate", index, before, unpenalized, threshold, after, f)
};

}  // namespace

/// With the other weights held, the objective is ½·a·wⱼ² − c·wⱼ + λ|wⱼ| plus a constant, and its
/// minimizer is a soft threshold. The columns are centred, so the intercept stays at its best.
Events<bool> lassoSweep(const LeastSquares& lasso, double lambda, Vector& w) {
  Vector residual = lasso.residual(w);
  double size = w.lpNorm<1>();
  bool changed = false;
  for (Index j = 0; j < w.size(); ++j) {
    const auto column = lasso.X().col(j);
    const double before = w[j];
    const double a = lasso.curvatures()[j];
    const double c = 2 * lasso.lossScale() * column.dot(residual) + a * before;
    const double unpenalized = a > 0 ? c / a : 0;  // a constant column explains nothing
    const double threshold = a > 0 ? lambda / a : 0;
    w[j] = softThreshold(unpenalized, threshold);

    if (w[j] != before) {
      residual -= (w[j] - before) * column;
      size += std::abs(w[j]) - std::abs(before);
      changed = true;
    }
    const double f = lasso.lossScale() * residual.squaredNorm() + lambda * size;
    co_yield CoordinateUpdate{j, before, unpenalized, threshold, w[j], f};
  }
  co_return changed;
}

namespace {

/// Sweeps over the weights until the duality gap certifies them.
Events<Stop> coordinateDescent(SolverState& state, const LeastSquares& lasso) {
  Vector w = lasso.weightsOf(state.x());
  while (!state.done()) {
    if (lasso.hasIntercept() && state.iteration() == 0) {
      co_yield InterceptUpdate{lasso.interceptOf(state.x()), lasso.bestIntercept(w)};
    }
    const bool changed = co_await lassoSweep(lasso, lasso.penalty(), w);

    const Vector x = lasso.withBestIntercept(w);
    const Iterate swept = state.moveTo(x, lasso.lassoGap(lasso.penalty(), x));
    co_yield swept;
    if (!changed && !state.done()) {
      co_return state.stopWith(
          Status::stalled, "a whole sweep changed no weight, so rounding allows no smaller gap");
    }
  }
  co_return state.stop();
}

}  // namespace

MethodEntry coordinateDescentEntry() {
  return {
      .name = "coordinate-descent",
      .label = "Coordinate descent",
      .family = "On data",
      .summary = "Minimizes over one variable at a time; an iteration is one sweep over them all.",
      .needs = {"a smooth function or the lasso model",
                [](const Problem& problem) {
                  return problem.isSmooth() || lassoModel.metBy(problem);
                }},
      .options = {},
      .heuristics = {{"implicit-centring", "implicit centring",
                      "On a smooth linear model, moves the intercept with each weight so that the "
                      "mean prediction stays. That removes the slow zig-zag between the intercept "
                      "and a column with a large mean.",
                      [](const Problem& problem, const Settings& method) {
                        return problem.isSmooth() && standardization.applies(problem, method) &&
                               problem.linearModel()->hasIntercept();
                      }}},
      .start =
          [](SolverState& state, const Settings& settings) {
            if (state.problem().isSmooth()) return searchCoordinates(state, !isTextbook(settings));
            return coordinateDescent(state, *state.problem().leastSquares());
          },
      .optimality = gapOrGradientNorm};
}

}  // namespace descent
