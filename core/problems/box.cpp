#include "problems/box.hpp"

namespace descent {

Box Box::everywhere(Index dimension) {
  return {Vector::Constant(dimension, -infinity), Vector::Constant(dimension, infinity)};
}

bool Box::hasBounds() const {
  return (lower.array() > -infinity).any() || (upper.array() < infinity).any();
}

Vector Box::project(const Vector& x) const {
  return x.cwiseMax(lower).cwiseMin(upper);
}

Vector Box::breakpoints(const Vector& x, const Vector& d) const {
  Vector times(x.size());
  for (Index i = 0; i < x.size(); ++i) {
    times[i] = d[i] == 0 ? infinity : (boundToward(i, d[i]) - x[i]) / d[i];
  }
  return times;
}

Vector Box::projectGradient(const Vector& x, Vector gradient) const {
  for (Index i = 0; i < x.size(); ++i) {
    if (holds(x, i, gradient[i])) gradient[i] = 0;
  }
  return gradient;
}

}  // namespace descent
