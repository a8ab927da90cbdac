#pragma once

#include <memory>

#include "methods/entry.hpp"
#include "problems/composite.hpp"

// What the proximal methods share: they minimize f = ℓ + h, whatever the two parts are.

namespace descent {

/// The problem's own split into ℓ and h. Any other smooth problem is all ℓ, and its h is zero
/// within the bounds and infinite outside, so that the proximal operator is a projection.
std::shared_ptr<const Composite> compositeOf(SolverState& state);

/// The duality gap where there is one. Otherwise w − prox(w − ∇ℓ(w)), which is zero at a minimizer
/// even if that lies on a kink; for a smooth problem, its gradient.
OptimalityMeasure proximalOptimality(const Problem& problem, const Box& box);

inline constexpr Requirement compositeFunction{
    "a smooth function, or a smooth part plus one with a proximal operator, as the lasso has",
    [](const Problem& problem) { return problem.isSmooth() || problem.composite() != nullptr; }};

inline constexpr Heuristic jacobiScaling{
    "jacobi-scaling", "Jacobi scaling",
    "On the lasso, scales each weight by its column's curvature, so that the columns' units do not "
    "matter. Giving the step size or ρ turns it off."};

/// How much a move in each variable counts: 1, or with Jacobi scaling the curvature along it.
Vector metricOf(const SolverState& state, const Composite& f, bool scaled);

/// Ends an iteration at w. Gives a reason to stop, if the move itself is one.
Events<std::optional<Stop>> moveToVariables(SolverState& state, const Composite& f,
                                            const Vector& w);

}  // namespace descent
