#include "methods/stochastic/schedule.hpp"

#include "base/text.hpp"
#include "spec/catalogue.hpp"

namespace descent {

std::optional<Schedule> readSchedule(const Settings& method) {
  const Field step = method["step"];
  if (!step.given()) return std::nullopt;
  if (!step.isObject()) step.expected(R"(an object such as {"name": "decay"})");
  const StepEntry& rule = entryNamed(catalogue().steps, step["name"]);
  if (rule.name != "fixed" && rule.name != "decay") {
    step["name"].refuse(inQuotes(rule.name) +
                        " needs a direction that goes downhill, which this method does not "
                        "promise. Use fixed or decay, or leave the step out");
  }
  const Settings settings(step, rule.options, {"name"});
  return Schedule{settings.number("size"), rule.name == "decay" ? settings.number("power") : 0};
}

}  // namespace descent
