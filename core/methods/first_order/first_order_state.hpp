#pragma once

#include <memory>

#include "methods/entry.hpp"
#include "methods/first_order/step_size_controller.hpp"
#include "methods/stochastic/batch_iterator.hpp"

namespace descent {

/// All that an update rule such as momentum or Adam sees of a run. It supplies the gradients and
/// the step size α and carries out the steps, so the rule need not know where they come from.
///
/// A `size` is used as it is, whatever happens to f; without one, heuristics choose it. Given a
/// `batch`, each gradient is that of a few terms, and an iteration is an epoch.
class FirstOrderState {
 public:
  /// The option `size`, with its published default.
  static Option sizeOption(double textbookSize);
  /// Those that choose the size, and then a rule's own.
  static std::vector<Heuristic> heuristics(const std::vector<Heuristic>& own = {});

  FirstOrderState(SolverState& state, const Settings& settings);

  const Vector& x() const { return batches_ ? batches_->point() : state_.x(); }
  Vector zeros() const { return Vector::Zero(x().size()); }
  const Vector& gradient() const { return batches_ ? batches_->gradient() : state_.gradient(); }
  /// The gradient at another point; nothing where it is undefined.
  std::optional<Vector> gradientAt(const Vector& point);

  /// α for a step of −α·g. Ask once a step. Unless given, α is at most `share` over the curvature.
  double size(double share = 1);
  /// The same for a step of −α·scaling·g, coordinate by coordinate.
  double size(const Vector& scaling, double share = 1);

  /// Moves x by `step`, or by less if it must, and gives the step that it took.
  Events<Vector> move(Vector step) {
    return batches_ ? batches_->move(std::move(step)) : moveFullBatch(std::move(step));
  }

  bool done() const { return batches_ ? batches_->epochs().done() : failure_ || state_.done(); }

  Stop stop() const {
    if (batches_) return batches_->epochs().stop();
    return failure_ ? *failure_ : state_.stop();
  }

 private:
  Events<Vector> moveFullBatch(Vector step);

  SolverState& state_;
  std::optional<double> givenSize_;
  std::optional<StepSizeController> controller_;
  std::unique_ptr<BatchIterator> batches_;
  std::optional<Stop> failure_;
  int idleSteps_ = 0;  ///< how many steps in a row have been too small to change x
};

}  // namespace descent
