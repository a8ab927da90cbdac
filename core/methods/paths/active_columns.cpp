#include "methods/paths/active_columns.hpp"

#include <algorithm>

#include "kernels/columns.hpp"
#include "kernels/vectors.hpp"

namespace descent {

bool ActiveColumns::add(Index column, Vector products) {
  // Both are squared sines of the column's angle with the members' span.
  constexpr double cancelsBelow = 1e-5;
  constexpr double dependentBelow = 1e-14;
  const Index k = size();
  if (k == lasso_.rows() - (lasso_.hasIntercept() ? 1 : 0)) return false;

  Vector overlap = solveTransposed(std::move(products));
  const double own = lasso_.curvatures()[column];
  double left = own - dot(overlap, overlap);
  if (left < cancelsBelow * own) left = squaredDistanceTo(column);
  if (left <= dependentBelow * own) return false;

  overlap.conservativeResize(k + 1);
  overlap[k] = std::sqrt(left);
  factor_.push_back(std::move(overlap));
  members_.push_back(column);
  return true;
}

// Dropping a column of R leaves entries below the diagonal, which rotations clear one by one.
void ActiveColumns::remove(Index column) {
  const auto member = std::find(members_.begin(), members_.end(), column);
  const Index position = member - members_.begin();
  members_.erase(member);
  factor_.erase(factor_.begin() + position);

  Vector cosines(size());
  Vector sines(size());
  for (Index k = position; k < size(); ++k) {
    Vector& r = factor_[k];
    double upper = r[position];
    for (Index i = position; i < k; ++i) {
      r[i] = cosines[i] * upper + sines[i] * r[i + 1];
      upper = cosines[i] * r[i + 1] - sines[i] * upper;
    }
    r[k] = std::hypot(upper, r[k + 1]);
    cosines[k] = upper / r[k];
    sines[k] = r[k + 1] / r[k];
  }
}

Vector ActiveColumns::correlations(const Eigen::Ref<const Vector>& values) const {
  return 2 * lasso_.lossScale() * Columns(lasso_.X(), members_).dots(values.data());
}

/// R⁻ᵀb
Vector ActiveColumns::solveTransposed(Vector b) const {
  for (Index k = 0; k < size(); ++k) {
    b[k] = (b[k] - dot(factor_[k].data(), b.data(), k)) / factor_[k][k];
  }
  return b;
}

Vector ActiveColumns::solve(Vector b) const {
  b = solveTransposed(std::move(b));
  for (Index k = size() - 1; k >= 0; --k) {
    b[k] /= factor_[k][k];
    addMultiple(b.data(), -b[k], factor_[k].data(), k);
  }
  return b;
}

// Measured on the data, since the factor gives it only as a difference of nearly equal numbers.
double ActiveColumns::squaredDistanceTo(Index column) const {
  Vector left = lasso_.X().col(column);
  for (int round = 0; round < 2; ++round) {
    const Vector mix = solve(correlations(left));
    left = difference(left, Columns(lasso_.X(), members_).times(mix.data()));
  }
  return 2 * lasso_.lossScale() * left.squaredNorm();
}

}  // namespace descent
