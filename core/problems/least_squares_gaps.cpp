#include "kernels/vectors.hpp"
#include "problems/least_squares.hpp"

// A dual point holds each column's correlation to the scale of λ. For a column of large numbers,
// rounding alone is larger than that, even at the minimizer. So the gaps disregard as much of each
// correlation as rounding can explain, and are charged for it at the column's weight: they are the
// gaps of data that differ from these in the last digits.

namespace descent {

double LeastSquares::correlationNoise(const Vector& w) const {
  return 32 * epsilon * (std::sqrt(2 * lossAtZero_) + absoluteDot(lengths_, w));
}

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

  const double noise = correlationNoise(w);
  double strongest = 0;
  double explained = 0;
  double charge = 0;
  for (Index j = 0; j < columns(); ++j) {
    const double strength = std::abs(c[j]);
    const double kept = std::max(strength - noise * lengths_[j], std::min(strength, lambda));
    strongest = std::max(strongest, kept);
    explained += w[j] * std::copysign(kept, c[j]);
    charge += std::abs(w[j]) * (strength - kept);
  }

  // The residuals, shrunk until no correlation exceeds λ, are a feasible dual point. The gap is
  // arranged as a sum of non-negative terms, so that large values do not cancel.
  const double shrink = strongest > lambda ? lambda / strongest : 1;
  double gap = square(1 - shrink) * fit + (size - shrink * explained) + charge;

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
  const double noise = correlationNoise(w);
  double gap = lambda > 0 ? 0 : infinity;
  for (Index j = 0; lambda > 0 && j < columns(); ++j) {
    const double slope = std::abs(g[j]);
    const double rounding = std::min(slope, noise * lengths_[j]);
    const double excused = square(slope - rounding) / (4 * lambda) + rounding * std::abs(w[j]);
    gap += std::min(square(slope) / (4 * lambda), excused);
  }
  return {f, relativeGap(relativeGap(gap) < 1e-14 ? gap : std::min(gap, f - leastLoss()))};
}

}  // namespace descent
