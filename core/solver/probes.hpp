#pragma once

#include <vector>

#include "solver/newton_step.hpp"

// What derivatives at one point cannot tell, found by evaluating f around the end of a run.

namespace descent {

/// Whether f falls along Newton's step without ever rising again, as exp(−x) and −log x do.
bool fallsForEver(SolverState& state, const NewtonStep& step);

/// Whether f is undefined just downhill of x, as log x is near 0.
bool isAtEdgeOfDomain(SolverState& state);

/// The variables that f shows no sign of depending on near x.
std::vector<Index> variablesWithoutEffect(SolverState& state);

/// How f changes just beside x, along the axes and some diagonals, beyond what its gradient
/// explains.
struct Neighbourhood {
  bool rises = false;
  bool falls = false;
};

Neighbourhood probeNeighbourhood(SolverState& state);

/// The most variables that are probed one by one.
inline constexpr Index mostProbedVariables = 200;

}  // namespace descent
