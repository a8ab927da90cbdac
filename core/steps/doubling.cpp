#include "steps/bracket.hpp"
#include "steps/entry.hpp"

namespace descent {
namespace {

struct Doubling {
  std::optional<double> initial;
  double tolerance;
};

struct BisectionTrial {
  double step;
  double f;
  double slope;
  bool accepted;
  VectorView x;
  DESCENT_EVENT("trial", step, f, slope, accepted, x)
};

/// Halves a bracket, keeping the side that the slope points to, until the slope is nearly zero.
Events<Step> bisection(Ray& ray, Bracket bracket, double tolerance) {
  auto& [low, high] = bracket;
  while (ray.separates(low, high)) {
    co_yield bracket;
    const double t = (low + high) / 2;
    const double f = ray.value(t);
    const double slope = std::isfinite(f) ? ray.slope(t) : notANumber;
    const bool flat = std::abs(slope) <= tolerance * std::abs(ray.slope0());
    const bool accepted = flat && ray.meetsArmijo(t, epsilon);
    co_yield BisectionTrial{t, f, slope, accepted, ray.point(t)};
    if (accepted) co_return Step::taken(t);

    const bool stillFalling = slope < 0 && (f < ray.f0() || ray.isLevel(f));
    (stillFalling ? low : high) = t;
  }

  // A kink, a bound, the edge of the domain or rounding: the slope has no zero to find.
  if (!ray.moves(low)) co_return Step::stalled();
  const bool lower = ray.value(low) < ray.f0();
  co_yield Trial{low, ray.value(low), lower, ray.point(low)};
  co_return lower ? Step::taken(low) : Step::stalled();
}

/// Doubles the step until f stops falling. The last three steps then bracket a minimum.
Events<Step> doubling(Ray& ray, Doubling options) {
  if (!(ray.slope0() < 0)) co_return Step::stalled();
  double beforeLast = 0;
  double last = 0;
  double lastF = ray.f0();
  for (double t = ray.firstTrial(options.initial); !ray.isUnbounded(t);
       t = std::min(2 * t, ray.longest())) {
    const double f = ray.value(t);
    // Where rounding hides the change in f, the slope still shows it.
    const bool falling = std::isfinite(f) && (ray.isLevel(f) ? ray.slope(t) < 0 : f < lastF);
    const bool atBound = t == ray.longest();
    const bool accepted = atBound && falling && f <= ray.f0() && ray.slope(t) <= 0;
    co_yield Trial{t, f, accepted, ray.point(t)};
    if (accepted) co_return Step::taken(t);
    if (!falling || atBound) co_return co_await bisection(ray, {beforeLast, t}, options.tolerance);

    beforeLast = std::exchange(last, t);
    lastF = f;
  }
  co_return Step::unbounded();
}

}  // namespace

StepEntry doublingEntry() {
  return {
      .name = "doubling",
      .label = "Doubling and bisection",
      .summary = "Doubles the step until f stops falling, then bisects the bracket.",
      .options =
          {Option::number("initial", "First trial $t_0$", Range::above(0)).logSlider(0.001, 10),
           Option::number("tolerance", "Share of the slope left", Range::between(0, 1), 0.01)
               .logSlider(1e-6, 0.5)},
      .make = [](const Settings& settings) -> StepRule {
        const Doubling options{settings.optionalNumber("initial"), settings.number("tolerance")};
        return [options](Ray& ray) { return doubling(ray, options); };
      }};
}

}  // namespace descent
