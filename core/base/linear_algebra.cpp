#include "base/linear_algebra.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>

#include "base/random.hpp"

namespace descent {

Spectrum spectrum(const Matrix& symmetric) {
  const Eigen::SelfAdjointEigenSolver<Matrix> solver(symmetric);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

// Lanczos's method. Rounding can make it find an eigenvalue twice, which does no harm here.
double largestEigenvalue(const std::function<Vector(const Vector&)>& times, Index dimension) {
  const Index mostSteps = std::min<Index>(2 * dimension, 150);
  Random random(1);
  Vector v(dimension);
  for (Index i = 0; i < dimension; ++i) v[i] = random.normal();
  v.normalize();

  Matrix T = Matrix::Zero(mostSteps + 1, mostSteps + 1);
  Vector previous = Vector::Zero(dimension);
  Index steps = 0;
  for (double beta = 0; steps < mostSteps;) {
    Vector next = times(v) - beta * previous;
    T(steps, steps) = next.dot(v);
    next -= T(steps, steps) * v;
    beta = next.stableNorm();
    ++steps;
    if (!(beta > 1e-10 * T(0, 0))) break;
    T(steps, steps - 1) = T(steps - 1, steps) = beta;
    previous = v;
    v = next / beta;
  }
  return T.allFinite() ? spectrum(T.topLeftCorner(steps, steps)).values.maxCoeff() : infinity;
}

Vector solveLeastSquares(const Matrix& A, const Vector& b, double negligible) {
  return solveWithRank(A, b, negligible).x;
}

LeastSquaresSolution solveWithRank(const Matrix& A, const Vector& b, double negligible) {
  // Unit columns keep the rank decision from mistaking small units for dependence.
  Vector scale = A.colwise().norm();
  scale = (scale.array() > 0).select(scale.cwiseInverse(), 0);
  if (scale.isZero(0)) return {scale, 0};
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
  return {scale.cwiseProduct(qr.colsPermutation() * pivoted), rank};
}

// With unit columns in pivoted order, A = Q[R S], and (AᵀA)⁻¹ = R⁻¹R⁻ᵀ if there is no S. Column k
// of R⁻¹S says how much of each independent column makes up dependent column k.
Spread leastSquaresSpread(const Matrix& A) {
  Spread spread{Vector::Constant(A.cols(), infinity), 0};
  Vector lengths(A.cols());
  Matrix scaled = A;
  for (Index j = 0; j < A.cols(); ++j) {
    lengths[j] = A.col(j).stableNorm();
    if (lengths[j] > 0) scaled.col(j) /= lengths[j];
  }
  if (lengths.isZero(0)) return spread;

  const double rounding = epsilon * static_cast<double>(std::max<Index>(A.rows(), 100));
  Eigen::ColPivHouseholderQR<Matrix> qr(scaled);
  qr.setThreshold(rounding);
  const Index rank = spread.rank = qr.rank();
  const auto R = qr.matrixR().topLeftCorner(rank, rank).triangularView<Eigen::Upper>();
  Matrix inverse(rank, rank);
  for (Index k = 0; k < rank; ++k) inverse.col(k) = R.solve(Vector::Unit(rank, k));
  const Matrix shares = inverse.lazyProduct(qr.matrixR().topRightCorner(rank, A.cols() - rank));

  for (Index k = 0; k < rank; ++k) {
    const double deviation = inverse.row(k).norm();
    const bool isDetermined = rank == A.cols() || shares.row(k).norm() <= 10 * rounding * deviation;
    const Index j = qr.colsPermutation().indices()[k];
    if (isDetermined) spread.deviations[j] = deviation / lengths[j];
  }
  return spread;
}

}  // namespace descent
