#pragma once

#include "methods/entry.hpp"

// The two forms of Newton's method that hybrid-newton can hand over to.

namespace descent {

/// Pure if `chooseStep` is empty, and damped by it otherwise.
Events<Stop> newton(SolverState& state, StepRule chooseStep);

/// How to make a Hessian positive definite.
struct HessianRepair {
  bool byShifting = false;  ///< otherwise by flipping its negative eigenvalues
  double damping = 0;       ///< added to the diagonal in any case
  bool textbook = false;
};

Events<Stop> modifiedNewton(SolverState& state, HessianRepair repair, StepRule chooseStep);

}  // namespace descent
