#include "methods/second_order/newton.hpp"

#include "base/symmetric.hpp"
#include "methods/second_order/pure_steps.hpp"

namespace descent {

/// Jumps to where the quadratic model is flat: x − H⁻¹g. Near a minimum that doubles the correct
/// digits each time. Elsewhere it may overshoot, or head for a saddle or a maximum.
Events<Stop> newton(SolverState& state, StepRule chooseStep) {
  PureNewtonSteps pure(state);
  while (!state.done()) {
    const Vector& g = state.gradient();
    const Matrix H = state.hessianAt(state.x());
    co_yield HessianModel{state.x(), state.f(), g, H};

    const std::optional<Vector> d = solveSymmetric(H, -g);
    if (!d) co_return pure.unsolvable(H);
    Ray ray(state, *d);
    co_yield ray.event();

    if (chooseStep) {  // damped: go only as far as the step rule says
      if (ray.slope0() >= 0) co_return pure.uphill();
      const Step step = co_await chooseStep(ray);
      if (!step.found()) co_return step.stop(state);
      co_yield ray.take(step.size);
    } else {
      const std::optional<Stop> failure = co_await pure.take(ray, 1);
      if (failure) co_return *failure;
    }
  }
  co_return pure.stop();
}

MethodEntry newtonEntry() {
  return {.name = "newton",
          .label = "Newton",
          .family = "Second order",
          .summary = "Jumps to the flat point of the quadratic model. A step rule damps it.",
          .needs = denseHessian,
          .options = {Option::step()},
          .start = [](SolverState& state, const Settings& settings) {
            return newton(state, settings.has("step") ? readStepRule(settings) : StepRule());
          }};
}

}  // namespace descent
