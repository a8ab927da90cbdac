#pragma once

#include "base/types.hpp"

namespace descent {

/// The points with lower ≤ x ≤ upper. A side without a bound is infinite.
struct Box {
  Vector lower;
  Vector upper;

  static Box everywhere(Index dimension);

  bool hasBounds() const;
  /// The nearest point of the box.
  Vector project(const Vector& x) const;

  bool touches(const Vector& x, Index i) const { return x[i] <= lower[i] || x[i] >= upper[i]; }
  /// The bound of variable i that a move of this sign heads for.
  double boundToward(Index i, double move) const { return move > 0 ? upper[i] : lower[i]; }
  /// For each variable, the t at which x + td reaches its bound; infinite if it never does.
  Vector breakpoints(const Vector& x, const Vector& d) const;

  /// Whether variable i is on a bound that keeps it from going down this slope.
  bool holds(const Vector& x, Index i, double slope) const {
    return (slope > 0 && x[i] <= lower[i]) || (slope < 0 && x[i] >= upper[i]);
  }
  /// The gradient with zeros for the variables that a bound holds. It vanishes at a minimum.
  Vector projectGradient(const Vector& x, Vector gradient) const;
};

}  // namespace descent
