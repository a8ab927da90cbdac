#pragma once

#include "solver/newton_step.hpp"

namespace descent {

/// How short Newton's step must be. Every field is a ratio, so no unit of f or x enters.
struct Accuracy {
  /// The share of each variable's size, and of its range in the run, that the step may be. The
  /// range matters to a variable with a large offset, such as a timestamp.
  double relative;
  /// A variable within this share of its range from zero has no size, and goes by its range alone.
  double zero;
  /// A step within this share of its variable's size passes, whatever the range.
  double negligible;
  /// So does a variable that, with its step, is within this share of the largest one.
  double besideLargest;
};

/// What a run aims for when it is given no tolerance.
inline constexpr Accuracy targetAccuracy{1e-7, 1e-12, 4 * epsilon, 16 * epsilon};
/// What it settles for when it can get no closer, as with Ipopt's `acceptable_tol`.
inline constexpr Accuracy acceptableAccuracy{1e-5, 1e-7, 16 * epsilon, 1e-13};
/// A point that misses this is plainly far from a minimizer.
inline constexpr Accuracy roughAccuracy{0.1, 0.1, 1e-4, 1e-6};

/// The estimated error of the current point, to compare with `accuracy.relative`.
///
/// It is the largest component of Newton's step, relative to its variable, as in MINPACK's `xtol`
/// test. For a loss it is √(predicted decrease / f) if that is less, as in MINPACK's `ftol` test.
double relativeError(const SolverState& state, const NewtonStep& step, Accuracy accuracy);

/// The same for a run that will get no closer. Where the Jacobian vanishes at the solution,
/// Gauss-Newton's step stays long, so this consults the whole Hessian too.
double finalError(SolverState& state, const NewtonStep& step, Accuracy accuracy);

/// Gauss-Newton's step for a sum of squares, and otherwise Newton's, solved as well as it takes to
/// test for this accuracy.
NewtonStep errorEstimate(SolverState& state, Accuracy accuracy);

}  // namespace descent
