#include "methods/proximal/composite_form.hpp"

namespace descent {
namespace {

class SmoothWithinBounds final : public Composite {
 public:
  explicit SmoothWithinBounds(SolverState& state) : state_(state) {}

  SmoothTerms smoothAt(const Vector& w) const override {
    if (w == state_.x()) return {state_.f(), state_.gradient()};
    const double value = smoothValue(w);
    return {value, std::isfinite(value) ? state_.gradientAt(w) : Vector()};
  }

  double smoothValue(const Vector& w) const override {
    return w.allFinite() ? state_.valueAt(w) : infinity;
  }

  std::optional<double> lipschitzConstant() const override {
    return state_.problem().curvatureBound();
  }

  Vector prox(Vector v, const Vector& /*t*/) const override { return state_.box().project(v); }

 private:
  SolverState& state_;
};

}  // namespace

std::shared_ptr<const Composite> compositeOf(SolverState& state) {
  if (const Composite* own = state.problem().composite()) {
    return {own, [](const Composite*) {}};  // the problem outlives the run
  }
  return std::make_shared<SmoothWithinBounds>(state);
}

OptimalityMeasure proximalOptimality(const Problem& problem, const Box& box) {
  if (problem.composite() == nullptr || problem.dualityGap() != nullptr) {
    return gapOrGradientNorm(problem, box);
  }
  return {"the largest component of the gradient mapping", [](SolverState& state, Point& point) {
            const Composite& f = *state.problem().composite();
            const Vector w = f.variablesOf(point.x);
            const Vector next = f.prox(w - f.smoothAt(w).gradient, Vector::Ones(w.size()));
            return (w - next).lpNorm<Eigen::Infinity>();
          }};
}

Vector metricOf(const SolverState& state, const Composite& f, bool scaled) {
  const std::optional<Vector> diagonal = scaled ? f.hessianDiagonalOfSmoothPart() : std::nullopt;
  if (!diagonal) return Vector::Ones(f.variablesOf(state.x()).size());
  return (diagonal->array() >= std::numeric_limits<double>::min()).select(*diagonal, 1);
}

Events<std::optional<Stop>> moveToVariables(SolverState& state, const Composite& f,
                                            const Vector& w) {
  const Vector x = f.pointOf(w);
  const Certificate there = x.allFinite() ? state.assess(x) : Certificate{infinity, infinity};
  if (!std::isfinite(there.f)) {
    co_return state.stopWith(Status::diverged,
                             std::isnan(there.f) && state.problem().isSmooth()
                                 ? "the step lands where f is undefined. Try a smaller size"
                                 : "the steps overshoot, and f is too large to compute");
  }
  const Iterate moved = state.moveToAssessed(x, there);
  co_yield moved;
  co_return std::nullopt;
}

}  // namespace descent
