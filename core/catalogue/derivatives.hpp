#pragma once

#include "options/settings.hpp"
#include "solver/solver_state.hpp"

namespace descent {

Options derivativeOptions();

/// Refuses a scheme that the problem cannot supply. `x` is any point of its dimension.
DerivativeRules readDerivatives(const Field& derivatives, const Problem& problem, const Vector& x);

/// A sentence to append to a result whose gradient was an estimate, with what the exact one is.
std::string noteOnEstimate(SolverState& state);

/// `{problem, x, steps}` gives the exact `gradient` and, under `gradients`, each scheme's
/// `{estimates, errors}` by step. In a few variables, `hessian` and `hessians` do the same.
void answerDifferences(const Field& request, Writer& out);

}  // namespace descent
