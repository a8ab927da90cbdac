#include "solver/relative_error.hpp"

#include <algorithm>

#include "solver/solver_state.hpp"

namespace descent {
namespace {

double relativeStep(const SolverState& state, const NewtonStep& step, Accuracy accuracy,
                    bool hiddenByRounding) {
  const Vector& x = state.x();
  const Vector range = state.extent().range(x);
  const double largest = x.cwiseAbs().cwiseMin(range).cwiseProduct(step.scales).maxCoeff();
  // An inexact step cannot tell a small variable from zero as finely.
  const double zero = std::max(accuracy.zero, step.inexact ? 1e-9 : 0);
  double worst = 0;
  for (Index i = 0; i < x.size(); ++i) {
    const double error = std::abs(step.p[i]);
    const double size = std::abs(x[i]);
    if (!std::isfinite(error)) return infinity;
    // Rounding in the others keeps a variable that belongs at zero from ever getting there.
    const bool isZeroBesideOthers =
        step.scales[i] * (size + error) <= accuracy.besideLargest * largest;
    if (error <= accuracy.negligible * size || (step.scales[i] > 0 && isZeroBesideOthers)) continue;

    double scale = hiddenByRounding ? size : std::min(size, range[i]);
    if (std::abs(x[i] + step.p[i]) <= zero * range[i]) scale = std::max(scale, range[i]);
    worst = std::max(worst, error / scale);
  }
  return worst;
}

/// Beside a pole or the edge of the domain, as for log x near 0, Newton's step is short although
/// the slope is as steep as ever. A run that began at the answer cannot show a fall in its slope.
bool isStillSteep(const SolverState& state) {
  const Vector& x = state.x();
  const Vector gradient = state.box().projectGradient(x, state.gradient());
  return state.extent().relativeGradient(x, gradient) > 1e-3 &&
         (state.extent().range(x).array() > 1e-7 * x.array().abs()).any();
}

}  // namespace

double relativeError(const SolverState& state, const NewtonStep& step, Accuracy accuracy) {
  const double f = std::abs(state.f());
  double ofLoss = infinity;
  if (isLoss(state.problem())) {
    const double decrease = std::min(step.decrease, f);
    // Residuals carry the rounding of the terms that they are made of.
    const double noise = square(2 * epsilon * state.x().cwiseProduct(step.scales).stableNorm());
    ofLoss = decrease <= noise && !isStillSteep(state) ? 0 : std::sqrt(decrease / f);
    if (f == 0) ofLoss = 0;
  }
  const bool hiddenByRounding = step.decrease <= 4 * epsilon * f;
  const bool isRough = accuracy.relative > 1e-3;
  if (!hiddenByRounding && !isRough && isStillSteep(state)) return ofLoss;
  return std::min(ofLoss, relativeStep(state, step, accuracy, hiddenByRounding));
}

double finalError(SolverState& state, const NewtonStep& step, Accuracy accuracy) {
  const double error = relativeError(state, step, accuracy);
  if (error <= accuracy.relative || state.problem().sumOfSquares() == nullptr) return error;
  const NewtonStep whole = newtonStep(state, {30, accuracy.relative});
  // On a plateau the predicted decrease is tiny too, so the step itself must be short.
  const Vector allowed = accuracy.relative * state.extent().range(state.x());
  const bool isShort = (whole.p.array().abs() <= allowed.array()).all();
  return isShort && !whole.singular ? std::min(error, relativeError(state, whole, accuracy))
                                    : error;
}

NewtonStep errorEstimate(SolverState& state, Accuracy accuracy) {
  if (const SumOfSquares* squares = state.problem().sumOfSquares()) {
    return gaussNewtonStep(state, squares->linearize(state.x()));
  }
  // The work stays in proportion to the run's own. A rough test needs little.
  const int products = accuracy.relative > 1e-3 ? std::clamp(state.iteration() / 5, 2, 10)
                                                : std::clamp(state.iteration(), 30, 200);
  return newtonStep(state, {products, accuracy.relative});
}

}  // namespace descent
