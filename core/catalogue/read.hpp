#pragma once

#include <memory>

#include "descent/callbacks.hpp"
#include "methods/entry.hpp"
#include "problems/entry.hpp"

namespace descent {

/// A problem with a point of its own dimension.
struct ProblemInstance {
  std::unique_ptr<Problem> problem;
  Vector x;
  Box box;
};

/// The catalogue's entry that a spec's `problem` selects.
const ProblemEntry& selectProblem(const Field& problem);

/// `point` may be absent for a model, which starts at zero. If the callbacks have a value, they are
/// the function, and `problem` has only its bounds.
ProblemInstance readProblem(const Field& problem, const Field& point,
                            const detail::Callbacks& callbacks = {});

/// A point of the problem's dimension.
Vector readPoint(const Field& point, const Problem& problem);

/// A query's `problem` and `x`. A model must have its λ.
ProblemInstance readEvaluable(const Field& request, const detail::Callbacks& callbacks = {});

/// Refuses a method that does not fit the problem, and names those that do.
const MethodEntry& readMethod(const Field& method, const Problem& problem, const Box& box);

std::vector<std::string_view> methodsThatFit(const Problem& problem, const Box& box);

StopRules readStopRules(const Field& stop, const MethodEntry& method);

}  // namespace descent
