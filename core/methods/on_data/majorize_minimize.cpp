#include "base/normal_equations.hpp"
#include "problems/linear_model.hpp"
#include "spec/entries.hpp"

namespace descent {
namespace {

constexpr Index largestShownSurrogate = 20;

/// The bowl f + gᵀp + ½pᵀHp that touches f at the walker's point and lies above it elsewhere.
struct Surrogate {
  const Walker* walker;
  const Matrix* hessian;  ///< empty in many variables

  static constexpr std::string_view kind = "model";
  void writeFields(Writer& out) const {
    out.field("x", walker->x());
    out.field("f", walker->f());
    out.field("gradient", walker->gradient());
    if (hessian->size() > 0) out.field("hessian", *hessian);
  }
};

/// No case's loss curves more than c, which is ¼ for logistic loss. With c for its curvature, each
/// loss becomes ½c(prediction − z)² plus a constant, and the surrogate is a ridge regression on z.
/// Its matrix never changes, so it is factorized once (Böhning and Lindsay, 1988).
Events<Stop> boundEachCase(Walker& walker, const LinearModel& model) {
  const double c = model.caseCurvatureBound();
  const NormalEquations ridge(model.X(), model.penaltyCurvature() / (c * model.lossScale()));
  Matrix H;
  if (model.dimension() <= largestShownSurrogate) {
    H = model.hessianWith(Vector::Constant(model.rows(), c));
  }

  while (!walker.done()) {
    co_yield Surrogate{&walker, &H};
    const Vector predictions = model.predictions(walker.x());
    const Vector z = predictions - model.slopesOf(predictions) / c;

    const double mean = model.hasIntercept() ? z.mean() : 0;
    const Vector w = ridge.solve(z.array() - mean);
    Vector x = Vector::Constant(model.dimension(), mean - w.dot(model.means()));
    x.head(model.columns()) = w;

    const double f = walker.valueAt(x);
    if (x == walker.x() || !std::isfinite(f)) co_return Step::stalled().stop(walker);
    const Iterate next = walker.moveTo(x, f);
    co_yield next;
  }
  co_return walker.stop();
}

/// If f curves by at most L, a round bowl of curvature L lies above it, and its bottom is at
/// x − g/L. An unknown L is doubled until the bowl is above f at least there.
Events<Stop> boundByRoundBowl(Walker& walker, std::optional<double> knownL) {
  const Index n = walker.x().size();
  double L = knownL.value_or(1);
  Matrix H;
  while (!walker.done()) {
    Ray ray(walker, -walker.gradient());
    for (;; L *= 2) {
      if (!ray.moves(1 / L)) co_return Step::stalled().stop(walker);
      if (n <= largestShownSurrogate) H = L * Matrix::Identity(n, n);
      co_yield Surrogate{&walker, &H};

      const double f = ray.value(1 / L);
      const bool accepted = knownL ? std::isfinite(f) : ray.lowersEnough(1 / L, 0.5);
      co_yield Trial{1 / L, f, accepted, ray.point(1 / L)};
      if (accepted) break;
      if (knownL && std::isinf(f)) co_return Step::diverged().stop(walker);
    }
    co_yield ray.take(1 / L);
    L = knownL.value_or(std::max(L / 2, 1e-300));
  }
  co_return walker.stop();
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
      .start = [](Walker& walker, const Settings& settings) {
        const std::optional<double> L = settings.optionalNumber("curvature");
        const auto* model = dynamic_cast<const LinearModel*>(&walker.problem());
        if (model != nullptr && !L) return boundEachCase(walker, *model);
        return boundByRoundBowl(walker, L ? L : walker.problem().curvatureBound());
      }};
}

}  // namespace descent
