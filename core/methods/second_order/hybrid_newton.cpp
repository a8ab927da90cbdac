#include "methods/second_order/newton.hpp"

namespace descent {
namespace {

struct MethodSwitch {
  std::string_view method;
  DESCENT_EVENT("switch", method)
};

/// Gradient steps are safe but slow, and Newton's are fast but only near a minimum. So this takes
/// a few of the first kind to get near, and then changes over.
Events<Stop> hybridNewton(SolverState& state, int gradientSteps, StepRule chooseStep,
                          bool safeguard, bool textbook) {
  while (!state.done() && state.iteration() < gradientSteps) {
    Ray ray(state, -state.gradient());
    co_yield ray.event();
    const Step step = co_await chooseStep(ray);
    if (step.failure == Status::stalled) break;  // Newton may still get somewhere
    if (!step.found()) co_return step.stop(state);
    co_yield ray.take(step.size);
  }
  if (state.done()) co_return state.stop();

  co_yield MethodSwitch{safeguard ? "modified-newton" : "newton"};
  Events<Stop> rest =
      safeguard ? modifiedNewton(state, {.textbook = textbook}, stepRuleNamed("backtracking"))
                : newton(state, nullptr);
  co_return co_await std::move(rest);
}

}  // namespace

MethodEntry hybridNewtonEntry() {
  return {
      .name = "hybrid-newton",
      .label = "Gradient steps, then Newton",
      .family = "Second order",
      .summary =
          "Takes a few gradient steps by the step rule, then Newton's: pure ones if the "
          "safeguard is off.",
      .needs = denseHessian,
      .options =
          {Option::integer("gradientSteps", "Gradient steps", Range::atLeast(0), 6)
               .linearSlider(0, 20),
           Option::boolean("safeguard", "Safeguard Newton's steps", true).withTextbookDefault(0.0),
           Option::step("backtracking")},
      .heuristics = {{"newton-safeguard", "safeguarded Newton steps",
                      "Hands over to modified Newton in place of pure Newton, since a few gradient "
                      "steps need not reach the region where Newton's method converges.",
                      [](const Problem&, const Settings& method) {
                        return !method.given("safeguard");
                      }},
                     negativeCurvatureCap.when([](const Problem&, const Settings& method) {
                       return method.boolean("safeguard");
                     })},
      .start = [](SolverState& state, const Settings& settings) {
        return hybridNewton(state, settings.integer("gradientSteps"), readStepRule(settings),
                            settings.boolean("safeguard"), isTextbook(settings));
      }};
}

}  // namespace descent
