#include "base/symmetric.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <numeric>
#include <vector>

namespace descent {
namespace {

double relativeNoise(Index dimension) {
  return 4 * epsilon * static_cast<double>(dimension);
}

/// A scale for each variable that brings every row's largest entry near 1 (Ruiz, 2001).
Vector balancingScales(const Matrix& A) {
  constexpr int passes = 10;  // each takes the square root of the imbalance that is left
  Vector scales = Vector::Ones(A.rows());
  for (int pass = 0; pass < passes; ++pass) {
    const Vector before = scales;
    for (Index j = 0; j < A.cols(); ++j) {
      const double largest = before[j] * A.col(j).cwiseProduct(before).lpNorm<Eigen::Infinity>();
      if (largest > 0) scales[j] /= std::sqrt(largest);
    }
  }
  return scales;
}

}  // namespace

std::optional<PositiveDefinite> PositiveDefinite::factorize(const Matrix& A) {
  const Eigen::LLT<Matrix> cholesky(A);
  if (cholesky.info() != Eigen::Success) return std::nullopt;
  // Each pivot is compared with its own diagonal entry, so units do not matter.
  const Matrix& L = cholesky.matrixLLT();
  for (Index i = 0; i < A.rows(); ++i) {
    if (!(square(L(i, i)) > relativeNoise(A.rows()) * A(i, i))) return std::nullopt;
  }
  return PositiveDefinite(L);
}

Vector PositiveDefinite::solve(const Vector& b) const {
  const Vector halfway = lower_.triangularView<Eigen::Lower>().solve(b);
  return lower_.transpose().triangularView<Eigen::Upper>().solve(halfway);
}

std::optional<Vector> solveSymmetric(const Matrix& A, const Vector& b) {
  if (const auto factors = PositiveDefinite::factorize(A)) return factors->solve(b);
  const Vector scales = balancingScales(A);
  const auto [values, vectors] = spectrum(scales.asDiagonal() * A * scales.asDiagonal());
  if (!(values.cwiseAbs().minCoeff() > eigenvalueNoise(values))) return std::nullopt;
  const Vector scaled = scales.cwiseProduct(b);
  const Vector parts = (vectors.transpose() * scaled).cwiseQuotient(values);
  return scales.cwiseProduct(vectors * parts);
}

// The reduction to tridiagonal form loses least when the large entries come first.
Spectrum gradedSpectrum(const Matrix& symmetric) {
  const Index n = symmetric.rows();
  std::vector<Index> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](Index i, Index j) {
    return std::pair(-std::abs(symmetric(i, i)), i) < std::pair(-std::abs(symmetric(j, j)), j);
  });
  Matrix sorted(n, n);
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < n; ++i) sorted(i, j) = symmetric(order[i], order[j]);
  }
  const auto [values, sortedVectors] = spectrum(sorted);
  Matrix vectors(n, n);
  for (Index i = 0; i < n; ++i) vectors.row(order[i]) = sortedVectors.row(i);
  return {values, vectors};
}

double eigenvalueNoise(const Vector& eigenvalues) {
  return relativeNoise(eigenvalues.size()) * eigenvalues.lpNorm<Eigen::Infinity>();
}

Vector partsAlong(const Matrix& Q, const Vector& v) {
  Vector parts = Q.transpose() * v;
  for (Index i = 0; i < parts.size(); ++i) {
    const double terms = Q.col(i).cwiseProduct(v).lpNorm<1>();
    if (std::abs(parts[i]) <= relativeNoise(v.size()) * terms) parts[i] = 0;
  }
  return parts;
}

Matrix shifted(Matrix A, double tau) {
  A.diagonal().array() += tau;
  return A;
}

}  // namespace descent
