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

Stop stopAtRoundingError(const SolverState& state) {
  return state.stopWith(Status::stalled, state.problem().isQuadratic()
                                             ? "what is left of the residual is rounding error"
                                             : "either f is not quadratic, or what is left of the "
                                               "residual is rounding error");
}

/// With no upward curvature along p, f should fall for ever. A look far along it tells that from
/// a flat direction whose slope is only rounding error.
Stop stopUnbounded(SolverState& state, const Vector& p, double curvature) {
  const double drop = 1 + std::abs(state.f());
  const Vector far = state.x() - 4 * drop / state.gradient().dot(p) * p;
  if (!(state.valueAt(far) < state.f() - 2 * drop)) return stopAtRoundingError(state);
  if (!state.problem().isQuadratic()) {
    return state.stopWith(Status::stalled, "f is not a positive definite quadratic");
  }
  return state.stopWith(Status::noMinimizer,
                        std::string("the quadratic is not positive definite. Its curvature along "
                                    "this direction is ") +
                            (curvature < 0 ? "negative" : "zero") + ", so f falls without limit");
}

/// Minimizes ½xᵀAx − bᵀx along directions that are conjugate, pᵢᵀApⱼ = 0, so that no step undoes
/// an earlier one. It ends in as many steps as A has distinct eigenvalues, rounding aside.
Events<Stop> conjugateGradient(SolverState& state, Preconditioner M) {
  const HessianOperator A(state);
  M.fitTo(A);
  Vector r = -state.gradient();  // the residual b − Ax
  Vector p = Vector::Zero(r.size());
  double previousRz = infinity;
  double residualAtRestart = infinity;

  while (!state.done()) {
    // Gram-Schmidt on the residual: it is already conjugate to all directions but the last.
    const Vector z = M.solve(r);
    const double rz = r.dot(z);
    const double beta = rz / previousRz;
    p = z + beta * p;

    const Vector Ap = A.times(p);
    const double curvature = p.dot(Ap);
    if (curvature <= 0) {
      co_yield UnboundedDirection{state.x(), p, curvature / p.squaredNorm()};
      co_return stopUnbounded(state, p, curvature);
    }
    const double alpha = rz / curvature;  // the exact minimum along p
    co_yield ConjugateStep{state.x(), r, p, alpha, beta};

    const Vector x = state.x() + alpha * p;
    const double f = state.valueAt(x);
    if (!std::isfinite(f)) co_return Step::diverged().stop(state);
    co_yield state.moveTo(x, f);
    r -= alpha * Ap;
    previousRz = rz;

    // Rounding makes the updated residual drift from the true one. Then start afresh, if it helps.
    if (!state.done() && (r + state.gradient()).norm() >= r.norm() / 2) {
      r = -state.gradient();
      if (r.norm() >= residualAtRestart) co_return stopAtRoundingError(state);
      residualAtRestart = r.norm();
      previousRz = infinity;
      co_yield Restart{Restart::Reason::rounding};
    }
  }
  co_return state.stop();
}

}  // namespace

MethodEntry conjugateGradientEntry() {
  return {.name = "conjugate-gradient",
          .label = "Conjugate gradients",
          .family = "Conjugate",
          .summary = "Minimizes a quadratic along conjugate directions, with one product a step.",
          .needs = {"a quadratic function or the ridge model",
                    [](const Problem& problem) {
                      // The caller's own function is taken on trust.
                      return (problem.isQuadratic() || problem.isUserDefined()) &&
                             hessianProducts.metBy(problem);
                    }},
          .options = Preconditioner::options(),
          .start = [](SolverState& state, const Settings& settings) {
            return conjugateGradient(state, Preconditioner(settings, state.x().size()));
          }};
}

}  // namespace descent
