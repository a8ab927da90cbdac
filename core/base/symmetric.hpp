#pragma once

#include <optional>

#include "base/linear_algebra.hpp"

// Solving with symmetric matrices, whatever the units of their variables.

namespace descent {

/// A positive definite matrix A, factorized as LLᵀ.
class PositiveDefinite {
 public:
  /// Nothing unless A is positive definite by more than rounding error. Reads A's lower triangle.
  static std::optional<PositiveDefinite> factorize(const Matrix& A);

  /// A⁻¹b
  Vector solve(const Vector& b) const;

 private:
  explicit PositiveDefinite(Matrix lower) : lower_(std::move(lower)) {}

  Matrix lower_;
};

/// A⁻¹b for a symmetric A of any signature; nothing if A is singular to within rounding error.
std::optional<Vector> solveSymmetric(const Matrix& A, const Vector& b);

/// Like `spectrum`, but it keeps the small eigenvalues of a badly scaled matrix.
Spectrum gradedSpectrum(const Matrix& symmetric);

/// The size below which one of these eigenvalues may be rounding error alone.
double eigenvalueNoise(const Vector& eigenvalues);

/// Qᵀv for orthonormal columns Q, with zero for each part that is only rounding error.
Vector partsAlong(const Matrix& Q, const Vector& v);

/// A + τI
Matrix shifted(Matrix A, double tau);

}  // namespace descent
