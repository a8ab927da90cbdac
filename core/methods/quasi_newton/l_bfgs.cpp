#include "kernels/vectors.hpp"
#include "methods/quasi_newton/heuristics.hpp"

// Nocedal and Wright, Numerical Optimization, Algorithms 7.4 and 7.5. Their q and r are our −d.

namespace descent {
namespace {

struct FirstLoop {
  int pair;  ///< 0 is the oldest
  double alpha;
  VectorView direction;
  DESCENT_EVENT("first-loop", pair, alpha, direction)
};

struct InitialScaling {
  double gamma;
  VectorView direction;
  DESCENT_EVENT("scaling", gamma, direction)
};

struct SecondLoop {
  int pair;
  double beta;
  VectorView direction;
  DESCENT_EVENT("second-loop", pair, beta, direction)
};

}  // namespace

/// Each BFGS update wraps C in two factors. The first loop applies those on the right to −g, newest
/// first; the second applies those on the left, oldest first.
Events<Vector> twoLoopRecursion(const SolverState& state, const LimitedMemory& memory) {
  Vector d = multiple(-1, state.gradient());
  Vector alpha(memory.size());

  for (int i = memory.size() - 1; i >= 0; --i) {
    const CurvaturePair& pair = memory[i];
    alpha[i] = dot(pair.s, d) / pair.sy;
    addMultiple(d, -alpha[i], pair.y);
    co_yield FirstLoop{i, alpha[i], d};
  }

  d = memory.initialMatrixTimes(std::move(d));  // γd, with γ = sᵀy/yᵀy from the newest pair
  co_yield InitialScaling{memory.gamma(), d};

  for (int i = 0; i < memory.size(); ++i) {
    const CurvaturePair& pair = memory[i];
    const double beta = dot(pair.y, d) / pair.sy;
    addMultiple(d, alpha[i] - beta, pair.s);
    co_yield SecondLoop{i, beta, d};
  }
  co_return d;
}

/// BFGS that keeps the last m pairs (s, y) in place of a matrix.
Events<Stop> lBfgs(SolverState& state, StepRule lineSearch, int m,
                   LimitedMemoryDirection direction) {
  LimitedMemory memory(m);

  while (!state.done()) {
    if (showsModel(state)) co_yield LimitedMemoryModel{&state, &memory};
    const Vector d = co_await direction(state, memory);

    Ray ray(state, d);
    co_yield ray.event();
    const Step t = co_await lineSearch(ray);
    if (!t.found()) co_return t.stop(state);

    const CurvaturePair pair(state, ray, t.size);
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

MethodEntry lBfgsEntry() {
  return {.name = "l-bfgs",
          .label = "L-BFGS",
          .family = "Quasi-Newton",
          .summary = "BFGS from the last few steps alone, with no matrix.",
          .needs = smoothFunction,
          .options = {Option::integer("memory", "Pairs kept $m$", Range::within(1, 1000), 10)
                          .linearSlider(1, 30),
                      Option::step("more-thuente")},
          .heuristics = {unitFirstStep, predictedFirstTrial, failedSearchRestart,
                         gaussNewtonFallback, standardization},
          .start = [](SolverState& state, const Settings& settings) {
            const auto form = isTextbook(settings) ? lBfgs : lBfgsWithHeuristics;
            return form(state, readStepRule(settings), settings.integer("memory"),
                        twoLoopRecursion);
          }};
}

}  // namespace descent
