#pragma once

#include <memory>

#include "spec/entries.hpp"

namespace descent {

/// A problem with a point of its own dimension.
struct PosedProblem {
  std::unique_ptr<Problem> problem;
  Vector x;
  Box box;
};

/// `point` may be absent for a model, which starts at zero.
PosedProblem readProblem(const Field& problem, const Field& point);

/// A query's `problem` and `x`. A model must have its λ.
PosedProblem readEvaluable(const Field& request);

/// Refuses a method that does not fit the problem, and names those that do.
const MethodEntry& readMethod(const Field& method, const Problem& problem, const Box& box);

std::vector<std::string_view> methodsThatFit(const Problem& problem, const Box& box);

/// A step rule with its own defaults.
StepRule stepRuleNamed(std::string_view name);

StopRules readStopRules(const Field& stop, const MethodEntry& method);

}  // namespace descent
