#include "methods/quasi_newton/heuristics.hpp"
#include "methods/restart.hpp"

namespace descent {

Events<Stop> broydenWithHeuristics(SolverState& state, StepRule lineSearch, bool symmetric) {
  const auto units = Standardization::ofRawColumns(state.problem(), state.box());
  Matrix C;
  double gamma = unitStepScale(state, units);
  bool isUpdated = false;

  while (!state.done()) {
    if (!isUpdated) C = gamma * units.rescaling(state.x().size());
    if (showsModel(state)) co_yield InverseHessianModel{&state, &C};
    Ray ray(state, -C * state.gradient());
    if (isUpdated && !(ray.slope0() < 0)) {
      co_yield Restart{Restart::Reason::uphill};
      isUpdated = false;
      continue;
    }

    co_yield ray.event();
    const Step t = co_await lineSearch(ray);
    if (t.failure == Status::stalled && isUpdated) {
      co_yield Restart{Restart::Reason::searchFailed};
      gamma = unitStepScale(state, units);
      isUpdated = false;
      continue;
    }
    if (t.failure == Status::stalled) {
      const bool moved = co_await takeGaussNewtonStep(state, lineSearch);
      if (moved) continue;
    }
    if (!t.found()) co_return t.stop(state);

    const CurvaturePair pair(state, ray, t.size);
    if (pair.meetsCurvatureCondition()) gamma = secantScale(pair, units);
    // The least change is measured in standardized variables, which puts M⁻¹s in place of s.
    const Vector v = symmetric ? Vector(pair.s - C * pair.y)
                               : Vector(C.transpose() * units.inverseRescale(pair.s));
    if (rankOneUpdate(C, pair, v)) {
      isUpdated = true;
      co_yield pair.used();
    } else {
      co_yield pair.skipped();
    }
    co_yield ray.take(t.size);
  }
  co_return state.stop();
}

}  // namespace descent
