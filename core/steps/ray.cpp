#include "steps/ray.hpp"

namespace descent {

Ray::Ray(Walker& walker, Vector direction)
    : walker_(walker),
      direction_(std::move(direction)),
      f0_(walker.f()),
      slope0_(walker.gradient().dot(direction_)) {}

const Vector& Ray::point(double t) {
  if (t != t_) {
    t_ = t;
    point_ = walker_.x() + t * direction_;
    value_.reset();
    gradient_.reset();
  }
  return point_;
}

double Ray::value(double t) {
  const Vector& x = point(t);
  if (!value_) value_ = x.allFinite() ? walker_.valueAt(x) : infinity;
  return *value_;
}

double Ray::slope(double t) {
  const Vector& x = point(t);
  if (!gradient_) gradient_ = walker_.gradientAt(x);
  return gradient_->dot(direction_);
}

bool Ray::moves(double t) const {
  const Vector& x = walker_.x();
  return t > 0 && ((x + t * direction_).array() != x.array()).any();
}

bool Ray::isLevel(double f) const {
  return std::abs(f - f0_) <= 4 * epsilon * std::abs(f0_);
}

bool Ray::lowersEnough(double t, double c1) {
  const double f = value(t);
  if (!std::isfinite(f)) return false;
  // Close to a minimum, rounding hides the decrease while slopes are still accurate. This is the
  // same test for a parabola, written in slopes (Hager and Zhang, 2005).
  if (isLevel(f)) return f <= f0_ && slope(t) <= (2 * c1 - 1) * slope0_;
  return f <= armijoBound(t, c1);
}

Iterate Ray::take(double t) {
  const double f = value(t);
  slope(t);
  return walker_.moveTo(std::move(point_), f, std::move(*gradient_));
}

}  // namespace descent
