#pragma once

#include <vector>

#include "base/events.hpp"
#include "problems/least_squares.hpp"

namespace descent {

struct ActiveSetChange {
  Index index;
  bool enters;
  double lambda;
  DESCENT_EVENT("active-set", index, enters, lambda)
};

/// Independent columns of X, with the Cholesky factor of the loss's Hessian H over them.
///
/// With k members, one joins or leaves for O(k²) work on the factor, where factorizing afresh
/// would take O(k³). Vectors of length k are in the members' order.
class ActiveColumns {
 public:
  explicit ActiveColumns(const LeastSquares& lasso) : lasso_(lasso) {}

  Index size() const { return static_cast<Index>(members_.size()); }
  Index operator[](Index position) const { return members_[position]; }
  const std::vector<Index>& columns() const { return members_; }

  /// False, with nothing changed, if the column depends on the members.
  bool add(Index column) { return add(column, correlations(lasso_.X().col(column))); }
  /// The same, given the column's entries of H beside the members.
  bool add(Index column, Vector products);
  void remove(Index column);

  /// The members' correlations with any vector of one number a row.
  Vector correlations(const Eigen::Ref<const Vector>& values) const;
  /// H⁻¹b
  Vector solve(Vector b) const;
  /// The combination of the members that comes nearest to a column.
  Vector mixOf(Index column) const { return solve(correlations(lasso_.X().col(column))); }

 private:
  Vector solveTransposed(Vector b) const;
  double squaredDistanceTo(Index column) const;

  const LeastSquares& lasso_;
  std::vector<Index> members_;
  std::vector<Vector> factor_;  ///< the columns of R down to its diagonal, with RᵀR = H
};

}  // namespace descent
