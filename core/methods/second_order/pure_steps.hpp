#pragma once

#include "methods/entry.hpp"

namespace descent {

/// Takes Newton's steps with no safeguard, and explains what went wrong when something does.
class PureNewtonSteps {
 public:
  explicit PureNewtonSteps(SolverState& state) : state_(state), startValue_(state.f()) {}

  /// Moves along the ray by t, whatever that does to f. Gives the stop if f is undefined there.
  Events<std::optional<Stop>> take(Ray& ray, double t);

  /// The ending for a Hessian that gives no step.
  Stop unsolvable(const Matrix& hessian) const;
  /// The ending for a direction that no line search can use.
  Stop uphill() const;
  /// The convergence test's ending, with what the steps did if it is a failure.
  Stop stop() const { return explained(state_.stop()); }

 private:
  Stop explained(Stop stop) const;

  SolverState& state_;
  double startValue_;
  int climbs_ = 0;
  Vector previous_;
  bool cycles_ = false;
};

}  // namespace descent
