#pragma once

#include "methods/paths/active_columns.hpp"

namespace descent {

/// Solves the lasso exactly by finding which weights are non-zero, and with which signs (Osborne,
/// Presnell and Turlach, 2000). Given those, the weights solve a linear system.
///
/// Every move lowers the objective, so ties and dependent columns cannot make it cycle. The set
/// and its Cholesky factor carry over from one λ to the next, where little changes.
class ActiveSet {
 public:
  explicit ActiveSet(const Lasso& lasso);

  /// Moves the weights to the minimizer at λ. False if rounding kept it from finishing.
  Events<bool> solve(double lambda);

  const Vector& weights() const { return w_; }

 private:
  /// The first member whose weight reaches zero along a direction, and how far along that is.
  struct Crossing {
    Index position = -1;
    double step = infinity;
  };

  Vector newtonDirection(double lambda) const;
  Index strongestOutsider(const Vector& pull, double lambda) const;
  Crossing firstCrossing(const Vector& direction) const;
  void advance(const Vector& direction, double step);
  Index remove(Index position);
  Index makeRoomFor(Index column, double side);

  const Lasso& lasso_;
  Vector w_;
  Vector signs_;  ///< zero outside the set
  ActiveColumns members_;
};

}  // namespace descent
