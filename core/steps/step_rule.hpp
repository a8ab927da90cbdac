#pragma once

#include <functional>

#include "steps/ray.hpp"

namespace descent {

/// A step that a rule has tried, with the point it leads to.
struct Trial {
  double step;
  double f;
  bool accepted;
  VectorView x;
  DESCENT_EVENT("trial", step, f, accepted, x)
};

/// A step rule's answer: a step size at which f is finite, or why there is none.
struct Step {
  double size = 0;
  Status failure = Status::running;
  const char* reason = "";

  static Step taken(double size) { return {size}; }
  static Step stalled(
      const char* reason = "no step in this direction lowers f by more than rounding error") {
    return {0, Status::stalled, reason};
  }
  static Step diverged() {
    return {0, Status::diverged, "the next step lands where f is too large to compute"};
  }
  static Step unbounded() {
    return {0, Status::noMinimizer,
            "f keeps falling along this line, so it seems to have no minimum"};
  }

  bool found() const { return failure == Status::running; }
  Stop stop(const SolverState& state) const { return state.stopWith(failure, reason); }
};

/// Chooses how far to go along each ray. It may remember things from one ray to the next.
using StepRule = std::function<Events<Step>(Ray&)>;

/// Takes t whatever it does to f, halving it only to stay where f is defined.
Events<Step> fixedStep(Ray& ray, double t);

}  // namespace descent
