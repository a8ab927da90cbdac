#pragma once

#include <string_view>

#include "solver/solver_state.hpp"

namespace descent {

enum class PointKind { unknown, minimum, saddle, maximum };

constexpr std::array<std::string_view, 4> namesOf(PointKind /*kind*/) {
  return {"unknown", "minimum", "saddle", "maximum"};
}

/// The second-derivative test at the current point, where the exact Hessian is cheap.
PointKind classify(SolverState& state);

}  // namespace descent
