#pragma once

#include <functional>

#include "base/types.hpp"

// Eigen's factorizations, compiled once. Each costs seconds of build time and kilobytes of
// WebAssembly wherever it is instantiated.

namespace descent {

/// A symmetric matrix as `vectors * values.asDiagonal() * vectors.transpose()`, values rising.
struct Spectrum {
  Vector values;
  Matrix vectors;
};

Spectrum spectrum(const Matrix& symmetric);

/// The largest eigenvalue of a positive semidefinite matrix that is known only by its products.
double largestEigenvalue(const std::function<Vector(const Vector&)>& times, Index dimension);

/// A minimizer of ‖Ax − b‖, whatever the rank of A and the scales of its columns. A column
/// counts as dependent if no more than rounding, or the share `negligible`, of it is new.
Vector solveLeastSquares(const Matrix& A, const Vector& b, double negligible = 0);

struct LeastSquaresSolution {
  Vector x;
  Index rank;
};

/// The same, with the number of columns that count as independent.
LeastSquaresSolution solveWithRank(const Matrix& A, const Vector& b, double negligible);

/// How far the minimizer of ‖Ax − b‖ moves with b.
struct Spread {
  /// The standard deviation of each xⱼ if the entries of b are independent with variance 1: the
  /// square roots of the diagonal of (AᵀA)⁻¹. Infinite for an xⱼ that Ax does not determine.
  Vector deviations;
  Index rank;
};

/// Whatever the rank of A and the scales of its columns, and without forming AᵀA.
Spread leastSquaresSpread(const Matrix& A);

}  // namespace descent
