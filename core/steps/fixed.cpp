#include "steps/entry.hpp"

namespace descent {

/// Takes the step that it is given, without asking whether f goes down.
Events<Step> fixedStep(Ray& ray, double t) {
  for (; ray.moves(t); t /= 2) {
    const double f = ray.value(t);
    co_yield Trial{t, f, std::isfinite(f), ray.point(t)};
    if (std::isfinite(f)) co_return Step::taken(t);
    if (f == infinity) co_return Step::diverged();
    // Otherwise the step has left the domain of f, so step back.
  }
  co_return Step::stalled("the step is too small to change x");
}

StepEntry fixedEntry() {
  return {.name = "fixed",
          .label = "Fixed step",
          .summary = "The same step size every time.",
          .options =
              {Option::number("size", "Step size $t$", Range::above(0), 0.01).logSlider(1e-4, 10)},
          .make = [](const Settings& settings) -> StepRule {
            return [size = settings.number("size")](Ray& ray) { return fixedStep(ray, size); };
          }};
}

}  // namespace descent
