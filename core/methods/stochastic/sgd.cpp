#include "methods/stochastic/passes.hpp"
#include "methods/stochastic/subgradient.hpp"

namespace descent {
namespace {

/// Steps against the gradient of a few cases at a time. That costs O(p) a case however many there
/// are, and is right on average. Where the loss has kinks, g is a subgradient.
Events<Stop> stochasticDescent(Passes passes) {
  while (!passes.done()) {
    Vector x = passes.start();
    for (const Batch batch : passes.shuffledBatches()) {
      const Vector g = passes.model().batchGradient(x, batch);
      const double t = passes.size(batch);
      x -= t * passes.units().rescale(g);  // given a schedule, this is just t·g
      co_yield passes.announce(batch, g, t, x);
    }
    co_await passes.finishAt(x);
  }
  co_return passes.stop();
}

}  // namespace

MethodEntry sgdEntry() {
  return {.name = "sgd",
          .label = "SGD",
          .family = "On data",
          .summary =
              "Steps against one batch's gradient at a time; an iteration is one shuffled pass. "
              "Without a step rule (fixed or decay), it adapts the size.",
          .needs = smoothModel,
          .options = {Passes::batchOption(1), Option::step()},
          .start = [](Walker& walker, const Settings& settings) {
            return stochasticDescent(Passes(walker, settings, readSchedule(settings)));
          }};
}

MethodEntry stochasticSubgradientEntry() {
  return {.name = "stochastic-subgradient",
          .label = "Stochastic subgradient",
          .family = "On data",
          .summary =
              "SGD for a loss with kinks, which keeps the best point that ends a pass. A function "
              "without data is a single case.",
          .needs = anyFunction,
          .options = {Passes::batchOption(1), Option::step()},
          .start = [](Walker& walker, const Settings& settings) {
            if (dynamic_cast<const LinearModel*>(&walker.problem()) == nullptr) {
              return startSubgradient(walker, settings);
            }
            walker.keepBest();
            return stochasticDescent(Passes(walker, settings, readSchedule(settings)));
          }};
}

}  // namespace descent
