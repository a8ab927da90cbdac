#include "methods/paths/active_set.hpp"

namespace descent {

ActiveSet::ActiveSet(const LeastSquares& lasso, double tolerance, std::size_t solves)
    : mostMoves_(100 + 20 * std::min(lasso.rows(), lasso.columns())),
      w_(Vector::Zero(lasso.columns())),
      signs_(w_),
      members_(lasso),
      candidates_(lasso, tolerance, solves) {}

Events<bool> ActiveSet::solve(double lambda) {
  candidates_.applyStrongRule(lambda);
  for (Index round = 0; round < mostMoves_; ++round) {
    const bool settled = co_await solveAmongCandidates(lambda);
    // The candidates know the members only by their weights.
    for (Index k = members_.size() - 1; k >= 0; --k) {
      if (w_[members_[k]] != 0) continue;
      const Index left = remove(k);
      co_yield ActiveSetChange{left, false, lambda};
    }
    if (!settled) candidates_.update(w_, lambda);
    if (!candidates_.expand(lambda)) co_return settled;
  }
  co_return false;
}

Events<bool> ActiveSet::solveAmongCandidates(double lambda) {
  Index entrants = 0;
  for (Index move = 0; move < mostMoves_; ++move) {
    const bool moved = co_await descend(lambda, entrants);
    if (!moved) co_return false;
    candidates_.update(w_, lambda);

    // A large set changes by many columns from one λ to the next, so it takes several at once.
    const std::vector<Index> entering = candidates_.violators(lambda, 1 + members_.size() / 16);
    if (entering.empty()) co_return true;
    entrants = 0;
    for (const Index column : entering) {
      const double side = sign(candidates_.correlations()[column]);
      bool added = add(column, side);
      if (!added && entrants > 0) break;
      while (!added) {
        const Index left = makeRoomFor(column, side);
        if (left < 0) break;
        co_yield ActiveSetChange{left, false, lambda};
        added = add(column, side);
      }
      if (!added) co_return false;
      co_yield ActiveSetChange{column, true, lambda};
      ++entrants;
      if (w_[column] != 0) break;  // it traded places, so the others' claims are out of date
    }
  }
  co_return false;
}

/// Heads for the minimizer with these signs, but lets no weight cross zero on the way. False if
/// all the entrants leave without a step, which shows that only rounding had let them in.
Events<bool> ActiveSet::descend(double lambda, Index entrants) {
  // Solving for the change rather than the weights corrects earlier rounding as it goes.
  const auto imbalance = [&] {
    Vector excess(members_.size());
    for (Index k = 0; k < excess.size(); ++k) {
      excess[k] = candidates_.correlations()[members_[k]] - lambda * signs_[members_[k]];
    }
    return excess;
  };

  for (double remaining = 1;;) {
    const Vector direction = members_.solve(remaining * imbalance());
    const Crossing crossing = firstCrossing(direction);
    advance(direction, std::min(1.0, crossing.step));
    if (crossing.step > 1) co_return true;

    const Index left = remove(crossing.position);
    co_yield ActiveSetChange{left, false, lambda};
    entrants = crossing.step > 0 ? -1 : entrants - 1;
    if (entrants == 0) co_return false;
    remaining *= 1 - crossing.step;
  }
}

/// False, with nothing changed, if the column depends on the members.
bool ActiveSet::add(Index column, double side) {
  if (!members_.add(column, candidates_.products(column, members_.columns()))) return false;
  signs_[column] = side;
  return true;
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
