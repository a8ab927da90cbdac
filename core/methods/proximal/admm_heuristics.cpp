#include "methods/proximal/admm.hpp"

namespace descent {
namespace {

struct RhoUpdate {
  double before;
  double after;
  DESCENT_EVENT("rho-update", before, after)
};

/// What to multiply ρ by. A larger one pulls w and z together; a smaller one lets z move further.
double balancingFactor(double relativePrimal, double relativeDual) {
  constexpr double imbalance = 3;
  if (relativePrimal > imbalance * relativeDual) return 2;
  return relativeDual > imbalance * relativePrimal ? 0.5 : 1;
}

}  // namespace

Events<Stop> adaptiveAdmm(SolverState& state, const Composite& f) {
  // Jacobi scaling: variable j is coupled by ρ times its own curvature.
  const Vector metric = metricOf(state, f, /*scaled=*/true);
  const Vector roots = metric.cwiseSqrt();
  const auto length = [&roots](const Vector& v) { return v.cwiseProduct(roots).norm(); };

  double rho = 1;
  int changesLeft = 50;  // convergence is proved once ρ stays put
  const std::unique_ptr<SmoothProx> smoothProx = f.smoothProx(metric);
  smoothProx->setRho(rho);
  Vector z = f.variablesOf(state.x());
  Vector u = Vector::Zero(z.size());

  while (!state.done()) {
    const Vector anchor = z - u;
    const Vector w = smoothProx->at(anchor);
    co_yield WUpdate{anchor, w};

    const Vector point = w + u;
    const Vector previous = z;
    z = f.prox(point, metric.cwiseInverse() / rho);
    co_yield ZUpdate{point, z};

    u = point - z;
    const double primal = length(w - z);
    const double dual = rho * length(z - previous);
    co_yield UUpdate{u, primal, dual, rho};

    // Residual balancing
    const double factor =
        balancingFactor(primal / std::max(length(w), length(z)), dual / (rho * length(u)));
    if (factor != 1 && changesLeft > 0 && rho * factor > 1e-8) {
      co_yield RhoUpdate{rho, rho * factor};
      --changesLeft;
      rho *= factor;
      u /= factor;  // the multiplier ρu must not change
      smoothProx->setRho(rho);
    }

    const std::optional<Stop> failure = co_await moveToVariables(state, f, z);
    if (failure) co_return *failure;
    if (primal == 0 && dual == 0 && !state.done()) co_return admmAtRest(state);
  }
  co_return state.stop();
}

}  // namespace descent
