#include "steps/entry.hpp"

#include <nlohmann/json.hpp>

namespace descent {

const std::vector<StepEntry>& stepEntries() {
  static const std::vector<StepEntry> all = {
      fixedEntry(),    decayEntry(),       boldDriverEntry(), backtrackingEntry(),
      doublingEntry(), moreThuenteEntry(), exactEntry()};
  return all;
}

StepRule readStepRule(const Settings& method) {
  const nlohmann::json byDefault = {{"name", method.option("step").defaultName}};
  const Field step = method["step"].given() ? method["step"] : Field(byDefault);
  if (!step.isObject()) step.expected(R"(an object such as {"name": "backtracking"})");
  const StepEntry& entry = entryNamed(stepEntries(), step["name"]);
  Options options = entry.options;
  for (const auto& [name, value] : method.option("step").ruleDefaults) {
    for (Option& option : options) {
      if (option.name == name) option.defaultNumber = value;
    }
  }
  return entry.make(Settings(step, options, {"name"}));
}

StepRule stepRuleNamed(std::string_view name) {
  const nlohmann::json step = {{"name", name}};
  const StepEntry& entry = entryNamed(stepEntries(), Field(step)["name"]);
  return entry.make(Settings(Field(step), entry.options, {"name"}));
}

}  // namespace descent
