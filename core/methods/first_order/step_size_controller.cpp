#include "methods/first_order/step_size_controller.hpp"

#include <algorithm>

#include "solver/curvature.hpp"

namespace descent {

StepSizeController::StepSizeController(SolverState& state) : state_(state) {
  recentValues_.fill(state.f());
}

double StepSizeController::size(const Vector& scaling, double share) {
  const bool first = lastStep_.size() == 0;
  const double grown = first ? probe(scaling) : growth() * size_;

  const Vector root = scaling.cwiseSqrt();
  const Vector step = lastStep_.cwiseQuotient(root);
  const Vector change = gradientChange_.cwiseProduct(root);
  const double stable = share * step.stableNorm() / change.stableNorm();

  const bool limited = 0 < stable && stable < grown;
  if (limited && !first) hasMetCurvature_ = true;
  size_ = limited ? stable : grown;
  return size_;
}

/// Quick until curvature first limits the size. None after overshooting, which it would feed.
double StepSizeController::growth() const {
  if (state_.gradient().dot(lastStep_) >= 0) return 1;
  return hasMetCurvature_ ? 1.1 : 2;
}

/// Stands in for the last step at the start, with a very short one. Gives the largest first size.
double StepSizeController::probe(const Vector& scaling) {
  const Vector& g = state_.gradient();
  const Vector direction = -scaling.cwiseProduct(g);
  const double largest = typicalDistance(state_.x()) / 2 / direction.lpNorm<Eigen::Infinity>();
  lastStep_ = 1e-4 * largest * direction;
  gradientChange_ = definedGradientAt(state_, state_.x() + lastStep_).value_or(g) - g;
  return largest;
}

// Momentum has to be free to climb a little, so f is held only to the highest of its last values.
Events<Step> StepSizeController::search(Ray& ray) {
  const double highest = *std::max_element(recentValues_.begin(), recentValues_.end());
  const double ceiling = highest + 1e-12 * std::abs(highest);  // rounding error is no climb
  for (double t = 1; ray.moves(t); t /= 2) {
    const double f = ray.value(t);
    const bool accepted = std::isfinite(f) && f <= ceiling && !std::isnan(ray.slope(t));
    co_yield Trial{t, f, accepted, ray.point(t)};
    if (!accepted && t == 1) {
      size_ /= 2;
      hasMetCurvature_ = true;
    }
    if (accepted) co_return Step::taken(t);
    if (ray.slope0() > 0) co_return Step::taken(0);  // a shorter step would only climb less
  }
  co_return Step::stalled();
}

void StepSizeController::record(const Vector& step, const Vector& oldGradient) {
  lastStep_ = step;
  gradientChange_ = state_.gradient() - oldGradient;
  recentValues_.at(state_.iteration() % recentValues_.size()) = state_.f();
}

}  // namespace descent
