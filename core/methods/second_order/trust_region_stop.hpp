#pragma once

#include "methods/second_order/trust_subproblem.hpp"
#include "solver/solver_state.hpp"
#include "solver/stall_detector.hpp"

namespace descent {

/// When the trust-region method ends. A zero gradient is not yet the end if f clearly curves down
/// in some direction.
class TrustRegionStop {
 public:
  explicit TrustRegionStop(const SolverState& state) : state_(state) {}

  /// Whether the run ends here whatever the Hessian is. Ask once an iteration.
  bool isDue() {
    if (!state_.done()) return stalled_ = stall_.hasStalled(state_);
    stall_.hasStalled(state_);
    return state_.stop().status != Status::converged ||
           state_.iteration() >= state_.rules().maxIterations;
  }

  bool isAtMinimum(const TrustSubproblem& model) const {
    if (!state_.done()) return false;
    const double clearly =
        std::max(1e-10 * model.hessian().norm(), std::sqrt(state_.gradient().norm()));
    return !(model.negativeCurvature() < -clearly);
  }

  Stop reason() const {
    if (state_.done()) return state_.stop();
    return state_.stopWith(Status::stalled,
                           stalled_ ? "the steps change f by rounding error alone"
                                    : "the trust region has shrunk to rounding error, and no step "
                                      "in it lowers f as the model predicts");
  }

 private:
  const SolverState& state_;
  StallDetector stall_;
  bool stalled_ = false;
};

}  // namespace descent
