#include "methods/paths/active_set.hpp"

#include <Eigen/Jacobi>

namespace descent {
namespace {

struct ActiveSetChange {
  Index index;
  bool enters;
  double lambda;
  DESCENT_EVENT("active-set", index, enters, lambda)
};

/// A column this close to the span of the others, in squared sine, counts as dependent on them.
constexpr double dependentBelow = 1e-13;

}  // namespace

ActiveSet::ActiveSet(const Lasso& lasso)
    : lasso_(lasso), w_(Vector::Zero(lasso.columns())), signs_(w_) {}

Events<bool> ActiveSet::solve(double lambda) {
  const Index mostMoves = 100 + 20 * std::min(lasso_.rows(), lasso_.columns());
  for (Index move = 0; move < mostMoves; ++move) {
    // Head for the minimizer with these signs, but let no weight cross zero on the way.
    const Vector direction = newtonDirection(lambda);
    const Crossing crossing = firstCrossing(direction);
    advance(direction, std::min(1.0, crossing.step));
    if (crossing.step <= 1) {
      const Index left = remove(crossing.position);
      co_yield ActiveSetChange{left, false, lambda};
      if (crossing.step == 0) co_return false;  // only rounding had let it in
      continue;
    }

    const Vector pull = lasso_.correlations(residual());
    const Index entering = strongestOutsider(pull, lambda);
    if (entering < 0) co_return true;
    const double side = sign(pull[entering]);
    while (!add(entering, side)) {
      const Index left = makeRoomFor(entering, side);
      if (left < 0) co_return false;
      co_yield ActiveSetChange{left, false, lambda};
    }
    co_yield ActiveSetChange{entering, true, lambda};
  }
  co_return false;
}

Vector ActiveSet::residual() const {
  Vector r = lasso_.target();
  for (const Index j : members_) r -= w_[j] * lasso_.X().col(j);
  return r;
}

// Solving for the change rather than the weights corrects earlier rounding as it goes.
Vector ActiveSet::newtonDirection(double lambda) const {
  const Vector r = residual();
  Vector direction(size());
  for (Index k = 0; k < size(); ++k) {
    const Index j = members_[k];
    direction[k] = 2 * lasso_.lossScale() * lasso_.X().col(j).dot(r) - lambda * signs_[j];
  }
  const auto R = factor_.topLeftCorner(size(), size());
  direction = R.transpose().triangularView<Eigen::Lower>().solve(direction);
  return R.triangularView<Eigen::Upper>().solve(direction);
}

/// The column that R would gain above its diagonal.
Vector ActiveSet::overlapWith(Index column) const {
  Vector products(size());
  for (Index k = 0; k < size(); ++k) {
    products[k] = 2 * lasso_.lossScale() * lasso_.X().col(members_[k]).dot(lasso_.X().col(column));
  }
  const auto R = factor_.topLeftCorner(size(), size());
  return R.transpose().triangularView<Eigen::Lower>().solve(products);
}

/// The zero weight with most to gain from moving, or −1 if none pulls harder than λ.
Index ActiveSet::strongestOutsider(const Vector& pull, double lambda) const {
  // A smaller excess, per unit length of the column, is rounding in the correlation.
  double strongest = 16 * epsilon * std::sqrt(2 * lasso_.lossScale()) * lasso_.target().norm();
  Index found = -1;
  for (Index j = 0; j < pull.size(); ++j) {
    if (signs_[j] != 0 || lasso_.curvatures()[j] == 0) continue;
    const double excess = (std::abs(pull[j]) - lambda) / std::sqrt(lasso_.curvatures()[j]);
    if (excess > strongest) {
      strongest = excess;
      found = j;
    }
  }
  return found;
}

ActiveSet::Crossing ActiveSet::firstCrossing(const Vector& direction) const {
  Crossing first;
  for (Index k = 0; k < size(); ++k) {
    const Index j = members_[k];
    if (signs_[j] * direction[k] >= 0) continue;
    const double step = std::abs(w_[j] / direction[k]);
    if (step < first.step) first = {k, step};
  }
  return first;
}

void ActiveSet::advance(const Vector& direction, double step) {
  for (Index k = 0; k < size(); ++k) w_[members_[k]] += step * direction[k];
}

/// False, with nothing changed, if the column depends on the members.
bool ActiveSet::add(Index column, double side) {
  const Vector overlap = overlapWith(column);
  const double own = lasso_.curvatures()[column];
  const double left = own - overlap.squaredNorm();
  const Index fullRank = lasso_.rows() - (lasso_.hasIntercept() ? 1 : 0);
  if (left <= dependentBelow * own || size() == fullRank) return false;

  const Index k = size();
  if (k == factor_.cols()) factor_.conservativeResizeLike(Matrix::Zero(2 * k + 8, 2 * k + 8));
  factor_.col(k).head(k) = overlap;
  factor_(k, k) = std::sqrt(left);
  members_.push_back(column);
  signs_[column] = side;
  return true;
}

/// Drops a member and rotates the factor back to triangular form. Gives the member's column.
Index ActiveSet::remove(Index position) {
  const Index column = members_[position];
  members_.erase(members_.begin() + position);
  w_[column] = signs_[column] = 0;

  for (Index k = position; k < size(); ++k) factor_.col(k) = factor_.col(k + 1);
  for (Index k = position; k < size(); ++k) {
    Eigen::JacobiRotation<double> rotation;
    rotation.makeGivens(factor_(k, k), factor_(k + 1, k));
    factor_.middleCols(k, size() - k).applyOnTheLeft(k, k + 1, rotation.adjoint());
  }
  return column;
}

/// Trades the members' weights for that of a column in their span. The fit stays and the penalty
/// falls, until a member reaches zero and leaves. Gives its column, or −1.
Index ActiveSet::makeRoomFor(Index column, double side) {
  const auto R = factor_.topLeftCorner(size(), size());
  const Vector mix = R.triangularView<Eigen::Upper>().solve(overlapWith(column));
  double saving = -1;
  for (Index k = 0; k < size(); ++k) saving += side * signs_[members_[k]] * mix[k];
  if (saving <= 1e-10) {  // a tie, as between duplicates
    w_[column] = 0;
    return -1;
  }

  const Vector direction = -side * mix;
  const Crossing crossing = firstCrossing(direction);
  advance(direction, crossing.step);
  w_[column] += side * crossing.step;
  return remove(crossing.position);
}

}  // namespace descent
