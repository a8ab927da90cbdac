#include "methods/conjugate/preconditioner.hpp"
#include "methods/restart.hpp"

namespace descent {
namespace {

/// The direction is the (preconditioned) residual plus β times the last one. The step is α times
/// it.
struct ConjugateStep {
  VectorView x;
  VectorView residual;
  VectorView direction;
  double alpha;
  double beta;
  DESCENT_EVENT("conjugate", x, residual, direction, alpha, beta)
};

struct UnboundedDirection {
  VectorView x;
  VectorView direction;
  double curvature;  ///< pᵀAp / pᵀp
  DESCENT_EVENT("negative-curvature", x, direction, curvature)
};

Stop lostInRounding(const Walker& walker) {
  return walker.giveUp(Status::stalled, "what is left of the residual is rounding error");
}

/// With no upward curvature along p, f should fall for ever. A look far along it tells that from
/// a flat direction whose slope is only rounding error.
Stop noBottomAlong(Walker& walker, const Vector& p, double curvature) {
  const double drop = 1 + std::abs(walker.f());
  const Vector far = walker.x() - 4 * drop / walker.gradient().dot(p) * p;
  if (!(walker.valueAt(far) < walker.f() - 2 * drop)) return lostInRounding(walker);
  return walker.giveUp(Status::noMinimizer,
                       std::string("the quadratic is not positive definite. Its curvature along "
                                   "this direction is ") +
                           (curvature < 0 ? "negative" : "zero") + ", so f falls without limit");
}

/// Minimizes ½xᵀAx − bᵀx along directions that are conjugate, pᵢᵀApⱼ = 0, so that no step undoes
/// an earlier one. It ends in as many steps as A has distinct eigenvalues, rounding aside.
Events<Stop> conjugateGradient(Walker& walker, Preconditioner M) {
  const HessianOperator A(walker);
  M.fitTo(A);
  Vector r = -walker.gradient();  // the residual b − Ax
  Vector p = Vector::Zero(r.size());
  double previousRz = infinity;
  double residualAtRestart = infinity;

  while (!walker.done()) {
    // Gram-Schmidt on the residual: it is already conjugate to all directions but the last.
    const Vector z = M.solve(r);
    const double rz = r.dot(z);
    const double beta = rz / previousRz;
    p = z + beta * p;

    const Vector Ap = A.times(p);
    const double curvature = p.dot(Ap);
    if (curvature <= 0) {
      co_yield UnboundedDirection{walker.x(), p, curvature / p.squaredNorm()};
      co_return noBottomAlong(walker, p, curvature);
    }
    const double alpha = rz / curvature;  // the exact minimum along p
    co_yield ConjugateStep{walker.x(), r, p, alpha, beta};

    const Vector x = walker.x() + alpha * p;
    const double f = walker.valueAt(x);
    if (!std::isfinite(f)) co_return Step::diverged().stop(walker);
    co_yield walker.moveTo(x, f);
    r -= alpha * Ap;
    previousRz = rz;

    // Rounding makes the updated residual drift from the true one. Then start afresh, if it helps.
    if (!walker.done() && (r + walker.gradient()).norm() >= r.norm() / 2) {
      r = -walker.gradient();
      if (r.norm() >= residualAtRestart) co_return lostInRounding(walker);
      residualAtRestart = r.norm();
      previousRz = infinity;
      co_yield Restart{"rounding"};
    }
  }
  co_return walker.stop();
}

}  // namespace

MethodEntry conjugateGradientEntry() {
  return {.name = "conjugate-gradient",
          .label = "Conjugate gradients",
          .family = "Conjugate",
          .summary = "Minimizes a quadratic along conjugate directions, with one product a step.",
          .needs = {"a quadratic function or the ridge model",
                    [](const Problem& problem) {
                      return problem.isQuadratic() && hessianProducts.metBy(problem);
                    }},
          .options = Preconditioner::options(),
          .start = [](Walker& walker, const Settings& settings) {
            return conjugateGradient(walker, Preconditioner(settings, walker.x().size()));
          }};
}

}  // namespace descent
