#include "base/linear_algebra.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>

namespace descent {

Spectrum spectrum(const Matrix& symmetric) {
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(symmetric);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

Vector leastSquares(const Matrix& A, const Vector& b, double negligible) {
  // Unit columns keep the rank decision from mistaking small units for dependence.
  Vector scale = A.colwise().norm();
  scale = (scale.array() > 0).select(scale.cwiseInverse(), 0);
  if (scale.isZero(0)) return scale;
  const Matrix scaled = A * scale.asDiagonal();
  Eigen::ColPivHouseholderQR<Matrix> qr(scaled);
  qr.setThreshold(std::max(qr.threshold(), negligible));
  const Index rank = qr.rank();
  const Vector rotated = qr.householderQ().setLength(rank).adjoint() * b;
  Vector pivoted = Vector::Zero(A.cols());
  pivoted.head(rank) = qr.matrixR()
                           .topLeftCorner(rank, rank)
                           .triangularView<Eigen::Upper>()
                           .solve(rotated.head(rank));
  return scale.cwiseProduct(qr.colsPermutation() * pivoted);
}

}  // namespace descent
