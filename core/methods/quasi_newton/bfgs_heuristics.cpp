#include "methods/quasi_newton/heuristics.hpp"
#include "methods/restart.hpp"

namespace descent {

Events<Stop> bfgsWithHeuristics(SolverState& state, StepRule lineSearch) {
  const Index n = state.x().size();
  const auto units = Standardization::ofRawColumns(state.problem(), state.box());
  FirstTrialPredictor firstTrial;
  Matrix C;
  bool hasCurvature = false;

  while (!state.done()) {
    if (!hasCurvature) C = unitStepScale(state, units) * units.rescaling(n);
    if (showsModel(state)) co_yield InverseHessianModel{&state, &C};
    const Vector d = -C * state.gradient();

    Ray ray(state, d, firstTrial.along(state, d, hasCurvature));
    co_yield ray.event();
    const Step t = co_await lineSearch(ray);
    if (t.failure == Status::stalled && hasCurvature) {
      co_yield Restart{Restart::Reason::searchFailed};
      hasCurvature = false;
      continue;
    }
    if (t.failure == Status::stalled) {
      const bool moved = co_await takeGaussNewtonStep(state, lineSearch);
      if (moved) continue;
    }
    if (!t.found()) co_return t.stop(state);

    const CurvaturePair& pair = firstTrial.observe(state, ray, t.size);
    if (pair.meetsCurvatureCondition()) {
      if (!hasCurvature) C = secantScale(pair, units) * units.rescaling(n);
      bfgsUpdate(C, pair);
      hasCurvature = true;
      co_yield pair.used();
    } else {
      co_yield pair.skipped();
    }
    co_yield ray.take(t.size);
  }
  co_return state.stop();
}

}  // namespace descent
