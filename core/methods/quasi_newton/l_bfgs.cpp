#include "kernels/vectors.hpp"
#include "methods/quasi_newton/history.hpp"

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

/// Each BFGS update wraps H in two factors. The first loop applies those on the right to −g, newest
/// first; the second applies those on the left, oldest first.
Events<Vector> twoLoops(const Walker& walker, const History& history) {
  Vector d = multiple(-1, walker.gradient());
  Vector alpha(history.size());

  for (int i = history.size() - 1; i >= 0; --i) {
    const Secant& pair = history[i];
    alpha[i] = dot(pair.s, d) / pair.sy;
    addMultiple(d, -alpha[i], pair.y);
    co_yield FirstLoop{i, alpha[i], d};
  }

  const double gamma = history.gamma(walker);
  d = multiple(gamma, history.units().rescale(std::move(d)));  // M = I but for raw units
  co_yield InitialScaling{gamma, d};

  for (int i = 0; i < history.size(); ++i) {
    const Secant& pair = history[i];
    const double beta = dot(pair.y, d) / pair.sy;
    addMultiple(d, alpha[i] - beta, pair.s);
    co_yield SecondLoop{i, beta, d};
  }
  co_return d;
}

namespace {

/// BFGS that keeps the last m pairs (s, y) in place of a matrix.
Events<Stop> lBfgs(Walker& walker, StepRule chooseStep, int memory) {
  History history(walker, memory);
  Secant pair;

  while (!walker.done()) {
    if (showsModel(walker)) co_yield modelOf(walker, history);
    const Vector d = co_await twoLoops(walker, history);

    Ray ray(walker, d, expectedStep(walker, d, history.empty() ? nullptr : &pair));
    co_yield ray.announce();
    const Step step = co_await chooseStep(ray);
    if (step.failure == Status::stalled && !history.empty()) {
      co_yield Restart{"search-failed"};
      history.forget();
      continue;
    }
    if (!step.found()) co_return step.stop(walker);

    pair.measure(walker, ray, step.size);
    if (pair.curvesUp()) {
      history.remember(pair);
      co_yield pair.used();
    } else {
      co_yield pair.skipped();
    }
    co_yield ray.take(step.size);
  }
  co_return walker.stop();
}

}  // namespace

MethodEntry lBfgsEntry() {
  return {.name = "l-bfgs",
          .label = "L-BFGS",
          .family = "Quasi-Newton",
          .summary = "BFGS from the last few steps alone, with no matrix.",
          .needs = smoothFunction,
          .options = {Option::integer("memory", "Pairs kept $m$", Range::within(1, 1000), 10)
                          .linearSlider(1, 30),
                      Option::step("more-thuente")},
          .start = [](Walker& walker, const Settings& settings) {
            return lBfgs(walker, readStepRule(settings), settings.integer("memory"));
          }};
}

}  // namespace descent
