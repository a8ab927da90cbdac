#include "methods/proximal/admm.hpp"

// The scaled form in Boyd and others, "Distributed optimization and statistical learning via the
// alternating direction method of multipliers" (2011), section 3.1.1. Their f, g and x are our ℓ, h
// and w.

namespace descent {
namespace {

/// Minimizes ℓ(w) + h(z) subject to w = z, with u the multiplier over ρ. The iterate is z, whose
/// zeros are exact.
Events<Stop> admm(SolverState& state, const Composite& f, double rho) {
  Vector z = f.variablesOf(state.x());
  Vector u = Vector::Zero(z.size());
  const std::unique_ptr<SmoothProx> smoothProx = f.smoothProx(Vector::Ones(z.size()));
  smoothProx->setRho(rho);  // on the lasso, one factorization for the whole run

  while (!state.done()) {
    // w ← argmin ℓ(w) + ½ρ‖w − (z − u)‖²
    const Vector anchor = z - u;
    const Vector w = smoothProx->at(anchor);
    co_yield WUpdate{anchor, w};

    // z ← argmin h(z) + ½ρ‖z − (w + u)‖², which on the lasso is soft(w + u, λ/ρ)
    const Vector point = w + u;
    const Vector previous = z;
    z = f.prox(point, Vector::Constant(z.size(), 1 / rho));
    co_yield ZUpdate{point, z};

    // u ← u + w − z
    u = point - z;
    const double primal = (w - z).norm();
    const double dual = rho * (z - previous).norm();
    co_yield UUpdate{u, primal, dual, rho};

    const std::optional<Stop> failure = co_await moveToVariables(state, f, z);
    if (failure) co_return *failure;
    if (primal == 0 && dual == 0 && !state.done()) co_return admmAtRest(state);
  }
  co_return state.stop();
}

}  // namespace

MethodEntry admmEntry() {
  constexpr auto lacksRho = [](const Problem&, const Settings& method) {
    return !method.given("rho");
  };
  return {
      .name = "admm",
      .label = "ADMM",
      .family = "On data",
      .summary = "Gives the loss and the penalty a copy of the weights each, and makes them agree.",
      .needs = {"two parts that each have a proximal operator, as the lasso model has",
                [](const Problem& problem) {
                  return problem.composite() != nullptr && problem.composite()->hasSmoothProx();
                }},
      .options = {Option::number("rho", "Coupling $ρ$", Range::above(0))
                      .logSlider(1e-2, 100)
                      .withTextbookDefault(1)},
      .heuristics = {jacobiScaling.when(lacksRho),
                     {"residual-balancing", "residual balancing",
                      "Without a `rho`, doubles or halves ρ when one relative residual is three "
                      "times the other, at most 50 times (after Boyd and others, 2011, section "
                      "3.4.1).",
                      lacksRho}},
      .start =
          [](SolverState& state, const Settings& settings) {
            const Composite& f = *state.problem().composite();
            return settings.has("rho") ? admm(state, f, settings.number("rho"))
                                       : adaptiveAdmm(state, f);
          },
      .optimality = proximalOptimality};
}

}  // namespace descent
