#include "solver/run_extent.hpp"

#include <algorithm>

namespace descent {

void RunExtent::observe(const Vector& x, const Vector& gradient) {
  if (least_.size() == 0) {
    least_ = most_ = x;
    steepest_ = Vector::Zero(x.size());
  }
  for (Index i = 0; i < x.size(); ++i) {
    least_[i] = std::min(least_[i], x[i]);
    most_[i] = std::max(most_[i], x[i]);
    steepest_[i] = std::max(steepest_[i], std::abs(gradient[i]));
  }
}

Vector RunExtent::range(const Vector& x) const {
  return most_.cwiseMax(x) - least_.cwiseMin(x);
}

double RunExtent::relativeGradient(const Vector& x, const Vector& gradient) const {
  double now = 0;
  double most = 0;
  bool isZero = true;
  for (Index i = 0; i < x.size(); ++i) {
    const double range = std::max(most_[i], x[i]) - std::min(least_[i], x[i]);
    now += range * std::abs(gradient[i]);
    most += range * steepest_[i];
    isZero = isZero && gradient[i] == 0;
  }
  return isZero ? 0 : now < most ? now / most : 1;
}

Vector RunExtent::localScale(const Vector& x) const {
  Vector scale = range(x);
  for (Index i = 0; i < x.size(); ++i) {
    const double size = std::abs(x[i]);
    // A variable that ends near zero has only its range to go by.
    if (scale[i] > size) scale[i] = std::max(size, 1e-3 * scale[i]);
    // A millionth of the scale must stand well clear of the rounding in x.
    scale[i] = std::max(scale[i], 1e-7 * size);
    if (!(scale[i] > 1e-290)) scale[i] = 1;
  }
  return scale;
}

}  // namespace descent
