#pragma once

#include "methods/stochastic/schedule.hpp"
#include "problems/standard_units.hpp"

namespace descent {

/// One update: the gradient on the cases `rows`, and the point x that it led to.
struct BatchUpdate {
  const LinearModel* model;
  Batch rows;
  VectorView gradient;
  double size;
  VectorView x;
  double passes;

  static constexpr std::string_view kind = "batch";
  /// Adds f at x if the data are small, and only for somebody who is watching: it costs a pass.
  void writeFields(Writer& out) const;
};

/// Deals a model's cases into batches, pass after pass, and keeps the step size.
///
/// A schedule is followed as it is. Without one, steps are taken in standard units, and their size
/// grows a little after a pass that lowers f and shrinks after one that does not.
class Passes {
 public:
  /// The option `batch`.
  static Option batchOption(std::optional<double> byDefault = {});

  /// Refuses a problem that is not a model on data.
  Passes(Walker& walker, const Settings& settings, std::optional<Schedule> schedule);

  const LinearModel& model() const { return model_; }
  const StandardUnits& units() const { return units_; }
  bool isScheduled() const { return schedule_.has_value(); }
  /// Where the next pass begins.
  const Vector& start() const { return walker_.x(); }

  /// Every case once, in a new order. The last batch may be short.
  const std::vector<Batch>& shuffledBatches();
  double size(Batch batch) const;
  BatchUpdate announce(Batch batch, const Vector& gradient, double size, const Vector& x);
  /// Completes an iteration at x. False if the pass went so wrong that it is undone.
  Events<bool> finishAt(Vector x);

  bool done() const { return failure_ || walker_.done(); }
  Stop stop() const { return failure_ ? *failure_ : walker_.stop(); }

 private:
  void adaptSize(bool gained);

  Walker& walker_;
  const LinearModel& model_;
  std::optional<Schedule> schedule_;
  StandardUnits units_;
  Index batchSize_;
  std::vector<Index> order_;
  std::vector<Batch> batches_;
  Index casesSeen_ = 0;  ///< in this pass
  std::optional<Stop> failure_;

  double size_ = 0;
  double largestSize_ = 0;
  std::optional<double> peakSize_;  ///< the size at which f first rose
};

}  // namespace descent
