#include "spec/entries.hpp"

namespace descent {
namespace {

/// Goes straight downhill, as far as the step rule says.
Events<Stop> gradientDescent(Walker& walker, StepRule chooseStep) {
  while (!walker.done()) {
    Ray ray(walker, -walker.gradient());
    co_yield ray.announce();

    const Step step = co_await chooseStep(ray);
    if (!step.found()) co_return step.stop(walker);
    co_yield ray.take(step.size);
  }
  co_return walker.stop();
}

}  // namespace

MethodEntry gradientDescentEntry() {
  return {.name = "gradient-descent",
          .label = "Gradient descent",
          .family = "First order",
          .summary = "Steps against the gradient.",
          .needs = smoothFunction,
          .options = {Option::step("backtracking")},
          .start = [](Walker& walker, const Settings& settings) {
            return gradientDescent(walker, readStepRule(settings));
          }};
}

}  // namespace descent
