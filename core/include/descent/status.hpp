#pragma once

#include <array>
#include <string_view>

namespace descent {

/// How a run ended.
enum class Status {
  running,
  converged,  ///< only ever from a test of optimality
  iterationLimit,
  stalled,
  diverged,
  undefinedAtStart,
  noMinimizer,
};

/// The statuses as JSON and JavaScript spell them.
constexpr std::array<std::string_view, 7> namesOf(Status /*status*/) {
  return {"running",  "converged",          "iteration-limit", "stalled",
          "diverged", "undefined-at-start", "no-minimizer"};
}

}  // namespace descent
