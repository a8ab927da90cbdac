#include "methods/quasi_newton/heuristics.hpp"
#include "methods/restart.hpp"

namespace descent {

Events<Stop> lBfgsWithHeuristics(SolverState& state, StepRule lineSearch, int m,
                                 LimitedMemoryDirection direction) {
  LimitedMemory memory(m, Standardization::ofRawColumns(state.problem(), state.box()));
  FirstTrialPredictor firstTrial;

  while (!state.done()) {
    if (memory.empty()) memory.setGamma(unitStepScale(state, memory.units()));
    if (showsModel(state)) co_yield LimitedMemoryModel{&state, &memory};
    const Vector d = co_await direction(state, memory);

    Ray ray(state, d, firstTrial.along(state, d, !memory.empty()));
    co_yield ray.event();
    const Step t = co_await lineSearch(ray);
    if (t.failure == Status::stalled && !memory.empty()) {
      co_yield Restart{Restart::Reason::searchFailed};
      memory.clear();
      continue;
    }
    if (t.failure == Status::stalled) {
      const bool moved = co_await takeGaussNewtonStep(state, lineSearch);
      if (moved) continue;
    }
    if (!t.found()) co_return t.stop(state);

    const CurvaturePair& pair = firstTrial.observe(state, ray, t.size);
    if (pair.meetsCurvatureCondition()) {
      memory.add(pair);
      co_yield pair.used();
    } else {
      co_yield pair.skipped();
    }
    co_yield ray.take(t.size);
  }
  co_return state.stop();
}

}  // namespace descent
