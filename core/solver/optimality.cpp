#include "solver/optimality.hpp"

#include "kernels/vectors.hpp"
#include "solver/solver_state.hpp"

namespace descent {

OptimalityMeasure gradientNorm(const Problem& /*problem*/, const Box& box) {
  return {box.hasBounds() ? "the largest projected gradient component"
                          : "the largest gradient component",
          [](SolverState& state, Point& point) {
            if (point.gradient.size() == 0) point.gradient = state.gradientAt(point.x);
            if (!state.isBounded()) return largestMagnitude(point.gradient);
            return largestMagnitude(state.box().projectGradient(point.x, point.gradient));
          },
          true};
}

OptimalityMeasure gapOrGradientNorm(const Problem& problem, const Box& box) {
  if (problem.dualityGap() == nullptr) return gradientNorm(problem, box);
  return {"the relative duality gap",
          [](SolverState& state, Point& point) { return state.dualityGapAt(point.x); }};
}

}  // namespace descent
