#pragma once

#include <string>
#include <vector>

#include "methods/entry.hpp"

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

/// The ending of a path that the iteration limit cuts short of `lambda`.
Stop stopAtIterationLimit(const SolverState& state, double lambda);

/// The ending of a run of many fits, by the worst of their gaps. `work` opens its sentence.
Stop stopByWorstGap(const SolverState& state, const std::string& work, double worstGap);

}  // namespace descent
