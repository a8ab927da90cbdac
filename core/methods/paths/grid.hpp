#pragma once

#include <vector>

#include "methods/entry.hpp"
#include "methods/paths/gap_record.hpp"

// What the methods that solve at many values of λ share.

namespace descent {

/// The solution at one λ. The iterate that follows holds its weights.
struct PathPoint {
  double lambda;
  Index nonzero;
  int sweeps;  ///< of coordinate descent
  double gap;
  DESCENT_EVENT("path-point", lambda, nonzero, sweeps, gap)
};

/// `lambdas`, `count` and `depth`, followed by a method's own options.
Options gridOptions(const Options& own = {});

/// Whether it is a linear model, and one whose path can go down to its λ.
bool hasPath(const Problem& problem);

/// The values of λ that those options ask for, falling.
std::vector<double> readGrid(const LinearModel& model, const Settings& settings);

/// Whether the spec leaves the grid's last λ to the default.
bool hasDefaultEnd(const LinearModel& model, const Settings& settings);

/// Continues a default grid at its own spacing, to a hundredth of its last λ. False, with nothing
/// changed, if a path cannot be that long.
bool extendGrid(const LinearModel& model, std::vector<double>& lambdas);

/// The ending of a path that the iteration limit cuts short of `lambda`.
Stop stopAtIterationLimit(const SolverState& state, double lambda);

}  // namespace descent
