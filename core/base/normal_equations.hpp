#pragma once

#include "base/symmetric.hpp"

namespace descent {

/// (XᵀX + μI)w = Xᵀy, whose solution minimizes ‖Xw − y‖² + μ‖w‖². X must outlive it.
class NormalEquations {
 public:
  /// Forms XᵀX or, if X has more columns than rows, the smaller XXᵀ.
  explicit NormalEquations(const Matrix& X);
  NormalEquations(const Matrix& X, double mu) : NormalEquations(X) { setShift(mu); }

  /// Factorizes that matrix plus μI.
  void setShift(double mu);

  /// The side of the matrix that was factorized.
  Index size() const { return std::min(X_.rows(), X_.cols()); }

  /// The solution; the shortest if there are many.
  Vector solve(const Vector& y) const;

 private:
  bool isWide() const { return X_.cols() > X_.rows(); }
  std::optional<Vector> solveByCholesky(const Vector& y) const;
  Vector solveByQR(const Vector& y) const;

  const Matrix& X_;
  Matrix products_;
  double mu_ = 0;
  std::optional<PositiveDefinite> gram_;
};

}  // namespace descent
