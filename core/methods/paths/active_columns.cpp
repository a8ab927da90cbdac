#include "methods/paths/active_columns.hpp"

#include <Eigen/Jacobi>
#include <algorithm>

namespace descent {

bool ActiveColumns::add(Index column) {
  // Both are squared sines of the column's angle with the members' span.
  constexpr double cancelsBelow = 1e-5;
  constexpr double dependentBelow = 1e-14;
  const Index k = size();
  if (k == lasso_.rows() - (lasso_.hasIntercept() ? 1 : 0)) return false;

  const auto R = factor_.topLeftCorner(k, k);
  const Vector products = correlations(lasso_.X().col(column));
  const Vector overlap = R.transpose().triangularView<Eigen::Lower>().solve(products);
  const double own = lasso_.curvatures()[column];
  double left = own - overlap.squaredNorm();
  if (left < cancelsBelow * own) left = squaredDistanceTo(column);
  if (left <= dependentBelow * own) return false;

  if (k == factor_.cols()) factor_.conservativeResizeLike(Matrix::Zero(2 * k + 8, 2 * k + 8));
  factor_.col(k).head(k) = overlap;
  factor_(k, k) = std::sqrt(left);
  members_.push_back(column);
  return true;
}

// Dropping a column of R leaves entries below the diagonal, which rotations clear one by one.
void ActiveColumns::remove(Index column) {
  const auto member = std::find(members_.begin(), members_.end(), column);
  const Index position = member - members_.begin();
  members_.erase(member);

  for (Index k = position; k < size(); ++k) factor_.col(k) = factor_.col(k + 1);
  for (Index k = position; k < size(); ++k) {
    Eigen::JacobiRotation<double> rotation;
    rotation.makeGivens(factor_(k, k), factor_(k + 1, k));
    factor_.middleCols(k, size() - k).applyOnTheLeft(k, k + 1, rotation.adjoint());
  }
}

Vector ActiveColumns::residual(const Vector& w) const {
  Vector r = lasso_.target();
  for (const Index j : members_) r -= w[j] * lasso_.X().col(j);
  return r;
}

Vector ActiveColumns::correlations(const Eigen::Ref<const Vector>& values) const {
  Vector products(size());
  for (Index k = 0; k < size(); ++k) products[k] = lasso_.X().col(members_[k]).dot(values);
  return 2 * lasso_.lossScale() * products;
}

Vector ActiveColumns::solve(const Vector& b) const {
  const auto R = factor_.topLeftCorner(size(), size());
  const Vector halfway = R.transpose().triangularView<Eigen::Lower>().solve(b);
  return R.triangularView<Eigen::Upper>().solve(halfway);
}

// Measured on the data, since the factor gives it only as a difference of nearly equal numbers.
double ActiveColumns::squaredDistanceTo(Index column) const {
  Vector left = lasso_.X().col(column);
  for (int round = 0; round < 2; ++round) {
    const Vector mix = solve(correlations(left));
    for (Index k = 0; k < size(); ++k) left -= mix[k] * lasso_.X().col(members_[k]);
  }
  return 2 * lasso_.lossScale() * left.squaredNorm();
}

}  // namespace descent
