#pragma once

#include "methods/first_order/first_order_state.hpp"

// What the methods that give each coordinate its own step size share.

namespace descent {

/// The step from x is −size·scaling·gradient, coordinate by coordinate.
struct ScaledStep {
  VectorView x;
  VectorView gradient;
  VectorView scaling;
  double size;
  VectorView step;
  DESCENT_EVENT("scaled-step", x, gradient, scaling, size, step)
};

/// 1/(√s + ε). The ε keeps a coordinate that has seen no gradient from dividing by zero.
inline Vector inverseRoots(const Vector& squares) {
  constexpr double guard = 1e-8;
  constexpr double largest = std::numeric_limits<double>::max();
  return (squares.array().min(largest).sqrt() + guard).inverse();
}

}  // namespace descent
