#pragma once

#include <string_view>
#include <vector>

#include "methods/heuristic.hpp"
#include "methods/requirements.hpp"
#include "options/settings.hpp"
#include "solver/curvature.hpp"
#include "solver/solver_state.hpp"
#include "steps/entry.hpp"

namespace descent {

/// What a method declares about itself, at the foot of its file. The catalogue lists these, and
/// gives each the option `textbook`.
struct MethodEntry {
  std::string_view name;
  std::string_view label;
  std::string_view family;
  std::string_view summary;
  Requirement needs;
  Options options;
  /// All that its default form adds to the textbook's.
  std::vector<Heuristic> heuristics{};
  /// Copies its settings into a coroutine that has not begun. It may throw `SpecError`.
  Events<Stop> (*start)(SolverState& state, const Settings& settings);
  /// What the tolerance bounds. The run takes no gradient unless this or the method asks for one.
  OptimalityMeasure (*optimality)(const Problem& problem, const Box& box) = gradientNorm;
  /// Whether it solves for many values of λ, one an iteration.
  bool tracesPath = false;
  /// Whether it stays within a smooth problem's bounds. Any other method refuses them.
  bool keepsBounds = false;
};

inline bool isTextbook(const Settings& method) {
  return method.boolean("textbook");
}

inline NegativeCurvatureStep negativeCurvatureStep(const Settings& method) {
  return isTextbook(method) ? NegativeCurvatureStep::uncapped : NegativeCurvatureStep::capped;
}

}  // namespace descent
