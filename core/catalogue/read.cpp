#include "catalogue/read.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "catalogue/bounds.hpp"
#include "catalogue/catalogue.hpp"
#include "problems/functions/user_function.hpp"

namespace descent {
namespace {

bool fits(const MethodEntry& method, const Problem& problem, const Box& box) {
  // A duality gap takes no account of bounds, so they are for smooth problems alone.
  const bool keepsBounds = method.keepsBounds && problem.isSmooth();
  return method.needs.metBy(problem) && (keepsBounds || !box.hasBounds());
}

}  // namespace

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

ProblemInstance readProblem(const Field& problem, const Field& point,
                            const detail::Callbacks& callbacks) {
  std::unique_ptr<Problem> made;
  if (callbacks.value) {
    problem.allowOnly({"f", "gradient", "hessian", "bounds"});
    if (!point.given()) point.expected("an array with a number for each variable");
    made = std::make_unique<UserFunction>(callbacks, point.vector().size());
  } else {
    const ProblemEntry& entry = selectProblem(problem);
    const Settings settings(problem, entry.options, {entry.key, "bounds"});
    made =
        entry.make(settings, point.given() ? std::optional(point.vector().size()) : std::nullopt);
  }
  Box box = readBounds(problem["bounds"], made->dimension());
  Vector x = readPoint(point, *made);
  return {std::move(made), std::move(x), std::move(box)};
}

Vector readPoint(const Field& point, const Problem& problem) {
  if (!point.given()) {
    if (!problem.startsAtZero()) point.expected("an array with a number for each variable");
    return Vector::Zero(problem.dimension());
  }
  Vector x = point.vector();
  if (x.size() != problem.dimension()) {
    point.refuse("must have " + counted(problem.dimension(), "number") +
                 " for this problem, but has " + std::to_string(x.size()));
  }
  return x;
}

ProblemInstance readEvaluable(const Field& request, const detail::Callbacks& callbacks) {
  ProblemInstance instance = readProblem(request["problem"], request["x"], callbacks);
  if (instance.problem->lacksLambda()) request["problem"]["lambda"].expected("a number at least 0");
  return instance;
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

StopRules readStopRules(const Field& stop, const MethodEntry& method) {
  const Settings settings(stop, catalogue().stop);
  // A path ends by itself, and the default limit would cut a long one short.
  const bool unlimited = method.tracesPath && !settings["maxIterations"].given();
  return {.tolerance = settings.optionalNumber("tolerance").value_or(StopRules{}.tolerance),
          .toleranceGiven = settings.given("tolerance"),
          .maxIterations =
              unlimited ? std::numeric_limits<int>::max() : settings.integer("maxIterations"),
          .minStep = settings.number("minStep"),
          .minImprovement = settings.number("minImprovement")};
}

}  // namespace descent
