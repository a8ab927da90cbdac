#include "steps/entry.hpp"
#include "steps/shrink.hpp"

namespace descent {
namespace {

struct Backtracking {
  double initial;
  double c1;
  double shrink;
};

struct ArmijoTrial {
  double step;
  double f;
  double bound;  ///< the most that f may be
  bool accepted;
  VectorView x;
  DESCENT_EVENT("trial", step, f, bound, accepted, x)
};

/// Shrinks the step until it lowers f by a fixed share of what the slope promises (Armijo).
Events<Step> backtracking(Ray& ray, Backtracking options) {
  for (double t = options.initial; ray.moves(t); t *= options.shrink) {
    const double f = ray.value(t);
    const double bound = ray.armijoBound(t, options.c1);  // f(x) + c1·t·slope
    const bool enough = ray.meetsArmijo(t, options.c1);   // f ≤ bound, and false where undefined
    co_yield ArmijoTrial{t, f, bound, enough, ray.point(t)};
    if (enough) co_return Step::taken(t);
  }
  co_return Step::stalled();
}

}  // namespace

StepEntry backtrackingEntry() {
  return {.name = "backtracking",
          .label = "Backtracking",
          .summary = "Shrinks the step until it meets Armijo's condition.",
          .options = {Option::number("initial", "First trial $t_0$", Range::above(0), 1)
                          .logSlider(0.01, 10),
                      Option::number("c1", "Armijo constant $c_1$", Range::between(0, 1), 0.1)
                          .linearSlider(0.01, 0.49),
                      Option::number("shrink", "Shrink factor $β$", Range::between(0, 1), 0.5)
                          .linearSlider(0.1, 0.9)},
          .make = [](const Settings& settings) -> StepRule {
            const Backtracking options{settings.number("initial"), settings.number("c1"),
                                       readShrink(settings)};
            return [options](Ray& ray) { return backtracking(ray, options); };
          }};
}

}  // namespace descent
