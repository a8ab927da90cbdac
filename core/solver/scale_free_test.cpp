#include "solver/scale_free_test.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "solver/probes.hpp"
#include "solver/solver_state.hpp"

namespace descent {
namespace {

Stop convergedWith(const SolverState& state, double error) {
  if (state.iterate().optimality == 0)
    return state.stopWith(Status::converged, "the gradient is 0");
  return state.stopWith(Status::converged,
                        error < 4 * epsilon
                            ? "what is left of Newton's step is rounding error"
                            : "Newton's step estimates a relative error of " + show(error, 2));
}

/// The ending of a run that has no minimizer to find. A model on data proves that for itself.
std::optional<Stop> endlessDescent(SolverState& state, const NewtonStep& step) {
  const Problem& problem = state.problem();
  if (problem.linearModel() != nullptr) {
    const std::string_view cause = problem.whyNoMinimizer(state.box(), state.x());
    if (cause.empty()) return std::nullopt;
    return state.stopWith(Status::noMinimizer, std::string(cause));
  }
  // A fit's error has a floor, and levels off in most directions while its best lies in another.
  if (isLoss(problem) || !fallsForEver(state, step)) return std::nullopt;
  return state.stopWith(Status::noMinimizer,
                        "f is " + show(state.f()) +
                            " and keeps falling however far x goes this way, "
                            "so there seems to be no minimum in this direction");
}

}  // namespace

bool ScaleFreeTest::isDue(const SolverState& state, double relativeGradient) const {
  // While each iteration gains several digits, another is worth having. A far greater gain is an
  // exact step, such as Newton's on a quadratic.
  const double gain = previousGradient_ / relativeGradient;
  if (300 < gain && gain < 1e6 && relativeGradient > square(epsilon)) return false;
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
  previousGradient_ = relativeGradient;
  if (!due) return std::nullopt;

  const NewtonStep step = errorEstimate(state, targetAccuracy);
  isSingular_ = step.singular;
  const double error = relativeError(state, step, targetAccuracy);
  if (error <= targetAccuracy.relative) return convergedWith(state, error);
  if (error >= lastError_ && state.f() >= lastValue_ - 4 * epsilon * std::abs(state.f())) {
    const double settled = finalError(state, step, acceptableAccuracy);
    if (settled <= acceptableAccuracy.relative) return convergedWith(state, settled);
  }
  const bool hasFlattened = relativeGradient <= targetAccuracy.relative;
  // The method may yet turn toward a minimum, so it is given until the next estimate.
  std::optional<Stop> endless = hasFlattened ? endlessDescent(state, step) : std::nullopt;
  if (endless && seemedEndless_) return endless;
  seemedEndless_ = endless.has_value();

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

bool ScaleFreeTest::isOnPlateau(SolverState& state) const {
  // A run that comes down to a flat floor has found a minimum, and so has a perfect fit.
  const bool fits = isLoss(state.problem());
  if (fits ? state.f() == 0 : state.f() < startValue_ || state.iterate().optimality > 0)
    return false;
  const std::vector<Index> idle = variablesWithoutEffect(state);
  // A parameter that has never had a slope may just be missing from the formula.
  const auto hadSlope = [&](Index i) { return state.extent().steepest()[i] > 0; };
  return static_cast<Index>(idle.size()) == state.x().size() ||
         (fits && std::any_of(idle.begin(), idle.end(), hadSlope));
}

Stop ScaleFreeTest::conclude(SolverState& state, Stop stop) {
  const bool stalled = stop.status == Status::stalled && !state.done();
  if (stalled || stop.status == Status::iterationLimit) {
    const NewtonStep step = errorEstimate(state, acceptableAccuracy);
    isSingular_ = step.singular;
    const double error = finalError(state, step, acceptableAccuracy);
    if (error <= acceptableAccuracy.relative) {
      stop = convergedWith(state, error);
    } else if (stalled) {
      return endlessDescent(state, step).value_or(stop);
    }
  }
  if (stop.status != Status::converged || state.problem().linearModel() != nullptr) return stop;

  if (isOnPlateau(state)) return state.stopWith(Status::stalled, "no slope shows which way to go");
  if (!state.problem().hasGradient() && probeNeighbourhood(state).falls) {
    return state.stopWith(Status::stalled,
                          "differences show no slope, but f is lower nearby. Give a gradient, or "
                          "a derivatives.step that suits the units of x");
  }
  return stop;
}

}  // namespace descent
