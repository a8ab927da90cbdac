#include "base/linear_algebra.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>

namespace descent {
namespace {

/// A QR factorization that puts a basis of A's columns first. The columns are scaled to unit
/// length, which keeps the rank decision from mistaking small units for dependence.
struct ColumnBasis {
  explicit ColumnBasis(const Matrix& A) : scale(A.colwise().norm()) {
    scale = (scale.array() > 0).select(scale.cwiseInverse(), 0);
    qr.compute(Matrix(A * scale.asDiagonal()));
  }

  /// Solves with the triangle that belongs to the basis.
  Vector backSubstitute(const Vector& rotated) const {
    const Index rank = qr.rank();
    return qr.matrixR()
        .topLeftCorner(rank, rank)
        .triangularView<Eigen::Upper>()
        .solve(rotated.head(rank));
  }

  /// The minimizer of ‖Ax − b‖ that uses the basis alone.
  Vector fit(const Vector& b) const {
    Vector pivoted = Vector::Zero(scale.size());
    if (scale.isZero(0)) return pivoted;
    const Index rank = qr.rank();
    pivoted.head(rank) = backSubstitute(qr.householderQ().setLength(rank).adjoint() * b);
    return scale.cwiseProduct(qr.colsPermutation() * pivoted);
  }

  /// Which column of A stands at a place of the pivoted order.
  Index column(Index place) const { return qr.colsPermutation().indices()[place]; }

  Vector scale;
  Eigen::ColPivHouseholderQR<Matrix> qr;
};

}  // namespace

Spectrum spectrum(const Matrix& symmetric) {
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(symmetric);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

Vector leastSquares(const Matrix& A, const Vector& b) {
  return ColumnBasis(A).fit(b);
}

Vector shortestLeastSquares(const Matrix& A, const Vector& b) {
  constexpr double negligible = 1e-12;  // centring or summing columns leaves more than one ε
  ColumnBasis basis(A);
  basis.qr.setThreshold(negligible);
  Vector x = basis.fit(b);
  const Index rank = basis.qr.rank();
  if (rank == 0 || rank == A.cols()) return x;

  // Row j of `recipes` makes column j from the basis. Its columns span the row space of A.
  Matrix recipes = Matrix::Zero(A.cols(), rank);
  for (Index place = 0; place < A.cols(); ++place) {
    const Index j = basis.column(place);
    if (place < rank) {
      recipes(j, place) = 1;
      continue;
    }
    const Vector shares = basis.backSubstitute(basis.qr.matrixR().col(place));
    for (Index k = 0; k < rank; ++k) {
      if (std::abs(shares[k]) < negligible) continue;
      recipes(j, k) = shares[k] * basis.scale[basis.column(k)] / basis.scale[j];
    }
  }

  // The shortest solution is x's shadow on the row space. The other columns take their weights
  // from it and the basis gives up as much, so the fit survives any error in the shadow.
  const Vector shadow = recipes * leastSquares(recipes, x);
  for (Index place = rank; place < A.cols(); ++place) {
    const Index j = basis.column(place);
    x[j] = shadow[j];
    for (Index k = 0; k < rank; ++k) x[basis.column(k)] -= recipes(j, k) * x[j];
  }
  return x;
}

}  // namespace descent
