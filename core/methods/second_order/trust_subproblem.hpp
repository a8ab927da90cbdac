#pragma once

#include "base/symmetric.hpp"

namespace descent {

/// The lowest point of a model within a radius. It satisfies (H + shift·I)p = −g with H + shift·I
/// positive semidefinite, and the shift is zero unless p reaches the boundary.
struct TrustRegionStep {
  Vector p;
  double shift;
  bool hardCase;  ///< g has no part along the most negative curvature, so p's part was added
};

/// Minimizes gᵀp + ½pᵀHp exactly, over balls of any radius (Moré and Sorensen, 1983).
class TrustSubproblem {
 public:
  TrustSubproblem(const Vector& g, const Matrix& H);

  const Matrix& hessian() const { return H_; }
  /// The fall in the model over a step p.
  double decrease(const Vector& p) const { return -g_.dot(p) - p.dot(H_ * p) / 2; }

  TrustRegionStep solve(double radius) const;

  /// The most negative eigenvalue of H, or zero.
  double negativeCurvature() const { return -lift_; }

 private:
  TrustRegionStep solveConvex(double radius) const;
  TrustRegionStep solveInEigenbasis(double radius) const;

  Vector g_;
  Matrix H_;
  std::optional<PositiveDefinite> factors_;
  // Without those factors, H = Q·diag(curvatures − lift)·Qᵀ with no curvature below zero.
  Matrix Q_;
  Vector curvatures_;
  Vector slopes_;  ///< Qᵀg
  double lift_ = 0;
};

}  // namespace descent
