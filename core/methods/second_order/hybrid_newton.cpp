#include "methods/second_order/newton.hpp"
#include "spec/read.hpp"

namespace descent {
namespace {

struct HandOver {
  std::string_view method;
  DESCENT_EVENT("switch", method)
};

/// Gradient steps are safe but slow, and Newton's are fast but only near a minimum. So this takes
/// a few of the first kind to get near, and then changes over.
Events<Stop> hybridNewton(Walker& walker, int gradientSteps, StepRule chooseStep, bool safeguard) {
  while (!walker.done() && walker.iteration() < gradientSteps) {
    Ray ray(walker, -walker.gradient());
    co_yield ray.announce();
    const Step step = co_await chooseStep(ray);
    if (step.failure == Status::stalled) break;  // Newton may still get somewhere
    if (!step.found()) co_return step.stop(walker);
    co_yield ray.take(step.size);
  }
  if (walker.done()) co_return walker.stop();

  co_yield HandOver{safeguard ? "modified-newton" : "newton"};
  Events<Stop> rest = safeguard ? modifiedNewton(walker, {}, stepRuleNamed("backtracking"))
                                : newton(walker, nullptr);
  co_return co_await std::move(rest);
}

}  // namespace

MethodEntry hybridNewtonEntry() {
  return {.name = "hybrid-newton",
          .label = "Gradient steps, then Newton",
          .family = "Second order",
          .summary =
              "Takes a few gradient steps by the step rule, then Newton's: pure ones if the "
              "safeguard is off.",
          .needs = denseHessian,
          .options = {Option::integer("gradientSteps", "Gradient steps", Range::atLeast(0), 6)
                          .linearSlider(0, 20),
                      Option::boolean("safeguard", "Safeguard Newton's steps", true),
                      Option::step("backtracking")},
          .start = [](Walker& walker, const Settings& settings) {
            return hybridNewton(walker, settings.integer("gradientSteps"), readStepRule(settings),
                                settings.boolean("safeguard"));
          }};
}

}  // namespace descent
