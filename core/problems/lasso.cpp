#include "problems/lasso.hpp"

#include "base/linear_algebra.hpp"
#include "kernels/columns.hpp"
#include "kernels/vectors.hpp"

namespace descent {

Vector Lasso::correlations(const Vector& residual) const {
  return multiple(2 * lossScale(), Columns(X()).dots(residual.data()));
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
  return square(penalty()) / (lossAtZero() > 0 ? lossAtZero() : 1);
}

Certificate Lasso::certifyAt(double lambda, const Vector& x) const {
  const Vector w = weightsOf(x);
  const Vector r = residual(w);
  const Certificate best = certifyFrom(lambda, w, correlations(r), lossScale() * r.squaredNorm());
  const double excess = interceptLoss(x);
  return {best.f + excess, best.gap + relativeGap(excess)};
}

Certificate Lasso::certifyFrom(double lambda, const Vector& w, const Vector& pull,
                               double fit) const {
  const double size = lambda * w.lpNorm<1>();
  const double f = fit + size;

  // The residuals, shrunk until no correlation exceeds λ, are a feasible dual point. The gap is
  // arranged as a sum of non-negative terms, so that large values do not cancel.
  const double strongest = pull.lpNorm<Eigen::Infinity>();
  const double shrink = strongest > lambda ? lambda / strongest : 1;
  double gap = square(1 - shrink) * fit + (size - shrink * dot(w, pull));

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
  Matrix H = Matrix::Zero(columns(), columns());
  Columns(X()).addGram(2 * lossScale(), H);
  out.field("L", spectrum(H).values.maxCoeff());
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
