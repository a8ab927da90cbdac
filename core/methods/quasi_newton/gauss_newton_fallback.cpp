#include "methods/quasi_newton/heuristics.hpp"
#include "methods/restart.hpp"
#include "solver/newton_step.hpp"

namespace descent {

Events<bool> takeGaussNewtonStep(SolverState& state, const StepRule& lineSearch) {
  const SumOfSquares* squares = state.problem().sumOfSquares();
  if (squares == nullptr) co_return false;
  const Linearization local = state.linearizationAt(state.x());
  const NewtonStep step = gaussNewtonStep(state, local);
  const double noise = squares->roundingError(local.r);
  if (!step.p.allFinite() || !(step.decrease > noise)) co_return false;

  co_yield Restart{Restart::Reason::gaussNewton};
  Ray ray(state, -state.box().projectGradient(state.x(), -step.p));
  co_yield ray.event();
  const Step t = co_await lineSearch(ray);
  if (!t.found() || !(ray.decrease(t.size) > noise)) co_return false;
  co_yield ray.take(t.size);
  co_return true;
}

}  // namespace descent
