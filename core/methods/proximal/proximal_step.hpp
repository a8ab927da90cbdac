#pragma once

#include "problems/lasso.hpp"

namespace descent {

/// How much a move in each weight counts: aⱼ, which makes a method blind to the columns' units,
/// or 1 for the textbook's method.
Vector weightMetric(const Lasso& lasso, bool scaled);

/// A gradient step on the loss, then the soft threshold. Together they minimize the penalty plus
/// a quadratic that touches the loss at the starting point.
class ProximalStep {
 public:
  /// A given size is used as it is. Without one, weight j steps by size/aⱼ, and the size is the
  /// largest tried that keeps the quadratic above the loss. FISTA without restarts is proved
  /// to converge only if the size never grows.
  ProximalStep(const Lasso& lasso, std::optional<double> size, bool mayGrow = true);

  Events<Vector> from(const Vector& w);
  const Vector& metric() const { return metric_; }

 private:
  double curvatureAlong(const Vector& move) const;

  const Lasso& lasso_;
  bool adaptive_;
  bool grows_;
  double size_;
  Vector metric_;
};

/// Ends an iteration at the weights w. Gives a reason to stop, if the move itself is one.
Events<std::optional<Stop>> acceptWeights(Walker& walker, const Lasso& lasso, const Vector& w);

Option proximalSizeOption();

}  // namespace descent
