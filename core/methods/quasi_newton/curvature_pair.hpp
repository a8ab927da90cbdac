#pragma once

#include "base/inverse.hpp"
#include "methods/entry.hpp"

// What the quasi-Newton methods share. B approximates the Hessian, and C is its inverse.

namespace descent {

/// A pair that the approximation has taken in, so that now Bs = y.
struct SecantUpdate {
  VectorView s;
  VectorView y;
  double sy;
  DESCENT_EVENT("update", s, y, sy)
};

/// A pair that would have ruined the approximation.
struct SkippedUpdate {
  VectorView s;
  VectorView y;
  double sy;
  DESCENT_EVENT("skip", s, y, sy)
};

/// A step s and the change y in the gradient along it: one measurement of the curvature.
struct CurvaturePair {
  Vector s;
  Vector y;
  double sy;

  /// From a step of t along the ray.
  CurvaturePair(const SolverState& state, Ray& ray, double t);

  /// Whether sᵀy > 0, by more than the rounding of that sum.
  bool meetsCurvatureCondition() const { return isPositive_; }

  SecantUpdate used() const { return {s, y, sy}; }
  SkippedUpdate skipped() const { return {s, y, sy}; }

 private:
  bool isPositive_;
};

/// The quadratic that a method believes in at x. B is formed only if somebody is watching.
struct InverseHessianModel {
  const SolverState* state;
  const Matrix* C;

  Matrix hessian() const { return inverseOf(*C); }
  DESCENT_EVENT("model", state->x(), state->f(), state->gradient(), hessian())
};

inline bool showsModel(const SolverState& state) {
  return state.x().size() <= 10;
}

inline constexpr Requirement roomForDenseUpdates{
    "a smooth function of at most 2000 variables, since it stores a full matrix",
    denseHessian.metBy};

void bfgsUpdate(Matrix& C, const CurvaturePair& pair);

/// False, with C as it was, if the update would divide by nearly zero.
bool rankOneUpdate(Matrix& C, const CurvaturePair& pair, const Vector& v);

}  // namespace descent
