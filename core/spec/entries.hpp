#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "run/walker.hpp"
#include "spec/settings.hpp"
#include "steps/step_rule.hpp"

// What a problem, method or step rule declares about itself. Each entry is written at the foot of
// the file that implements it, and listed in catalogue.cpp.

namespace descent {

struct ProblemEntry {
  std::string_view key;   ///< the field that selects it, such as "builtin" or "model"
  std::string_view name;  ///< that field's value; empty where any value selects it
  std::string_view label;
  Options options;
  /// `dimension` is the length of the point that came with the problem, if one did.
  std::unique_ptr<Problem> (*make)(const Settings& settings, std::optional<Index> dimension);
};

/// What a method asks of its problem.
struct Needs {
  std::string_view inWords;  ///< completes "It needs ..."
  bool (*metBy)(const Problem& problem);
};

inline constexpr Needs smoothFunction{"a smooth function",
                                      [](const Problem& problem) { return problem.isSmooth(); }};

struct MethodEntry {
  std::string_view name;
  std::string_view label;
  std::string_view family;
  std::string_view summary;
  Needs needs;
  Options options;
  /// Copies its settings into a coroutine that has not begun. It may throw `SpecError`.
  Events<Stop> (*start)(Walker& walker, const Settings& settings);
  /// Whether it solves for many values of λ, one an iteration.
  bool tracesPath = false;
  /// Whether it stays within a problem's bounds. Any other method refuses them.
  bool keepsBounds = false;
};

struct StepEntry {
  std::string_view name;
  std::string_view label;
  std::string_view summary;
  Options options;
  StepRule (*make)(const Settings& settings);
};

/// The rule that a method's `step` option names, or its default.
StepRule readStepRule(const Settings& method);

}  // namespace descent
