#include "spec/read.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "spec/bounds.hpp"
#include "spec/catalogue.hpp"

namespace descent {
namespace {

const ProblemEntry& selectProblem(const Field& problem) {
  std::vector<const ProblemEntry*> candidates;
  std::vector<std::string_view> names;
  std::vector<std::string_view> keys;
  for (const ProblemEntry& entry : catalogue().problems) {
    if (std::find(keys.begin(), keys.end(), entry.key) == keys.end()) keys.push_back(entry.key);
    const bool sameKey = candidates.empty() || candidates.front()->key == entry.key;
    if (!entry.name.empty() && sameKey && problem[entry.key].given()) {
      candidates.push_back(&entry);
      names.push_back(entry.name);
    }
  }
  if (!candidates.empty()) return *candidates[problem[candidates.front()->key].oneOf(names)];
  for (const ProblemEntry& entry : catalogue().problems) {
    if (problem[entry.key].given()) return entry;
  }
  const std::vector<std::string> given = problem.keys();
  const std::string has = given.empty() ? "no field" : listed({given.begin(), given.end()}, "and");
  constexpr std::size_t longestList = 200;
  problem.refuse("must have one of the fields " + listed(keys) + ", but has " +
                 (has.size() > longestList ? "none of them" : has));
}

bool fits(const MethodEntry& method, const Problem& problem, const Box& box) {
  return method.needs.metBy(problem) && (method.keepsBounds || !box.hasBounds());
}

}  // namespace

PosedProblem readProblem(const Field& problem, const Field& point) {
  const ProblemEntry& entry = selectProblem(problem);
  const Settings settings(problem, entry.options, {entry.key, "bounds"});
  const Vector x = point.given() ? point.vector() : Vector();
  auto made = entry.make(settings, point.given() ? std::optional(x.size()) : std::nullopt);

  const Index dimension = made->dimension();
  Box box = readBounds(problem["bounds"], dimension);
  if (!point.given()) {
    if (!made->startsAtZero()) point.expected("an array with a number for each variable");
    return {std::move(made), Vector::Zero(dimension), std::move(box)};
  }
  if (x.size() != dimension) {
    point.refuse("must have " + counted(dimension, "number") + " for this problem, but has " +
                 std::to_string(x.size()));
  }
  return {std::move(made), x, std::move(box)};
}

PosedProblem readEvaluable(const Field& request) {
  PosedProblem posed = readProblem(request["problem"], request["x"]);
  if (posed.problem->lacksLambda()) request["problem"]["lambda"].expected("a number at least 0");
  return posed;
}

std::vector<std::string_view> methodsThatFit(const Problem& problem, const Box& box) {
  std::vector<std::string_view> names;
  for (const MethodEntry& method : catalogue().methods) {
    if (fits(method, problem, box)) names.push_back(method.name);
  }
  return names;
}

const MethodEntry& readMethod(const Field& method, const Problem& problem, const Box& box) {
  if (!method.isObject()) method.expected(R"(an object such as {"name": "gradient-descent"})");
  const MethodEntry& entry = entryNamed(catalogue().methods, method["name"]);
  if (!fits(entry, problem, box)) {
    const std::string cause = entry.needs.metBy(problem)
                                  ? "it cannot keep to problem.bounds"
                                  : "it needs " + std::string(entry.needs.inWords);
    const std::vector<std::string_view> others = methodsThatFit(problem, box);
    method["name"].refuse(inQuotes(entry.name) + " does not fit this problem: " + cause + ". " +
                          (others.empty() ? "No method solves it with bounds, so leave them out"
                                          : "Use " + listed(others)));
  }
  return entry;
}

StepRule readStepRule(const Settings& method) {
  const nlohmann::json byDefault = {{"name", method.option("step").defaultName}};
  const Field step = method["step"].given() ? method["step"] : Field(byDefault);
  if (!step.isObject()) step.expected(R"(an object such as {"name": "backtracking"})");
  const StepEntry& entry = entryNamed(catalogue().steps, step["name"]);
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
  const StepEntry& entry = entryNamed(catalogue().steps, Field(step)["name"]);
  return entry.make(Settings(Field(step), entry.options, {"name"}));
}

StopRules readStopRules(const Field& stop, const MethodEntry& method) {
  const Settings settings(stop, catalogue().stop);
  // A path ends by itself, and the default limit would cut a long one short.
  const bool unlimited = method.tracesPath && !settings["maxIterations"].given();
  return {.tolerance = settings.number("tolerance"),
          .maxIterations =
              unlimited ? std::numeric_limits<int>::max() : settings.integer("maxIterations"),
          .minStep = settings.number("minStep"),
          .minImprovement = settings.number("minImprovement")};
}

}  // namespace descent
