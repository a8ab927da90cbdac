#pragma once

#include "solver/solver_state.hpp"

namespace descent {

/// The half-line that a step rule is about to search.
struct Direction {
  VectorView x;
  VectorView direction;
  double f;
  double slope;
  DESCENT_EVENT("direction", x, direction, f, slope)
};

/// φ(t) = f(x + td) from the current point. It remembers its last point, so asking twice costs
/// one evaluation. It ends where it meets a bound: longer steps stay at that point.
class Ray {
 public:
  /// `guess` is the step that the method expects to be about right.
  Ray(SolverState& state, Vector direction, double guess = 1);

  double f0() const { return f0_; }
  double slope0() const { return slope0_; }
  const Vector& direction() const { return direction_; }
  /// How many iterations the run has completed.
  int iteration() const { return state_.iteration(); }
  Direction event() const { return {state_.x(), direction_, f0_, slope0_}; }

  const Vector& point(double t);
  double value(double t);
  const Vector& gradient(double t);
  double slope(double t);

  /// Whether a step of t changes x at all in floating point.
  bool moves(double t) const;
  /// Whether there are points between two steps that are worth telling apart.
  bool separates(double low, double high) const;
  /// The step that reaches the first bound; infinite if there is none in the way.
  double longest() const { return longest_; }
  /// Whether t goes so far that a function still falling there is taken to have no minimum.
  bool isUnbounded(double t) const;
  /// The step that was asked for, or else the method's guess: long enough to move, within bounds.
  double firstTrial(std::optional<double> asked) const;

  /// Armijo's line: the most that φ(t) may be for a decrease of c1 times what the slope promises.
  double armijoBound(double t, double c1) const { return f0_ + c1 * t * slope0_; }
  /// Armijo's test. It fails outside the domain.
  bool meetsArmijo(double t, double c1);
  /// φ(0) − φ(t); NaN where f is undefined.
  double decrease(double t);
  /// Whether f differs from f0 by no more than rounding.
  bool isLevel(double f) const;
  /// Whether the change that the slope promises at t and the actual one could both be rounding.
  bool hidesDecrease(double t);

  /// Moves the run by t. The ray is spent after that.
  [[nodiscard]] Iterate take(double t);

 private:
  SolverState& state_;
  Vector direction_;
  double f0_;
  double slope0_;
  double guess_;
  Vector breakpoints_;  ///< empty without bounds
  double longest_ = infinity;

  double t_ = notANumber;
  Vector point_;
  std::optional<double> value_;
  std::optional<Vector> gradient_;
};

}  // namespace descent
