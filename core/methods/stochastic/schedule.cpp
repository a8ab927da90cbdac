#include "methods/stochastic/schedule.hpp"

#include <nlohmann/json.hpp>

#include "base/text.hpp"

namespace descent {

std::optional<Schedule> readSchedule(const Settings& method) {
  if (!method.has("step")) return std::nullopt;
  const nlohmann::json byDefault = {{"name", method.option("step").defaultName}};
  const Field step = method.given("step") ? method["step"] : Field(byDefault);
  if (!step.isObject()) step.expected(R"(an object such as {"name": "decay"})");
  const StepEntry& rule = entryNamed(stepEntries(), step["name"]);
  if (rule.name != "fixed" && rule.name != "decay") {
    step["name"].refuse(inQuotes(rule.name) +
                        " needs a direction that goes downhill, which this method does not "
                        "promise. Use fixed or decay, or leave the step out");
  }
  const Settings settings(step, rule.options, {"name"});
  return Schedule{settings.number("size"), rule.name == "decay" ? settings.number("power") : 0};
}

}  // namespace descent
