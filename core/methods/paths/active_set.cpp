#include "methods/paths/active_set.hpp"

namespace descent {

ActiveSet::ActiveSet(const Lasso& lasso)
    : lasso_(lasso), w_(Vector::Zero(lasso.columns())), signs_(w_), members_(lasso) {}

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

    const Vector pull = lasso_.correlations(members_.residual(w_));
    const Index entering = strongestOutsider(pull, lambda);
    if (entering < 0) co_return true;
    const double side = sign(pull[entering]);
    while (!members_.add(entering)) {
      const Index left = makeRoomFor(entering, side);
      if (left < 0) co_return false;
      co_yield ActiveSetChange{left, false, lambda};
    }
    signs_[entering] = side;
    co_yield ActiveSetChange{entering, true, lambda};
  }
  co_return false;
}

// Solving for the change rather than the weights corrects earlier rounding as it goes.
Vector ActiveSet::newtonDirection(double lambda) const {
  Vector pull = members_.correlations(members_.residual(w_));
  for (Index k = 0; k < members_.size(); ++k) pull[k] -= lambda * signs_[members_[k]];
  return members_.solve(pull);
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
  for (Index k = 0; k < members_.size(); ++k) {
    const Index j = members_[k];
    if (signs_[j] * direction[k] >= 0) continue;
    const double step = std::abs(w_[j] / direction[k]);
    if (step < first.step) first = {k, step};
  }
  return first;
}

void ActiveSet::advance(const Vector& direction, double step) {
  for (Index k = 0; k < members_.size(); ++k) w_[members_[k]] += step * direction[k];
}

/// Gives the column of the member that it drops.
Index ActiveSet::remove(Index position) {
  const Index column = members_[position];
  members_.remove(column);
  w_[column] = signs_[column] = 0;
  return column;
}

/// Trades the members' weights for that of a column in their span. The fit stays and the penalty
/// falls, until a member reaches zero and leaves. Gives its column, or −1.
Index ActiveSet::makeRoomFor(Index column, double side) {
  const Vector mix = members_.mixOf(column);
  double saving = -1;
  for (Index k = 0; k < members_.size(); ++k) saving += side * signs_[members_[k]] * mix[k];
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
