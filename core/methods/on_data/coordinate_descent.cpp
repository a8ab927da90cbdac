#include "methods/on_data/coordinate_descent.hpp"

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
Events<bool> lassoSweep(const Lasso& lasso, double lambda, Vector& w) {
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
Events<Stop> coordinateDescent(Walker& walker, const Lasso& lasso) {
  Vector w = lasso.weightsOf(walker.x());
  while (!walker.done()) {
    if (lasso.hasIntercept() && walker.iteration() == 0) {
      co_yield InterceptUpdate{lasso.interceptOf(walker.x()), lasso.bestIntercept(w)};
    }
    const bool changed = co_await lassoSweep(lasso, lasso.penalty(), w);

    const Vector x = lasso.withBestIntercept(w);
    const Iterate swept = walker.moveTo(x, lasso.certify(x));
    co_yield swept;
    if (!changed && !walker.done()) {
      co_return walker.giveUp(Status::stalled,
                              "a whole sweep changed no weight, so rounding allows no smaller gap");
    }
  }
  co_return walker.stop();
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
      .start = [](Walker& walker, const Settings&) {
        if (walker.problem().isSmooth()) return searchCoordinates(walker);
        return coordinateDescent(walker, dynamic_cast<const Lasso&>(walker.problem()));
      }};
}

}  // namespace descent
