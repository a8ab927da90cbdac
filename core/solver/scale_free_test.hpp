#pragma once

#include <optional>

#include "solver/relative_error.hpp"
#include "solver/stop.hpp"

namespace descent {

/// The test of convergence for a smooth problem with no `tolerance`. A gradient's size depends on
/// the units of f and x, so this asks instead whether Newton's step is short: see `relativeError`.
///
/// That step costs a Hessian, so it is worked out only when the gradient suggests that it may pass.
class ScaleFreeTest {
 public:
  /// The reason to stop at the current point, if there is one.
  std::optional<Stop> check(SolverState& state);

  /// Takes a last look at a run that has ended. One that could go no further may be close enough,
  /// and one that has converged may only have met a plateau.
  Stop conclude(SolverState& state, Stop stop);

  /// Whether the latest Newton step found f flat along some direction.
  bool isSingular() const { return isSingular_; }

 private:
  bool isDue(const SolverState& state, double relativeGradient) const;
  bool isOnPlateau(SolverState& state) const;

  double nextGradient_ = targetAccuracy.relative;
  int nextIteration_ = 1;
  bool hasEstimate_ = false;
  double startValue_ = 0;
  double previousValue_ = infinity;
  double previousGradient_ = 1;
  // At the last estimate.
  bool isSingular_ = false;
  bool seemedEndless_ = false;
  double lastValue_ = infinity;
  double lastError_ = infinity;
};

}  // namespace descent
