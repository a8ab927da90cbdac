#pragma once

#include "methods/paths/active_columns.hpp"
#include "methods/paths/working_set.hpp"

namespace descent {

/// Solves the lasso exactly by finding which weights are non-zero, and with which signs (Osborne,
/// Presnell and Turlach, 2000). Given those, the weights solve a linear system.
///
/// Every move lowers the objective, so ties and dependent columns cannot make it cycle. The set
/// and its Cholesky factor carry over from one λ to the next, where little changes.
class ActiveSet {
 public:
  /// `solves` is roughly how many values of λ will come, and `tolerance` the gap they must reach.
  ActiveSet(const LeastSquares& lasso, double tolerance, std::size_t solves);

  /// Moves the weights to the minimizer at λ. False if rounding kept it from finishing.
  Events<bool> solve(double lambda);

  const Vector& weights() const { return w_; }
  /// The duality gap of the last solution.
  Certificate certify(double lambda) const { return candidates_.certify(lambda); }

 private:
  /// The first member whose weight reaches zero along a direction, and how far along that is.
  struct Crossing {
    Index position = -1;
    double step = infinity;
  };

  Events<bool> solveAmongCandidates(double lambda);
  Events<bool> descend(double lambda, Index entrants);
  bool add(Index column, double side);
  Crossing firstCrossing(const Vector& direction) const;
  void advance(const Vector& direction, double step);
  Index remove(Index position);
  Index makeRoomFor(Index column, double side);

  Index mostMoves_;
  Vector w_;
  Vector signs_;  ///< zero outside the set
  ActiveColumns members_;
  WorkingSet candidates_;
};

}  // namespace descent
