#pragma once

#include <string>

#include "solver/stationary_point.hpp"

namespace descent {

/// What a finished run on a smooth problem should be told about the point where it ended.
struct Diagnosis {
  PointKind point = PointKind::unknown;
  std::string note{};  ///< sentences to append to the run's message
};

Diagnosis diagnose(SolverState& state, Status status);

}  // namespace descent
