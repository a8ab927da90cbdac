#include "solver/scale_free_test.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "solver/probes.hpp"
#include "solver/solver_state.hpp"

namespace descent {
namespace {

Stop convergedWith(const SolverState& state, double error) {
  if (state.iterate().optimality == 0) return state.stopWith(Status::converged, "the gradient is 0");
  return state.stopWith(Status::converged,
                        error < 4 * epsilon
                            ? "what is left of Newton's step is rounding error"
                            : "Newton's step estimates a relative error of " + show(error, 2));
}

Stop endlessDescent(const SolverState& state) {
  return state.stopWith(Status::noMinimizer, "f is " + show(state.f()) +
                                                 " and keeps falling however far x goes this way, "
                                                 "so it seems to have no minimum");
}

/// The error of a run that can get no closer. Where the Jacobian vanishes at the solution,
/// Gauss-Newton's step stays long and only the whole Hessian shows how close x is.
double finalError(SolverState& state, const NewtonStep& step) {
  const double error = relativeError(state, step, acceptableAccuracy);
  if (error <= acceptableAccuracy.relative || state.problem().sumOfSquares() == nullptr) return error;
  const NewtonStep whole = newtonStep(state, {30, acceptableAccuracy.relative});
  // On a plateau the predicted decrease is tiny too, so the step itself must be short.
  const bool isShort = (whole.p.array().abs() <=
                        acceptableAccuracy.relative * state.extent().range(state.x()).array())
                           .all();
  return isShort && !whole.singular ? std::min(error, relativeError(state, whole, acceptableAccuracy))
                                    : error;
}

}  // namespace

bool ScaleFreeTest::isDue(const SolverState& state, double relativeGradient) const {
  if (relativeGradient <= nextGradient_) return true;
  // Rounding, or a start near the answer, can keep the gradient from falling that far.
  const bool isFalling = state.f() < previousValue_ - 1e-12 * std::abs(state.f());
  return state.iteration() >= nextIteration_ && (hasEstimate_ || !isFalling);
}

std::optional<Stop> ScaleFreeTest::check(SolverState& state) {
  if (state.iteration() == 0) startValue_ = state.f();
  const double relativeGradient = state.extent().relativeGradient(
      state.x(), state.box().projectGradient(state.x(), state.gradient()));
  const bool due = isDue(state, relativeGradient);
  previousValue_ = state.f();
  if (!due) return std::nullopt;

  const NewtonStep step = errorEstimate(state, targetAccuracy);
  const double error = relativeError(state, step, targetAccuracy);
  if (error <= targetAccuracy.relative) return convergedWith(state, error);
  if (error >= lastError_ && state.f() >= lastValue_ - 4 * epsilon * std::abs(state.f())) {
    const double settled = finalError(state, step);
    if (settled <= acceptableAccuracy.relative) return convergedWith(state, settled);
  }
  // A model on data proves for itself that it has no minimizer.
  const bool hasFlattened = relativeGradient <= targetAccuracy.relative;
  if (hasFlattened && state.problem().linearModel() == nullptr && fallsForEver(state, step)) {
    return endlessDescent(state);
  }

  hasEstimate_ = hasEstimate_ || hasFlattened;
  lastValue_ = state.f();
  lastError_ = error;
  nextIteration_ = state.iteration() + std::max(2, state.iteration() / 2);
  if (hasFlattened) {
    nextGradient_ = relativeGradient * std::clamp(targetAccuracy.relative / error, 1e-3, 0.5);
    if (relativeGradient == 0) nextGradient_ = -1;
  }
  return std::nullopt;
}

Stop ScaleFreeTest::conclude(SolverState& state, Stop stop) const {
  const bool stalled = stop.status == Status::stalled && !state.done();
  if (stalled || stop.status == Status::iterationLimit) {
    const NewtonStep step = errorEstimate(state, acceptableAccuracy);
    const double error = finalError(state, step);
    if (error <= acceptableAccuracy.relative) {
      stop = convergedWith(state, error);
    } else if (stalled && state.problem().linearModel() == nullptr && fallsForEver(state, step)) {
      return endlessDescent(state);
    }
  }
  if (stop.status != Status::converged || state.problem().linearModel() != nullptr) return stop;

  // A run that comes down to a flat floor has found a minimum. One that fits no data has not.
  const bool mayBeLowest = isLoss(state.problem()) ? state.f() == 0 : state.f() < startValue_;
  const bool showsSlope = !isLoss(state.problem()) && state.iterate().optimality > 0;
  if (!mayBeLowest && !showsSlope &&
      static_cast<Index>(variablesWithoutEffect(state).size()) == state.x().size()) {
    return state.stopWith(Status::stalled, "no slope shows which way to go");
  }
  if (!state.problem().hasGradient() && probeNeighbourhood(state).falls) {
    return state.stopWith(Status::stalled,
                          "differences show no slope, but f is lower nearby. Give a gradient, or "
                          "a derivatives.step that suits the units of x");
  }
  return stop;
}

}  // namespace descent
