#pragma once

#include "problems/sum_of_squares.hpp"

namespace descent {

class SolverState;

/// The step from the current point to the stationary point of f's quadratic model. Near a solution
/// it estimates the error in x, whatever the units and the conditioning, which the gradient does
/// not.
struct NewtonStep {
  /// It points downhill even where f curves down. It is zero for a variable that a bound holds, and
  /// infinite for one with a slope and no curvature.
  Vector p;
  double decrease;  ///< the fall in f that the model predicts
  /// √|Hᵢᵢ|. Multiplied by these, the variables are all in the same units.
  Vector scales;
  /// Whether the model is flat along some combination of variables, which p then leaves out.
  bool singular = false;
  bool inexact = false;  ///< whether it comes from conjugate gradients
};

/// How much work a step by conjugate gradients is worth.
struct NewtonBudget {
  int products;  ///< with the Hessian
  /// Once the step is certain to be longer than this share of x and of its range, it is cut short.
  double longest;
};

/// By a factorization of the Hessian where that is cheap, and otherwise by conjugate gradients.
NewtonStep newtonStep(SolverState& state, NewtonBudget budget);

/// For a sum of squares. It never forms JᵀJ, so it stays accurate where the Hessian does not.
NewtonStep gaussNewtonStep(const SolverState& state, Linearization local);

}  // namespace descent
