#include "steps/ray.hpp"

#include "kernels/vectors.hpp"

namespace descent {

Ray::Ray(SolverState& state, Vector direction, double guess)
    : state_(state),
      direction_(std::move(direction)),
      f0_(state.f()),
      slope0_(dot(state.gradient(), direction_)),
      guess_(guess) {
  if (state.isBounded()) {
    breakpoints_ = state.box().breakpoints(state.x(), direction_);
    longest_ = breakpoints_.minCoeff();
  }
}

const Vector& Ray::point(double t) {
  t = std::min(t, longest_);
  if (t != t_) {
    t_ = t;
    point_ = plusMultiple(state_.x(), t, direction_);
    if (state_.isBounded()) {
      // Rounding must neither cross a bound nor stop a hair short of it.
      point_ = state_.box().project(point_);
      for (Index i = 0; i < point_.size(); ++i) {
        if (t >= breakpoints_[i]) point_[i] = state_.box().boundToward(i, direction_[i]);
      }
    }
    value_.reset();
    gradient_.reset();
  }
  return point_;
}

double Ray::value(double t) {
  const Vector& x = point(t);
  if (!value_) value_ = allFinite(x) ? state_.valueAt(x) : infinity;
  return *value_;
}

const Vector& Ray::gradient(double t) {
  const Vector& x = point(t);
  if (!gradient_) gradient_ = state_.gradientAt(x);
  return *gradient_;
}

double Ray::slope(double t) {
  return t > longest_ ? 0 : dot(gradient(t), direction_);
}

bool Ray::moves(double t) const {
  const Vector& x = state_.x();
  // Below the normal numbers, shrinking t may leave it unchanged, and a search would never end.
  return t >= std::numeric_limits<double>::min() && !areEqual(plusMultiple(x, t, direction_), x);
}

bool Ray::separates(double low, double high) const {
  return high - low > 1e-12 * high && moves(high - low);
}

bool Ray::isUnbounded(double t) const {
  const double distance = t * direction_.lpNorm<Eigen::Infinity>();
  return longest_ == infinity && distance > 1e50 * (1 + state_.x().lpNorm<Eigen::Infinity>());
}

double Ray::firstTrial(std::optional<double> asked) const {
  double t = asked.value_or(0 < guess_ && guess_ < infinity ? guess_ : 1);
  while (t < longest_ && !moves(t)) t *= 16;
  return std::min(t, longest_);
}

bool Ray::isLevel(double f) const {
  return std::abs(f - f0_) <= 4 * epsilon * std::abs(f0_);
}

bool Ray::hidesDecrease(double t) {
  const double rounding = 1e-13 * std::abs(f0_);
  return std::abs(value(t) - f0_) < rounding && std::abs(t * slope0_) < rounding;
}

double Ray::decrease(double t) {
  const double f = value(t);
  if (!std::isfinite(f)) return notANumber;
  // Close to a minimum, rounding hides the decrease while slopes are still accurate.
  return hidesDecrease(t) ? -t * (slope0_ + slope(t)) / 2 : f0_ - f;
}

bool Ray::meetsArmijo(double t, double c1) {
  const double f = value(t);
  if (!std::isfinite(f)) return false;
  // Newton's last step may gain less than the rounding in a long sum, and even seem to lose. A
  // gradient that falls tenfold vouches for it.
  if (hidesDecrease(t)) {
    slope(t);
    if (gradient_->norm() <= state_.gradient().norm() / 10) return true;
  }
  // Close to a minimum, rounding hides the decrease while slopes are still accurate. This is the
  // same test for a parabola, written in slopes (Hager and Zhang, 2005).
  if (isLevel(f)) return f <= f0_ && slope(t) <= (2 * c1 - 1) * slope0_;
  return f <= armijoBound(t, c1);
}

Iterate Ray::take(double t) {
  const double f = value(t);
  gradient(t);
  return state_.moveTo(Point{std::move(point_), f, std::move(*gradient_)});
}

}  // namespace descent
