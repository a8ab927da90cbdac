#pragma once

#include "run/curvature.hpp"

// The two forms of Newton's method that hybrid-newton can hand over to.

namespace descent {

/// Pure if `chooseStep` is empty, and damped by it otherwise.
Events<Stop> newton(Walker& walker, StepRule chooseStep);

/// How to make a Hessian positive definite.
struct HessianRepair {
  bool byShifting = false;  ///< otherwise by flipping its negative eigenvalues
  double damping = 0;       ///< added to the diagonal in any case
};

Events<Stop> modifiedNewton(Walker& walker, HessianRepair repair, StepRule chooseStep);

}  // namespace descent
