#pragma once

#include "methods/stochastic/epochs.hpp"
#include "problems/standardization.hpp"

namespace descent {

inline constexpr Heuristic epochSizeControl{
    "epoch-size-control", "step size adapted each epoch",
    "With batches and no given step, grows the size after an epoch that lowers f, shrinks it after "
    "one that does not, and undoes an epoch that doubles f. It is the bold driver rule, once an "
    "epoch, and spares the search for a schedule."};

/// That heuristic. Its sizes are for steps in standardized variables.
class EpochSizeController {
 public:
  explicit EpochSizeController(const Epochs& epochs);

  const Standardization& units() const { return units_; }

  /// A short batch takes a short step.
  double size(Batch batch) const {
    return size_ * static_cast<double>(batch.size()) / static_cast<double>(batchSize_);
  }

  /// Ends an epoch at x, and adapts the size. False if the epoch is undone.
  Events<bool> finishEpoch(Epochs& epochs, Vector x);

 private:
  void adapt(bool gained, int epoch);

  Standardization units_;
  Index batchSize_;
  double size_ = 0;
  double largestSize_ = infinity;
  std::optional<double> peakSize_;  ///< the size at which f first rose
};

/// SGD with that controller in place of a schedule.
Events<Stop> adaptiveSgd(Epochs epochs);

}  // namespace descent
