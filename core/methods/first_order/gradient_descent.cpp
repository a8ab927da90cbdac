#include "methods/entry.hpp"

namespace descent {
namespace {

/// Goes straight downhill, as far as the step rule says.
Events<Stop> gradientDescent(SolverState& state, StepRule chooseStep) {
  while (!state.done()) {
    Ray ray(state, -state.gradient());
    co_yield ray.event();

    const Step step = co_await chooseStep(ray);
    if (!step.found()) co_return step.stop(state);
    co_yield ray.take(step.size);
  }
  co_return state.stop();
}

}  // namespace

MethodEntry gradientDescentEntry() {
  return {.name = "gradient-descent",
          .label = "Gradient descent",
          .family = "First order",
          .summary = "Steps against the gradient.",
          .needs = smoothFunction,
          .options = {Option::step("backtracking")},
          .start = [](SolverState& state, const Settings& settings) {
            return gradientDescent(state, readStepRule(settings));
          }};
}

}  // namespace descent
