#include "steps/entry.hpp"

namespace descent {
namespace {

/// One end of an interval that holds a minimum of φ.
struct ExactEnd {
  double t;
  double slope;  ///< NaN where it says nothing about where the minimum is
};

struct ExactTrial {
  double step;
  double f;
  double slope;
  bool accepted;
  VectorView x;
  DESCENT_EVENT("trial", step, f, slope, accepted, x)
};

/// Where the slope would vanish if φ were a parabola between the ends; otherwise the midpoint.
double zeroOfSlope(ExactEnd low, ExactEnd high) {
  const double secant = low.t + (high.t - low.t) * low.slope / (low.slope - high.slope);
  return low.t < secant && secant < high.t ? secant : (low.t + high.t) / 2;
}

/// Finds a minimum of φ to nearly full precision: walks out until φ turns upward, then closes in
/// on the zero of φ′. Values alone would give only half the digits.
Events<Step> exactSearch(Ray& ray) {
  constexpr double precision = 1e-10;
  constexpr double farthest = 1e100;
  if (!(ray.slope0() < 0)) co_return Step::stalled();

  ExactEnd low{0, ray.slope0()};
  ExactEnd high{infinity, notANumber};
  double lastWidth = infinity;
  for (double t = 1; t < farthest;) {
    const double f = ray.value(t);
    const bool lower = std::isfinite(f) && (f < ray.f0() || ray.isLevel(f));
    const double slope = std::isfinite(f) ? ray.slope(t) : notANumber;
    const bool flat = lower && std::abs(slope) <= -precision * ray.slope0();
    co_yield ExactTrial{t, f, slope, flat, ray.point(t)};
    if (flat) co_return ray.moves(t) ? Step::taken(t) : Step::stalled();

    if (lower && slope < 0) {
      low = {t, slope};
    } else {
      high = {t, slope > 0 ? slope : notANumber};
    }
    if (high.t == infinity) {
      t *= 4;
      continue;
    }

    const double width = high.t - low.t;
    if (width <= precision * high.t || !ray.moves(width)) {
      // A kink, the edge of the domain or rounding: the slope has no zero to find.
      if (!ray.moves(low.t)) co_return Step::stalled();
      co_yield ExactTrial{low.t, ray.value(low.t), low.slope, true, ray.point(low.t)};
      co_return Step::taken(low.t);
    }
    // The secant can creep along one end, so bisect whenever it has not halved the interval.
    t = width > lastWidth / 2 ? (low.t + high.t) / 2 : zeroOfSlope(low, high);
    lastWidth = width;
  }
  co_return Step::unbounded();
}

}  // namespace

StepEntry exactEntry() {
  return {.name = "exact",
          .label = "Exact search",
          .summary = "Goes to the bottom of the slice along the direction.",
          .options = {},
          .make = [](const Settings&) -> StepRule { return exactSearch; }};
}

}  // namespace descent
