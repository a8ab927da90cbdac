#include "base/normal_equations.hpp"
#include "methods/entry.hpp"
#include "problems/linear_model.hpp"

namespace descent {
namespace {

constexpr Index largestShownSurrogate = 20;

/// The bowl f + gᵀp + ½pᵀHp that touches f at the current point and lies above it elsewhere.
struct Surrogate {
  const SolverState* state;
  const Matrix* H;  ///< empty in many variables

  const Matrix* hessian() const { return H->size() > 0 ? H : nullptr; }
  DESCENT_EVENT("model", state->x(), state->f(), state->gradient(), hessian())
};

/// No case's loss curves more than c, which is ¼ for logistic loss. With c for its curvature, each
/// loss becomes ½c(prediction − z)² plus a constant, and the surrogate is a ridge regression on z.
/// Its matrix never changes, so it is factorized once (Böhning and Lindsay, 1988).
Events<Stop> boundEachCase(SolverState& state, const LinearModel& model) {
  const double c = model.caseCurvatureBound();
  const NormalEquations ridge(model.X(), model.penaltyCurvature() / (c * model.lossScale()));
  Matrix H;
  if (model.dimension() <= largestShownSurrogate) {
    H = model.hessianWith(Vector::Constant(model.rows(), c));
  }

  while (!state.done()) {
    co_yield Surrogate{&state, &H};
    const Vector predictions = model.predictions(state.x());
    const Vector z = predictions - model.slopesOf(predictions) / c;

    const double mean = model.hasIntercept() ? z.mean() : 0;
    const Vector w = ridge.solve(z.array() - mean);
    Vector x = Vector::Constant(model.dimension(), mean - w.dot(model.means()));
    x.head(model.columns()) = w;

    const double f = state.valueAt(x);
    if (x == state.x() || !std::isfinite(f)) co_return Step::stalled().stop(state);
    const Iterate next = state.moveTo(x, f);
    co_yield next;
  }
  co_return state.stop();
}

/// If f curves by at most L, a round bowl of curvature L lies above it, and its bottom is at
/// x − g/L. An unknown L is doubled until the bowl is above f at least there.
Events<Stop> boundByLipschitzConstant(SolverState& state, std::optional<double> knownL,
                                      bool halvesL) {
  const Index n = state.x().size();
  double L = knownL.value_or(1);
  Matrix H;
  while (!state.done()) {
    Ray ray(state, -state.gradient());
    for (;; L *= 2) {
      if (!ray.moves(1 / L)) co_return Step::stalled().stop(state);
      if (n <= largestShownSurrogate) H = L * Matrix::Identity(n, n);
      co_yield Surrogate{&state, &H};

      const double f = ray.value(1 / L);
      const bool accepted = knownL ? std::isfinite(f) : ray.meetsArmijo(1 / L, 0.5);
      co_yield Trial{1 / L, f, accepted, ray.point(1 / L)};
      if (accepted) break;
      if (knownL && std::isinf(f)) co_return Step::diverged().stop(state);
    }
    co_yield ray.take(1 / L);
    L = knownL.value_or(halvesL ? std::max(L / 2, 1e-300) : L);
  }
  co_return state.stop();
}

}  // namespace

MethodEntry majorizeMinimizeEntry() {
  return {
      .name = "majorize-minimize",
      .label = "Majorize-minimize",
      .family = "On data",
      .summary =
          "Minimizes a quadratic that lies above f. Without a curvature, it bounds each "
          "case's loss in a model, and otherwise uses the function's own L or searches for one.",
      .needs = smoothFunction,
      .options = {Option::number("curvature", "Curvature $L$", Range::within(1e-300, 1e300))
                      .logSlider(0.1, 100)},
      .heuristics = {{"decreasing-curvature", "halving the estimate of L",
                      "Where L is unknown, halves its estimate after each step, so that one steep "
                      "place does not shorten every later step (Nesterov, 2013).",
                      [](const Problem& problem, const Settings& method) {
                        return !method.given("curvature") && problem.linearModel() == nullptr &&
                               !problem.curvatureBound();
                      }}},
      .start = [](SolverState& state, const Settings& settings) {
        const std::optional<double> L = settings.optionalNumber("curvature");
        const auto* model = state.problem().linearModel();
        if (model != nullptr && !L) return boundEachCase(state, *model);
        return boundByLipschitzConstant(state, L ? L : state.problem().curvatureBound(),
                                        !isTextbook(settings));
      }};
}

}  // namespace descent
