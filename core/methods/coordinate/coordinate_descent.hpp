#pragma once

#include "methods/entry.hpp"
#include "problems/least_squares.hpp"

namespace descent {

/// Minimizes the lasso over each weight in turn, once. True if any weight changed.
Events<bool> lassoSweep(const LeastSquares& lasso, double lambda, Vector& w);

/// Coordinate descent on a function with a gradient, by a search along each axis. If `centred`, a
/// linear model's intercept follows each weight.
Events<Stop> searchCoordinates(SolverState& state, bool centred);

}  // namespace descent
