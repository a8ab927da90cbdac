#include "base/normal_equations.hpp"

#include "base/shortest_solution.hpp"

namespace descent {
namespace {

/// The lower triangle of AᵀA, at half the cost of the whole.
Matrix lowerGram(const Matrix& A) {
  Matrix gram = Matrix::Zero(A.cols(), A.cols());
  gram.selfadjointView<Eigen::Lower>().rankUpdate(A.transpose());
  return gram;
}

}  // namespace

NormalEquations::NormalEquations(const Matrix& X)
    : X_(X), products_(isWide() ? lowerGram(X.transpose()) : lowerGram(X)) {}

void NormalEquations::setShift(double mu) {
  mu_ = mu;
  Matrix gram = shifted(products_, mu);
  // Forming the matrix squares the condition number. Insisting that it stay positive definite
  // with a slightly smaller diagonal leaves nearly dependent columns to QR.
  constexpr double margin = 1e-11;
  gram.diagonal() *= 1 - margin;
  gram_ = PositiveDefinite::factorize(gram);
}

Vector NormalEquations::solve(const Vector& y) const {
  std::optional<Vector> w = gram_ ? solveByCholesky(y) : std::nullopt;
  return w ? *std::move(w) : solveByQR(y);
}

// Each round solves for the error that is left, measured on X itself. That wins back the digits
// lost to the margin and to rounding, or shows that they cannot be won back.
std::optional<Vector> NormalEquations::solveByCholesky(const Vector& y) const {
  constexpr int mostRounds = 4;
  Vector w = Vector::Zero(X_.cols());
  Vector dual = Vector::Zero(X_.rows());  // w = Xᵀ·dual
  for (int round = 0; round < mostRounds; ++round) {
    const Vector residual = y - X_ * w;
    Vector correction;
    if (isWide()) {
      const Vector change = gram_->solve(residual - mu_ * dual);
      dual += change;
      correction = X_.transpose() * change;
    } else {
      correction = gram_->solve(X_.transpose() * residual - mu_ * w);
    }
    w += correction;
    if (correction.norm() <= 1e-9 * w.norm()) return w;
  }
  return std::nullopt;
}

// The penalty becomes extra rows or, for a wide X, extra unknowns that take up the residuals.
Vector NormalEquations::solveByQR(const Vector& y) const {
  if (mu_ == 0) return shortestLeastSquares(X_, y);
  if (mu_ == infinity) return Vector::Zero(X_.cols());
  Matrix A = Matrix::Zero(X_.rows() + (isWide() ? 0 : size()), X_.cols() + (isWide() ? size() : 0));
  A.topLeftCorner(X_.rows(), X_.cols()) = X_;
  A.bottomRightCorner(size(), size()).diagonal().setConstant(std::sqrt(mu_));
  Vector b = Vector::Zero(A.rows());
  b.head(y.size()) = y;
  return shortestLeastSquares(std::move(A), std::move(b)).head(X_.cols());
}

}  // namespace descent
