#pragma once

#include <array>
#include <string>
#include <string_view>

namespace descent {

enum class Status {
  running,
  converged,  ///< only ever from a test of optimality
  iterationLimit,
  stalled,
  diverged,
  undefinedAtStart,
  noMinimizer,
};

inline std::string_view statusName(Status status) {
  constexpr std::array names = {"running",  "converged",          "iteration-limit", "stalled",
                                "diverged", "undefined-at-start", "no-minimizer"};
  return names.at(static_cast<std::size_t>(status));
}

/// Why a run ended, with a sentence for a learner.
struct Stop {
  Status status;
  std::string message;
};

/// The spec's `stop`. A zero turns `minStep` or `minImprovement` off.
struct StopRules {
  double tolerance = 1e-6;
  int maxIterations = 1000;
  double minStep = 0;
  double minImprovement = 0;
};

}  // namespace descent
