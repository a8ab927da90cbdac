#include "methods/first_order/stepper.hpp"

#include <algorithm>

#include "methods/restart.hpp"
#include "run/curvature.hpp"

namespace descent {

Option Stepper::sizeOption() {
  return Option::number("size", "Step size $α$", Range::above(0)).logSlider(1e-4, 10);
}

Stepper::Stepper(Walker& walker, const Settings& settings)
    : walker_(walker), givenSize_(settings.optionalNumber("size")) {
  recentValues_.fill(walker.f());
  if (!settings.has("batch")) return;
  const auto schedule = givenSize_ ? std::optional(Schedule{*givenSize_}) : std::nullopt;
  feed_ = std::make_unique<BatchFeed>(Passes(walker, settings, schedule));
}

std::optional<Vector> Stepper::gradientAt(const Vector& point) {
  if (feed_) return feed_->gradientAt(point);
  if (point == x()) return gradient();
  Vector there = walker_.gradientAt(point);
  if (!there.allFinite()) return std::nullopt;
  return there;
}

double Stepper::size(double share) {
  constexpr double buildUp = 10;  // momentum 0.9 adds a push up to ten times its length
  if (feed_) return feed_->size(Vector::Constant(1, buildUp));
  return givenSize_ ? *givenSize_ : size(Vector::Ones(x().size()), share);
}

// How much the gradient changed over the last step estimates the curvature L. The size keeps below
// 1/L and otherwise grows a little, as in Malitsky and Mishchenko (2020).
double Stepper::size(const Vector& scaling, double share) {
  if (feed_) return feed_->size(scaling);
  if (givenSize_) return *givenSize_;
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
double Stepper::growth() const {
  if (gradient().dot(lastStep_) >= 0) return 1;
  return hasMetCurvature_ ? 1.1 : 2;
}

/// Stands in for the last step at the start, with a very short one. Gives the largest first size.
double Stepper::probe(const Vector& scaling) {
  const Vector direction = -scaling.cwiseProduct(gradient());
  const double largest = typicalDistance(x()) / 2 / direction.lpNorm<Eigen::Infinity>();
  lastStep_ = 1e-4 * largest * direction;
  gradientChange_ = gradientAt(x() + lastStep_).value_or(gradient()) - gradient();
  return largest;
}

/// Momentum has to be free to climb a little, so f is held only to the highest of its last values.
Events<Step> Stepper::stayBelowRecentValues(Ray& ray) const {
  const double highest = *std::max_element(recentValues_.begin(), recentValues_.end());
  const double ceiling = highest + 1e-12 * std::abs(highest);  // rounding error is no climb
  for (double t = 1; ray.moves(t); t /= 2) {
    const double f = ray.value(t);
    const bool accepted = std::isfinite(f) && f <= ceiling && !std::isnan(ray.slope(t));
    co_yield Trial{t, f, accepted, ray.point(t)};
    if (accepted) co_return Step::taken(t);
    if (ray.slope0() > 0) co_return Step::taken(0);  // a shorter step would only climb less
  }
  co_return Step::stalled();
}

Events<Vector> Stepper::moveWalker(Vector step) {
  constexpr int mostIdleSteps = 10;
  if (!step.allFinite()) {
    failure_ = Step::diverged().stop(walker_);
    co_return zeros();
  }
  Ray ray(walker_, step);
  idleSteps_ = ray.moves(1) ? 0 : idleSteps_ + 1;
  if (0 < idleSteps_ && idleSteps_ < mostIdleSteps) {
    // The parts of a step can cancel, as at the top of a swing, with the next step moving again.
    co_yield walker_.moveTo(x(), walker_.f(), gradient());
    co_return step;
  }

  Events<Step> search = givenSize_ ? fixedStep(ray, 1) : stayBelowRecentValues(ray);
  const Step share = co_await std::move(search);
  if (!share.found()) {
    failure_ = share.stop(walker_);
    co_return zeros();
  }
  if (share.size < 1) {
    size_ /= 2;
    hasMetCurvature_ = true;
  }
  if (share.size == 0) {
    co_yield Restart{"uphill"};
    co_return zeros();
  }
  const Vector oldGradient = gradient();
  co_yield ray.take(share.size);

  lastStep_ = share.size * step;
  gradientChange_ = gradient() - oldGradient;
  recentValues_.at(walker_.iteration() % recentValues_.size()) = walker_.f();
  co_return lastStep_;
}

}  // namespace descent
