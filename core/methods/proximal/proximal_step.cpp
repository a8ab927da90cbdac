#include "methods/proximal/proximal_step.hpp"

namespace descent {
namespace {

struct LossStep {
  VectorView from;
  double loss;
  VectorView gradient;  ///< of the loss alone
  double size;
  VectorView point;
  DESCENT_EVENT("gradient-step", from, loss, gradient, size, point)
};

struct Thresholded {
  VectorView point;
  VectorView after;
  Index nonzero;
  double curvature;  ///< of the loss along the whole move
  bool accepted;
  DESCENT_EVENT("soft-threshold", point, after, nonzero, curvature, accepted)
};

/// The same for any other proximal operator.
struct ProximalPoint {
  VectorView point;
  VectorView after;
  double curvature;
  bool accepted;
  DESCENT_EVENT("proximal-step", point, after, curvature, accepted)
};

}  // namespace

Events<std::optional<Vector>> ProximalStep::from(const Vector& w) {
  const SmoothTerms loss = f_->smoothAt(w);
  if (!std::isfinite(loss.value) || !loss.gradient.allFinite()) co_return std::nullopt;

  for (;; size_ /= 2) {
    const Vector t = size_ * metric_.cwiseInverse();  // all equal without Jacobi scaling
    const Vector point = w - t.cwiseProduct(loss.gradient);
    co_yield LossStep{w, loss.value, loss.gradient, size_, point};

    const Vector after = f_->prox(point, t);
    const Vector move = after - w;
    const double length = move.cwiseProduct(metric_.cwiseSqrt()).norm();

    // The quadratic has curvature 1/size, so it is above ℓ if ℓ has no more.
    const double curvature = length == 0 ? 1 : f_->curvatureAlong(w, loss, move, length);
    const bool accepted = !backtracks_ || size_ * curvature <= 1 + 1e-9 || size_ == 0;
    if (f_->proxIsSoftThreshold()) {
      const Index nonzero = (after.array() != 0).count();
      co_yield Thresholded{point, after, nonzero, curvature, accepted};
    } else {
      co_yield ProximalPoint{point, after, curvature, accepted};
    }

    if (accepted) {
      if (takesBarzilaiBorweinSteps_) size_ = 1 / std::max(curvature, 1e-6);
      co_return after;
    }
  }
}

ProximalStep::ProximalStep(SolverState& state, const Settings& settings, bool mayGrow)
    : f_(compositeOf(state)),
      metric_(metricOf(state, *f_, !settings.given("size") && !isTextbook(settings))) {
  if (settings.given("size")) {
    size_ = settings.number("size");
  } else if (!isTextbook(settings)) {
    backtracks_ = true;
    takesBarzilaiBorweinSteps_ = mayGrow;
  } else if (const double L = f_->lipschitzConstant().value_or(0); std::isnormal(L) && L > 0) {
    size_ = 1 / L;
  } else {
    backtracks_ = true;
  }
}

Stop ProximalStep::tooSmall(const SolverState& state) {
  return state.stopWith(Status::stalled, state.problem().linearModel() != nullptr
                                             ? "the step is too small to change any weight"
                                             : "the step is too small to change x");
}

Option ProximalStep::sizeOption() {
  return Option::number("size", "Step size $t$", Range::above(0)).logSlider(1e-3, 10);
}

std::vector<Heuristic> ProximalStep::heuristics(const std::vector<Heuristic>& own) {
  std::vector<Heuristic> all = {
      jacobiScaling.when([](const Problem& problem, const Settings& method) {
        return !method.given("size") && problem.composite() != nullptr &&
               problem.composite()->hessianDiagonalOfSmoothPart().has_value();
      }),
      {"proximal-backtracking", "backtracking",
       "Without a `size`, halves the step until the quadratic lies above the smooth part at the "
       "new point, even where L is known (Beck and Teboulle, 2009).",
       barzilaiBorweinSteps.applies}};
  all.insert(all.end(), own.begin(), own.end());
  return all;
}

}  // namespace descent
