#pragma once

#include "methods/paths/active_set.hpp"

namespace descent {

struct LassoSolution {
  Certificate certificate;
  int sweeps;
};

/// Solves the lasso at λ, by the active set if there is one, and then by coordinate descent on w
/// for as long as the gap is above the tolerance.
Events<LassoSolution> solveLasso(const LeastSquares& lasso, double lambda, double tolerance,
                                 ActiveSet* activeSet, Vector& w);

}  // namespace descent
