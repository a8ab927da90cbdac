#pragma once

#include "problems/lasso.hpp"

namespace descent {

/// Minimizes the lasso over each weight in turn, once. True if any weight changed.
Events<bool> lassoSweep(const Lasso& lasso, double lambda, Vector& w);

/// Coordinate descent on a function with a gradient, by a search along each axis.
Events<Stop> searchCoordinates(Walker& walker);

}  // namespace descent
