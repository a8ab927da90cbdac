#pragma once

#include "methods/stochastic/schedule.hpp"

namespace descent {

inline bool lacksSchedule(const Problem& /*problem*/, const Settings& method) {
  return !method.given("step");
}

inline constexpr Heuristic targetLevelStep{
    "target-level", "Polyak's step to a target level",
    "Without a step rule, takes Polyak's step with a level below the best value in place of f*, "
    "and moves the level as the run goes (after Goffin and Kiwiel, 1999).",
    lacksSchedule};

inline constexpr Heuristic standardizationWithoutSchedule =
    standardization.when([](const Problem& problem, const Settings& method) {
      return !method.given("step") && problem.linearModel() != nullptr;
    });

Events<Stop> startSubgradient(SolverState& state, const Settings& settings);

}  // namespace descent
