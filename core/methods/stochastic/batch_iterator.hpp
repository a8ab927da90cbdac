#pragma once

#include "methods/stochastic/epoch_size_controller.hpp"

namespace descent {

/// Hands an update rule one batch's gradient after another. Without a `size`, the controller
/// chooses one, and the rule's points, gradients and steps are in standardized variables.
class BatchIterator {
 public:
  BatchIterator(Epochs epochs, std::optional<double> size);

  const Epochs& epochs() const { return epochs_; }
  const Vector& point() const { return point_; }
  const Vector& gradient() const { return gradient_; }
  /// On the same batch.
  Vector gradientAt(const Vector& point);

  /// α for a step of −α·scaling·g.
  double size(const Vector& scaling);

  /// Takes the step and turns to the next batch. Gives zero if that undid the epoch.
  Events<Vector> move(Vector step);

 private:
  void beginEpoch();

  Epochs epochs_;
  std::optional<EpochSizeController> controller_;
  Standardization units_;
  std::vector<Batch> batches_;
  std::size_t next_ = 0;
  Vector point_;
  Vector gradient_;
  Vector modelGradient_;  ///< the last one measured, in the problem's variables
  double size_;
};

}  // namespace descent
