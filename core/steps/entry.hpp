#pragma once

#include <string_view>
#include <vector>

#include "options/settings.hpp"
#include "steps/step_rule.hpp"

namespace descent {

/// What a step rule declares about itself, at the foot of its file.
struct StepEntry {
  std::string_view name;
  std::string_view label;
  std::string_view summary;
  Options options;
  StepRule (*make)(const Settings& settings);
};

StepEntry fixedEntry();
StepEntry decayEntry();
StepEntry boldDriverEntry();
StepEntry backtrackingEntry();
StepEntry doublingEntry();
StepEntry moreThuenteEntry();
StepEntry exactEntry();

/// Every step rule, in the order in which menus show them.
const std::vector<StepEntry>& stepEntries();

/// The rule that a method's `step` option names, or its default.
StepRule readStepRule(const Settings& method);

/// A step rule with its own defaults.
StepRule stepRuleNamed(std::string_view name);

}  // namespace descent
