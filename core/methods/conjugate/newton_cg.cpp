#include "methods/conjugate/preconditioner.hpp"

namespace descent {
namespace {

struct NewtonCg {
  double forcing;
  Index mostInnerSteps;
  bool relativeForcing;
  bool followsNegativeCurvature;
};

/// One step of conjugate gradients on the model, which has brought the Newton step to `point`.
struct InnerConjugateStep {
  Index inner;
  VectorView point;
  VectorView direction;
  double alpha;
  double beta;
  double residualNorm;  ///< of Hd + g
  double target;        ///< the residual norm that ends the inner loop
  DESCENT_EVENT("inner-cg", inner, point, direction, alpha, beta, residualNorm, target)
};

struct NegativeCurvature {
  VectorView x;  ///< the inner iterate that the direction leaves from
  VectorView direction;
  double curvature;  ///< pᵀHp / pᵀp
  DESCENT_EVENT("negative-curvature", x, direction, curvature)
};

/// Solves Hd = −g roughly, by conjugate gradients from d = 0. Every iterate points downhill.
Events<Vector> inexactNewtonStep(SolverState& state, Preconditioner& M, double target,
                                 NewtonCg options) {
  const HessianOperator H(state);
  M.fitTo(H);
  Vector r = -state.gradient();
  Vector d = Vector::Zero(r.size());
  Vector p = d;
  Vector point = state.x();
  double previousRz = infinity;

  for (Index inner = 1; inner <= options.mostInnerSteps; ++inner) {
    const Vector z = M.solve(r);
    const double rz = r.dot(z);
    const double beta = rz / previousRz;
    p = z + beta * p;

    const Vector Hp = H.times(p);
    const double curvature = p.dot(Hp);
    const double alpha = rz / curvature;
    if (!(0 < alpha && alpha < infinity)) {
      // The model has no minimum along p, so stop with the direction in hand.
      const double length = p.stableNorm();
      const double bend = curvature / length / length;
      co_yield NegativeCurvature{point, p, bend};
      if (!options.followsNegativeCurvature) co_return inner == 1 ? p : d;

      const double slope = rz / length;
      const double flipped =
          positiveCurvature(bend, slope, typicalDistance(point), NegativeCurvatureStep::capped);
      co_return d + slope / flipped / length* p;
    }

    d += alpha * p;
    r -= alpha * Hp;
    previousRz = rz;
    point = state.x() + d;
    co_yield InnerConjugateStep{inner, point, p, alpha, beta, r.norm(), target};
    if (r.norm() <= target) break;
  }
  co_return d;
}

/// Truncated Newton (Nocedal and Wright, Algorithm 7.1). It needs only products with the Hessian,
/// and solves for each step no better than it is worth: roughly far from the minimum, and ever more
/// exactly as the gradient shrinks.
Events<Stop> newtonCg(SolverState& state, Preconditioner M, NewtonCg options, StepRule chooseStep) {
  const double unit = options.relativeForcing ? state.gradient().stableNorm() : 1;
  while (!state.done()) {
    co_yield ImplicitModel{&state};
    const double norm = state.gradient().stableNorm();
    const double eta = std::min(options.forcing, std::sqrt(norm / unit));
    const Vector d = co_await inexactNewtonStep(state, M, eta * norm, options);

    Ray ray(state, d);
    co_yield ray.event();
    const Step step = co_await chooseStep(ray);
    if (!step.found()) co_return step.stop(state);
    co_yield ray.take(step.size);
  }
  co_return state.stop();
}

}  // namespace

MethodEntry newtonCgEntry() {
  return {
      .name = "newton-cg",
      .label = "Newton-CG",
      .family = "Conjugate",
      .summary = "Finds each Newton step roughly by conjugate gradients, from Hessian products.",
      .needs = hessianProducts,
      .options = Preconditioner::options(
          {Option::number("forcing", "Largest relative residual $η$", Range::between(0, 1), 0.5)
               .logSlider(1e-4, 0.9),
           Option::integer("innerSteps", "Most inner steps", Range::atLeast(1)).linearSlider(1, 20),
           Option::step("backtracking")}),
      .heuristics = {{"relative-forcing", "relative forcing term",
                      "Caps the relative residual at √(‖g‖/‖g₀‖) in place of √‖g‖, so that the "
                      "units of f do not matter."},
                     {"negative-curvature-step", "a step along negative curvature",
                      "Adds a step along a direction of negative curvature, as far as the opposite "
                      "curvature would go, to leave a saddle sooner."}},
      .start = [](SolverState& state, const Settings& settings) {
        const Index dimension = state.x().size();
        // Rounding can make conjugate gradients need several times the dimension.
        const Index mostSteps =
            settings.has("innerSteps") ? settings.integer("innerSteps") : 10 * dimension;
        const bool heuristics = !isTextbook(settings);
        return newtonCg(state, Preconditioner(settings, dimension),
                        {settings.number("forcing"), mostSteps, heuristics, heuristics},
                        readStepRule(settings));
      }};
}

}  // namespace descent
