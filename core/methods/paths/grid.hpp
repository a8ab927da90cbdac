#pragma once

#include <string>
#include <vector>

#include "problems/linear_model.hpp"
#include "run/walker.hpp"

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
Stop cutShortOf(const Walker& walker, double lambda);

/// The ending of a run of many fits, by the worst of their gaps. `work` opens its sentence.
Stop judgedByGap(const Walker& walker, const std::string& work, double worstGap);

}  // namespace descent
