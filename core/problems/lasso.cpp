#include "problems/lasso.hpp"

#include "base/linear_algebra.hpp"

namespace descent {

Lasso::Lasso(const Settings& settings)
    : SquaredLossModel(settings),
      curvatures_(2 * lossScale() * X().colwise().squaredNorm()),
      lambdaMax_(correlations(target()).lpNorm<Eigen::Infinity>()) {}

Vector Lasso::correlations(const Vector& residual) const {
  const Vector products = X().transpose() * residual;
  return 2 * lossScale() * products;
}

double Lasso::value(const Vector& x) const {
  return loss(x) + penalty() * weightsOf(x).lpNorm<1>();
}

Vector Lasso::gradient(const Vector& x) const {
  Vector g = lossGradient(x);
  for (Index j = 0; j < columns(); ++j) {
    g[j] = x[j] == 0 ? softThreshold(g[j], penalty()) : g[j] + penalty() * sign(x[j]);
  }
  return g;
}

Certificate Lasso::certifyAt(double lambda, const Vector& x) const {
  const Vector w = weightsOf(x);
  const Vector r = residual(w);
  const Vector pull = correlations(r);
  const double fit = lossScale() * r.squaredNorm();
  const double size = lambda * w.lpNorm<1>();
  const double f = fit + interceptLoss(x) + size;

  // The residuals, shrunk until no correlation exceeds λ, are a feasible dual point. The gap is
  // arranged as a sum of non-negative terms, so that large values do not cancel.
  const double strongest = pull.lpNorm<Eigen::Infinity>();
  const double shrink = strongest > lambda ? lambda / strongest : 1;
  double gap = square(1 - shrink) * fit + (size - shrink * w.dot(pull)) + interceptLoss(x);

  // As λ nears zero, rounding alone makes that point shrink to nothing. The least-squares
  // residuals are feasible at every λ, and take over.
  if (lambda <= 1e-9 * lambdaMax_) gap = std::min(gap, f - leastLoss());

  return {f, gap <= 0 ? 0 : gap / (lossScale() * target().squaredNorm())};
}

double Lasso::leastLoss() const {
  if (!leastLoss_) leastLoss_ = lossScale() * residual(leastSquares(X(), target())).squaredNorm();
  return *leastLoss_;
}

ProblemEntry lassoEntry() {
  return {.key = "model",
          .name = "lasso",
          .label = "Lasso",
          .options = LinearModel::options(),
          .make = [](const Settings& settings, std::optional<Index>) -> std::unique_ptr<Problem> {
            return std::make_unique<Lasso>(settings);
          }};
}

}  // namespace descent
