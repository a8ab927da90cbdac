#include "kernels/vectors.hpp"
#include "problems/least_squares.hpp"

namespace descent {

Certificate LeastSquares::lassoGap(double lambda, const Vector& x) const {
  const Vector w = weightsOf(x);
  const Vector r = residual(w);
  const Certificate best = lassoGap(lambda, w, correlations(r), lossScale() * r.squaredNorm());
  const double excess = interceptLoss(x);
  return {best.f + excess, best.gap + relativeGap(excess)};
}

Certificate LeastSquares::lassoGap(double lambda, const Vector& w, const Vector& c,
                                   double fit) const {
  const double size = lambda * w.lpNorm<1>();
  const double f = fit + size;

  // The residuals, shrunk until no correlation exceeds λ, are a feasible dual point. The gap is
  // arranged as a sum of non-negative terms, so that large values do not cancel.
  const double strongest = c.lpNorm<Eigen::Infinity>();
  const double shrink = strongest > lambda ? lambda / strongest : 1;
  double gap = square(1 - shrink) * fit + (size - shrink * dot(w, c));

  // As λ nears zero, rounding alone makes that point shrink to nothing. The least-squares
  // residuals are feasible at every λ, and take over.
  if (lambda <= 1e-9 * lambdaMax_) gap = std::min(gap, f - leastLoss());

  return {f, relativeGap(gap)};
}

Certificate LeastSquares::ridgeGap(double lambda, const Vector& w) const {
  const Vector r = residual(w);
  const Vector products = X().transpose() * r;
  const Vector g = 2 * (lambda * w - lossScale() * products);
  const double f = lossScale() * r.squaredNorm() + lambda * w.squaredNorm();
  // The curvature is at least 2λ. Where that says little, least squares gives a floor instead.
  const double gap = lambda > 0 ? g.squaredNorm() / (4 * lambda) : infinity;
  return {f, relativeGap(relativeGap(gap) < 1e-14 ? gap : std::min(gap, f - leastLoss()))};
}

}  // namespace descent
