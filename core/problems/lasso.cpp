#include "problems/lasso.hpp"

#include "base/linear_algebra.hpp"

namespace descent {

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

double Lasso::penaltyCurvature() const {
  const double atZero = lossScale() * target().squaredNorm();
  return square(penalty()) / (atZero > 0 ? atZero : 1);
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

  return {f, relativeGap(gap)};
}

// L is the loss's greatest curvature over the weights, which limits ISTA's step.
void Lasso::writeFacts(Writer& out) const {
  out.field("lambdaMax", lambdaMax_);
  constexpr Index mostColumns = 100;
  constexpr Index mostCells = 100000;
  if (columns() > mostColumns || X().size() > mostCells) return;
  const Matrix gram = X().transpose() * X();
  out.field("L", 2 * lossScale() * spectrum(gram).values.maxCoeff());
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
