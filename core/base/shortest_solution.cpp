#include "base/shortest_solution.hpp"

#include <numeric>
#include <vector>

#include "base/linear_algebra.hpp"

namespace descent {
namespace {

/// Householder QR in place, with the largest remaining column as each pivot. Gives the rank.
///
/// Unlike Eigen's, it calls a column dependent by what is left of that column's own length, so
/// small units are not mistaken for dependence.
Index triangularize(Matrix& A, Vector& b, std::vector<Index>& order) {
  constexpr double negligible = 1e-12;  // centring or summing columns leaves more than one ε
  const Vector lengths = A.colwise().norm();
  Index rank = 0;
  for (; rank < std::min(A.rows(), A.cols()); ++rank) {
    const Index below = A.rows() - rank;
    Index pivot = rank;
    double largest = 0;
    for (Index j = rank; j < A.cols(); ++j) {
      const double left = A.col(j).tail(below).norm();
      if (left <= negligible * lengths[order[j]]) {
        A.col(j).tail(below).setZero();
      } else if (left > largest) {
        largest = left;
        pivot = j;
      }
    }
    if (largest == 0) break;
    A.col(rank).swap(A.col(pivot));
    std::swap(order[rank], order[pivot]);

    Vector mirror = A.col(rank).tail(below) / largest;
    mirror[0] += std::copysign(1.0, mirror[0]);
    mirror /= mirror.norm();
    for (Index j = rank; j < A.cols(); ++j) {
      A.col(j).tail(below) -= 2 * mirror.dot(A.col(j).tail(below)) * mirror;
    }
    b.tail(below) -= 2 * mirror.dot(b.tail(below)) * mirror;
  }
  return rank;
}

}  // namespace

Vector shortestLeastSquares(Matrix A, Vector b) {
  std::vector<Index> order(A.cols());
  std::iota(order.begin(), order.end(), 0);
  const Index rank = triangularize(A, b, order);
  const auto inBasis = [&](const Vector& column) -> Vector {
    return A.topLeftCorner(rank, rank).triangularView<Eigen::Upper>().solve(column.head(rank));
  };

  Vector pivoted = Vector::Zero(A.cols());
  pivoted.head(rank) = inBasis(b);
  if (0 < rank && rank < A.cols()) {
    // Row j makes column j from the pivots. These columns span the row space of A, and the
    // shortest solution is any solution's shadow on it.
    Matrix recipes = Matrix::Identity(A.cols(), rank);
    for (Index j = rank; j < A.cols(); ++j) recipes.row(j) = inBasis(A.col(j));
    const Vector shadow = recipes * solveLeastSquares(recipes, pivoted);
    // The pivots give up just what the others take, so the fit survives any error in the shadow.
    for (Index j = rank; j < A.cols(); ++j) {
      pivoted[j] = shadow[j];
      pivoted.head(rank) -= shadow[j] * recipes.row(j).transpose();
    }
  }

  Vector x(A.cols());
  for (Index j = 0; j < A.cols(); ++j) x[order[j]] = pivoted[j];
  return x;
}

}  // namespace descent
