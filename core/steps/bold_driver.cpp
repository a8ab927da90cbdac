#include "steps/entry.hpp"
#include "steps/shrink.hpp"

namespace descent {
namespace {

struct BoldDriver {
  double size;  ///< carried from one iteration to the next
  double grow;
  double shrink;
};

/// Speeds up a little after a gain. After a loss, undoes the step and brakes hard.
Events<Step> boldDriver(Ray& ray, BoldDriver& driver) {
  for (; ray.moves(driver.size); driver.size *= driver.shrink) {
    const double t = driver.size;
    const double f = ray.value(t);
    const bool gain = ray.meetsArmijo(t, epsilon);  // any decrease will do, but not a tie
    co_yield Trial{t, f, gain, ray.point(t)};
    if (gain) {
      driver.size *= driver.grow;
      co_return Step::taken(t);
    }
  }
  co_return Step::stalled();
}

}  // namespace

StepEntry boldDriverEntry() {
  return {
      .name = "bold-driver",
      .label = "Bold driver",
      .summary = "Grows the step after a gain; after a loss, undoes the step and shrinks it.",
      .options =
          {Option::number("size", "First step $t_1$", Range::above(0), 1).logSlider(1e-3, 10),
           Option::number("grow", "Growth after a gain", Range::within(1, 100), 1.01)
               .linearSlider(1, 1.5),
           Option::number("shrink", "Cut after a loss", Range::between(0, 1), 0.5)
               .linearSlider(0.1, 0.9)},
      .make = [](const Settings& settings) -> StepRule {
        BoldDriver driver{settings.number("size"), settings.number("grow"), readShrink(settings)};
        return [driver](Ray& ray) mutable { return boldDriver(ray, driver); };
      }};
}

}  // namespace descent
