#pragma once

#include <vector>

#include "solver/curvature.hpp"

namespace descent {

/// The quadratic model that Levenberg-Marquardt damps, at the current point.
///
/// For a curve it is Gauss-Newton's ‖r + Jp‖², damped by μ‖Dp‖² with a scale D for each parameter.
/// For any other function it is Newton's, damped by ½μ‖p‖².
class DampedModel {
 public:
  /// Unless `floorsScales`, D is Marquardt's: the lengths of J's columns.
  DampedModel(SolverState& state, bool floorsScales);

  bool fitsCurve() const { return local_.has_value(); }
  /// The Hessian, or Gauss-Newton's 2JᵀJ in its place.
  const Matrix& hessian() const { return H_; }
  /// A mild damping to begin with.
  double firstDamping() const;

  /// Solves (JᵀJ + μD²)p = −Jᵀr or (H + μI)p = −g. Nothing unless the matrix is positive definite.
  /// A variable that the step would take beyond its bound stays on it, and the others are solved
  /// for.
  std::optional<Vector> step(double mu) const;
  /// For a curve: the step p, bent to follow the second derivative of the residuals along it.
  Vector accelerated(SolverState& state, const Vector& p, double mu) const;
  /// The fall in f that the undamped model predicts.
  double decrease(const Vector& p) const;

  /// The smallest change in f that is not rounding error.
  double noise() const { return noise_; }
  /// Whether this gradient is shorter than the model's own, in the units of D.
  bool isFlatter(const Vector& gradient) const { return steepness(gradient) < steepness(g_); }
  /// Whether the floor on D is in use, and the undamped step would still lower f visibly.
  bool floorHidesDecrease() const;
  /// μ, lowered if it alone would make the step too short for f to show any change.
  double visibleDamping(double mu) const;

 private:
  /// The damped model's minimizer, with the `fixed` variables where p has them.
  std::optional<Vector> stepWithFixed(double mu, const std::vector<bool>& fixed, Vector p) const;
  Vector dampedLeastSquares(double mu, const std::vector<bool>& fixed, const Vector& r) const;
  double steepness(const Vector& gradient) const;

  Vector g_;
  Box room_;  ///< the steps that stay within the bounds
  Matrix H_;
  std::optional<Linearization> local_;
  Vector D_;
  double distance_;
  double noise_;
};

}  // namespace descent
