#pragma once

#include <vector>

#include "methods/entry.hpp"
#include "problems/finite_sum.hpp"

namespace descent {

/// One update: the gradient on the terms of a batch, and the point x that it led to.
struct BatchUpdate {
  const Problem* problem;
  Batch batch;
  VectorView gradient;
  double size;
  VectorView x;
  double passes;

  std::vector<Index> rows() const { return {batch.begin(), batch.end()}; }
  /// f at x if the data are small, since it costs a pass over them.
  std::optional<double> f() const;
  DESCENT_EVENT("batch", rows(), gradient, size, x, passes, f())
};

/// Deals a finite sum's terms into batches. An epoch uses each term once, and is one iteration.
class Epochs {
 public:
  /// The option `batch`.
  static Option batchOption(std::optional<double> byDefault = {});

  /// Refuses a problem that is not a finite sum.
  Epochs(SolverState& state, const Settings& settings);

  const SolverState& state() const { return state_; }
  Index batchSize() const { return batchSize_; }
  /// The epoch that is under way, from 1.
  int number() const { return state_.iteration() + 1; }
  const Vector& start() const { return state_.x(); }

  /// Every term once, in a new order. The last batch may be short.
  const std::vector<Batch>& shuffledBatches();
  Vector gradient(const Vector& x, Batch batch) const { return sum_.batchGradient(x, batch); }
  BatchUpdate event(Batch batch, const Vector& gradient, double size, const Vector& x);

  /// Ends the epoch at x. False if f is not finite there, which ends the run.
  Events<bool> finishAt(const Vector& x) { return accept(x, assess(x)); }
  // Its two halves, for a heuristic that may undo an epoch.
  Certificate assess(const Vector& x);
  Events<bool> accept(Vector x, Certificate assessment);

  bool done() const { return failure_ || state_.done(); }
  Stop stop() const { return failure_ ? *failure_ : state_.stop(); }

 private:
  SolverState& state_;
  const FiniteSum& sum_;
  Index batchSize_;
  std::vector<Index> order_;
  std::vector<Batch> batches_;
  Index termsSeen_ = 0;  ///< in this epoch
  std::optional<Stop> failure_;
};

}  // namespace descent
