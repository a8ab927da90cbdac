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

}  // namespace descent
