#pragma once

#include "solver/solver_state.hpp"

namespace descent {

/// Notices a run that circles or creeps among points that only rounding tells apart.
class StallDetector {
 public:
  /// Call it once an iteration.
  bool hasStalled(const SolverState& state) {
    constexpr int patience = 50;
    const double optimality = state.iterate().optimality;
    ++idle_;
    if (state.f() + 1e-13 * std::abs(state.f()) < lowest_) {
      lowest_ = state.f();
      idle_ = 0;
    }
    if (optimality * (1 + 1e-6) < leastOptimality_) {
      leastOptimality_ = optimality;
      idle_ = 0;
    }
    return idle_ > patience;
  }

 private:
  double lowest_ = infinity;
  double leastOptimality_ = infinity;
  int idle_ = 0;
};

}  // namespace descent
