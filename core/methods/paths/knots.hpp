#pragma once

#include "methods/paths/grid.hpp"
#include "methods/paths/homotopy.hpp"

namespace descent {

/// Records the knots of LARS as a run's iterations, and judges the path by their duality gaps.
class KnotRecorder {
 public:
  KnotRecorder(SolverState& state, const LeastSquares& lasso, bool isLasso)
      : state_(state),
        lasso_(lasso),
        isLasso_(isLasso),
        end_(lasso.lambda().value_or(0)),
        gaps_(state.rules().tolerance) {}

  /// The λ at which the path ends: the problem's, or zero.
  double end() const { return end_; }

  /// True if this knot is the last.
  Events<bool> record(const LassoHomotopy& path);

  /// The ending of a path that has reached its end.
  Stop stop() const;

 private:
  SolverState& state_;
  const LeastSquares& lasso_;
  bool isLasso_;
  double end_;
  GapRecord gaps_;
};

}  // namespace descent
