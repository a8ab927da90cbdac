#include "methods/conjugate/preconditioner.hpp"

namespace descent {
namespace {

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

struct ModelCurvesDown {
  VectorView x;  ///< the inner iterate that the direction leaves from
  VectorView direction;
  double curvature;  ///< pᵀHp / pᵀp
  DESCENT_EVENT("negative-curvature", x, direction, curvature)
};

/// Solves Hd = −g roughly, by conjugate gradients from d = 0. Every iterate points downhill.
Events<Vector> roughNewtonStep(Walker& walker, Preconditioner& M, double target, Index mostSteps) {
  const HessianOperator H(walker);
  M.fitTo(H);
  Vector r = -walker.gradient();
  Vector d = Vector::Zero(r.size());
  Vector p = d;
  Vector point = walker.x();
  double previousRz = infinity;

  for (Index inner = 1; inner <= mostSteps; ++inner) {
    const Vector z = M.solve(r);
    const double rz = r.dot(z);
    const double beta = rz / previousRz;
    p = z + beta * p;

    const Vector Hp = H.times(p);
    const double curvature = p.dot(Hp);
    const double alpha = rz / curvature;
    if (!(0 < alpha && alpha < infinity)) {
      // The model has no bottom along p. Go down it as if it curved the other way, and stop.
      const double length = p.stableNorm();
      const double bend = curvature / length / length;
      co_yield ModelCurvesDown{point, p, bend};
      const double slope = rz / length;
      co_return d + slope / positiveCurvature(bend, slope, typicalDistance(point)) / length* p;
    }

    d += alpha * p;
    r -= alpha * Hp;
    previousRz = rz;
    point = walker.x() + d;
    co_yield InnerConjugateStep{inner, point, p, alpha, beta, r.norm(), target};
    if (r.norm() <= target) break;
  }
  co_return d;
}

/// Truncated Newton. It needs only products with the Hessian, and solves for each step no better
/// than it is worth: roughly far from the minimum, and ever more exactly as the gradient shrinks.
Events<Stop> newtonCg(Walker& walker, Preconditioner M, double forcing, Index mostSteps,
                      StepRule chooseStep) {
  const double firstNorm = walker.gradient().stableNorm();
  while (!walker.done()) {
    co_yield ImplicitModel{&walker};
    const double norm = walker.gradient().stableNorm();
    const double eta = std::min(forcing, std::sqrt(norm / firstNorm));
    const Vector d = co_await roughNewtonStep(walker, M, eta * norm, mostSteps);

    Ray ray(walker, d);
    co_yield ray.announce();
    const Step step = co_await chooseStep(ray);
    if (!step.found()) co_return step.stop(walker);
    co_yield ray.take(step.size);
  }
  co_return walker.stop();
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
      .start = [](Walker& walker, const Settings& settings) {
        const Index dimension = walker.x().size();
        // Rounding can make conjugate gradients need several times the dimension.
        const Index mostSteps =
            settings.has("innerSteps") ? settings.integer("innerSteps") : 10 * dimension;
        return newtonCg(walker, Preconditioner(settings, dimension), settings.number("forcing"),
                        mostSteps, readStepRule(settings));
      }};
}

}  // namespace descent
