#include "run/curvature.hpp"

namespace descent {
namespace {

/// Newton's method with only the Hessian's diagonal: O(d) in place of O(d³). It undoes bad units,
/// but is blind to a valley that runs aslant the axes.
Events<Stop> diagonalNewton(Walker& walker, StepRule chooseStep) {
  while (!walker.done()) {
    const Vector& g = walker.gradient();
    const Vector h = positiveCurvatures(walker.hessianDiagonalAt(walker.x()), g, walker.x());
    co_yield ImplicitModel{&walker, &h};

    Ray ray(walker, -g.cwiseQuotient(h));
    co_yield ray.announce();
    const Step step = co_await chooseStep(ray);
    if (!step.found()) co_return step.stop(walker);
    co_yield ray.take(step.size);
  }
  co_return walker.stop();
}

}  // namespace

MethodEntry diagonalNewtonEntry() {
  return {.name = "diagonal-newton",
          .label = "Diagonal Newton",
          .family = "Second order",
          .summary = "Divides each slope by its own curvature, made positive.",
          .needs = hessianProducts,
          .options = {Option::step("backtracking")},
          .start = [](Walker& walker, const Settings& settings) {
            return diagonalNewton(walker, readStepRule(settings));
          }};
}

}  // namespace descent
