#include "steps/entry.hpp"

namespace descent {
namespace {

struct Decay {
  double size;
  double power;
};

/// Iteration k takes the step size / k^q. With q ≤ 1 the steps shrink but still add up to infinity.
Events<Step> decayingStep(Ray& ray, Decay options) {
  const double k = ray.iteration() + 1;
  return fixedStep(ray, options.size / std::pow(k, options.power));
}

}  // namespace

StepEntry decayEntry() {
  return {.name = "decay",
          .label = "Decaying step",
          .summary = "The first step size divided by a power of the iteration number.",
          .options =
              {Option::number("size", "First step $t_1$", Range::above(0), 1).logSlider(1e-3, 10),
               Option::number("power", "Power $q$", Range::atLeast(0), 1).linearSlider(0, 2)},
          .make = [](const Settings& settings) -> StepRule {
            const Decay options{settings.number("size"), settings.number("power")};
            return [options](Ray& ray) { return decayingStep(ray, options); };
          }};
}

}  // namespace descent
