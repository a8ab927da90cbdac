#pragma once

#include <optional>
#include <string_view>

#include "problems/problem.hpp"

namespace descent {

class SolverState;

/// A point that a method proposes to move to, with what it has already measured there.
struct Point {
  Vector x;
  double f;
  Vector gradient{};  ///< empty unless it was taken
  std::optional<double> optimality{};
};

/// What optimality means to a method: a number that is zero at a solution. The run has converged
/// once it is within the tolerance.
///
/// A measure that depends on the method's own variables, such as multipliers or a simplex, is
/// given with each `Point`. Then `at` is asked only about the start.
struct OptimalityMeasure {
  std::string_view name;  ///< completes "... is 3e-7, within the tolerance"
  double (*at)(SolverState& state, Point& point);
  /// Whether it is the gradient's size, which has units and so no default tolerance.
  bool isGradientNorm = false;
};

/// The largest component of the gradient that no bound blocks. The point keeps that gradient.
OptimalityMeasure gradientNorm(const Problem& problem, const Box& box);

/// The relative duality gap of a problem that has one, and otherwise the same.
OptimalityMeasure gapOrGradientNorm(const Problem& problem, const Box& box);

}  // namespace descent
