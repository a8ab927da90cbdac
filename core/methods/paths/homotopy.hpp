#pragma once

#include "methods/paths/active_columns.hpp"

namespace descent {

/// A point that slides along the lasso's path as λ falls.
///
/// While the active set stays the same, the weights and the correlations move in a straight line
/// to a target: the least-squares fit on the active columns, which they would reach at λ = 0.
class LassoHomotopy {
 public:
  /// A column that enters or leaves, and where. Column −1 at λ = 0 means that none does.
  struct Change {
    Index column = -1;
    double lambda = 0;
  };

  /// Starts at λmax with nothing active. Unless `keepsSigns`, a weight may pass through zero.
  LassoHomotopy(const LeastSquares& lasso, bool keepsSigns);

  double lambda() const { return lambda_; }
  const Vector& weights() const { return current_.weights; }
  const Vector& correlations() const { return current_.correlations; }
  bool isActive(Index column) const { return signs_[column] != 0; }

  /// The first change on the way to the target. Of several that are due now, the lowest column's.
  Change nextChange() const;
  /// Moves towards the target, no further than the next change.
  void advanceTo(Change stop);
  /// Lets a column in or out, and aims at the new target. False if it adds nothing to the others.
  bool toggle(Index column);

 private:
  struct Fit {
    Vector weights;
    Vector correlations;
  };

  double entersAt(Index column) const;
  double leavesAt(Index column) const;
  void updateTarget();

  const LeastSquares& lasso_;
  bool keepsSigns_;
  const Vector& lengths_;
  ActiveColumns active_;
  Vector signs_;                 ///< zero outside the active set
  std::vector<bool> dependent_;  ///< found to lie in the span of the active columns
  Index newest_ = -1;            ///< the column that entered, if nothing has happened since
  double lambda_;
  Fit current_;
  Fit target_;
  double noise_ = 0;  ///< the rounding error in the correlation of a column of length 1
};

}  // namespace descent
