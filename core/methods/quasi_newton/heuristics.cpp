#include "methods/quasi_newton/heuristics.hpp"

#include "kernels/vectors.hpp"

namespace descent {

double unitStepScale(const SolverState& state, const Standardization& units) {
  return 1 / units.gradientNorm(state.box().projectGradient(state.x(), state.gradient()));
}

double FirstTrialPredictor::along(const SolverState& state, const Vector& d,
                                  bool hasCurvature) const {
  if (state.isBounded()) return 1;  // a shorter step would miss the bounds that d aims at
  const double fall = -dot(state.gradient(), d);  // equal to dᵀBd

  // Many functions are never negative, and a parabola that is not has its bottom by 2f / fall.
  if (!hasCurvature) return state.f() > 0 ? std::clamp(2 * state.f() / fall, 0.01, 1.0) : 1;
  if (endCurvature_ == 1) return 1;

  // B holds the mean curvature along s. What counts now is that at its end, as far as d follows s.
  const double yd = dot(last_->y, d);
  const double alignment = (yd / last_->sy) * (yd / fall);
  const double curvature = 1 + alignment * (endCurvature_ - 1);
  return std::abs(curvature - 1) > 0.15 ? 1 / std::clamp(curvature, 0.25, 2.0) : 1;
}

const CurvaturePair& FirstTrialPredictor::observe(const SolverState& state, Ray& ray, double t) {
  const CurvaturePair& pair = last_.emplace(state, ray, t);

  // From the cubic with both values and both slopes, unless rounding in f drowns it.
  const double rise = ray.value(t) - ray.f0();
  const bool reliable = pair.meetsCurvatureCondition() && pair.sy > 1e-10 * std::abs(ray.f0());
  endCurvature_ = reliable ? 4 + 6 * (dot(state.gradient(), pair.s) - rise) / pair.sy : 1;
  return pair;
}

}  // namespace descent
