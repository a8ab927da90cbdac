#pragma once

#include "methods/quasi_newton/limited_memory.hpp"

// The quasi-Newton methods as they run by default. C starts as γM, where M is the identity unless a
// model's columns are in raw units: then it undoes them.

namespace descent {

inline constexpr Heuristic unitFirstStep{
    "unit-first-step", "first step of length 1",
    "Until it has measured any curvature, uses C = I/‖g‖ in place of I, so that the units of f do "
    "not matter."};

inline constexpr Heuristic initialScaling{"initial-scaling", "scaled initial matrix",
                                          "Begins its updates from C = γI with γ = sᵀy/yᵀy, once "
                                          "it has a pair to go by (Shanno and Phua, "
                                          "1978; Nocedal and Wright, equation 6.20)."};

inline constexpr Heuristic predictedFirstTrial{
    "predicted-first-trial", "predicted first trial",
    "Tries first a step between 0.5 and 4 in place of 1, if a cubic through the last step shows "
    "that the curvature has changed by over 15%. With no curvature yet and f > 0, it tries no more "
    "than would take a parabola to f = 0, so adding a constant to f can change the run. It saves "
    "evaluations in curved valleys.",
    takesProposedStep};

inline constexpr Heuristic gaussNewtonFallback{
    "gauss-newton-fallback", "Gauss-Newton step after a stall",
    "On a curve, if a search along the gradient finds no lower point, searches along "
    "Gauss-Newton's "
    "step before it gives up. Parameters in very different units can make the gradient useless.",
    fitsCurve};

/// Whether that search has moved the run.
Events<bool> takeGaussNewtonStep(SolverState& state, const StepRule& lineSearch);

/// The γ that gives a step of length 1.
double unitStepScale(const SolverState& state, const Standardization& units);

/// Predicts the step that a line search should try first along d = −Hg.
class FirstTrialPredictor {
 public:
  double along(const SolverState& state, const Vector& d, bool hasCurvature) const;

  /// Takes in the step of t along the ray, before the run moves. Gives its pair.
  const CurvaturePair& observe(const SolverState& state, Ray& ray, double t);

 private:
  std::optional<CurvaturePair> last_;
  double endCurvature_ = 1;  ///< the curvature at the end of the last step, over its mean
};

Events<Stop> bfgsWithHeuristics(SolverState& state, StepRule lineSearch);
Events<Stop> broydenWithHeuristics(SolverState& state, StepRule lineSearch, bool symmetric);
Events<Stop> lBfgsWithHeuristics(SolverState& state, StepRule lineSearch, int m,
                                 LimitedMemoryDirection direction);

}  // namespace descent
