#pragma once

#include "base/types.hpp"

namespace descent {

/// The ranges that a run has covered. They are in the problem's own units, so they give a scale to
/// compare a step or a gradient with.
class RunExtent {
 public:
  void observe(const Vector& x, const Vector& gradient);

  /// The length of the interval that each variable has covered, with x as the latest point.
  Vector range(const Vector& x) const;
  /// The greatest magnitude of each component of the gradient.
  const Vector& steepest() const { return steepest_; }
  /// The gradient as a share of the steepest, with each variable weighted by its range.
  double relativeGradient(const Vector& x, const Vector& gradient) const;

  /// For each variable, a distance on which f is taken to vary near x. It is never zero, and far
  /// less than |xᵢ| if the run has stayed close to a large value, as with a timestamp.
  Vector localScale(const Vector& x) const;

 private:
  Vector least_;
  Vector most_;
  Vector steepest_;
};

}  // namespace descent
