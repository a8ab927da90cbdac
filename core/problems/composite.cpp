#include "problems/composite.hpp"

namespace descent {

double Composite::curvatureAlong(const Vector& w, const SmoothTerms& atW, const Vector& move,
                                 double length) const {
  const double value = smoothValue(w + move);
  if (!std::isfinite(value)) return notANumber;
  double rise = 2 * (value - atW.value - atW.gradient.dot(move));
  // Close to a minimum, rounding hides that difference while gradients are still accurate.
  if (std::abs(rise) <= 1e-10 * std::abs(value)) {
    rise = (smoothAt(w + move).gradient - atW.gradient).dot(move);
  }
  return rise / length / length;
}

}  // namespace descent
