#pragma once

#include "methods/stochastic/passes.hpp"

namespace descent {

/// Hands an update rule one batch's gradient after another. The rule's points, gradients and steps
/// are all in the units of the passes.
class BatchFeed {
 public:
  explicit BatchFeed(Passes passes) : passes_(std::move(passes)) { beginPass(); }

  const Passes& passes() const { return passes_; }
  const Vector& point() const { return point_; }
  const Vector& gradient() const { return gradient_; }
  /// On the same batch.
  Vector gradientAt(const Vector& point);

  /// α for a step of −α·scaling·g.
  double size(const Vector& scaling);
  /// Takes the step and turns to the next batch. Gives zero if that undid the pass.
  Events<Vector> move(Vector step);

 private:
  void beginPass();

  Passes passes_;
  std::vector<Batch> batches_;
  std::size_t next_ = 0;
  Vector point_;
  Vector gradient_;
  Vector modelGradient_;  ///< the last one measured, in the model's variables
  double size_ = 0;
};

}  // namespace descent
