// Moré and Thuente, "Line search algorithms with guaranteed sufficient decrease", 1994.

#include "base/text.hpp"
#include "steps/bracket.hpp"
#include "steps/entry.hpp"
#include "steps/interpolation.hpp"

namespace descent {
namespace {

struct MoreThuente {
  std::optional<double> initial;
  double c1;
  double c2;
};

struct WolfeTrial {
  double step;
  double f;
  double slope;
  double bound;       ///< the most that f may be
  double slopeBound;  ///< the steepest that the slope may be
  bool accepted;
  VectorView x;
  DESCENT_EVENT("trial", step, f, slope, bound, slopeBound, accepted, x)
};

/// The steps between the best one so far and another, towards which φ falls from the best.
class WolfeInterval {
 public:
  explicit WolfeInterval(double slope0) : best_{0, 0, slope0} {}

  const Probe& best() const { return best_; }
  bool isClosed() const { return other_.t < infinity; }
  Bracket bracket() const { return {std::min(best_.t, other_.t), std::max(best_.t, other_.t)}; }

  /// Takes in a trial, judging it on φ(t) − tilt·t, and gives the next step to try.
  double narrow(Probe trial, double tilt) {
    const Probe a = best_.tilted(tilt);
    const Probe b = trial.tilted(tilt);
    const double next = interpolate(a, b, other_.tilted(tilt));
    if (!(b.rise <= a.rise)) {  // higher, or undefined
      other_ = trial;
    } else {
      if (sign(b.slope) != sign(a.slope)) other_ = best_;
      best_ = trial;
    }
    return isClosed() ? safeguard(next) : next;
  }

 private:
  static constexpr double shrinkage = 0.66;

  /// The paper's four cases, for the best step a, the trial b and the other end c.
  double interpolate(Probe a, Probe b, Probe c) const {
    const double cubic = cubicStep(a, b);
    if (!(b.rise <= a.rise)) {  // 1. Higher: a minimum lies between them, likely near a.
      const double parabola = parabolaStep(a, b);
      return std::abs(cubic - a.t) < std::abs(parabola - a.t) ? cubic : (cubic + parabola) / 2;
    }

    const double secant = secantStep(a, b);
    const auto reach = [&](double t) { return std::abs(t - b.t); };
    if (sign(b.slope) != sign(a.slope)) {  // 2. Lower, and the slope has turned: between them.
      return reach(cubic) > reach(secant) ? cubic : secant;
    }

    const double stride = b.t - a.t;
    const double farthest = isClosed() ? c.t : b.t + 4 * stride;
    if (std::abs(b.slope) < std::abs(a.slope)) {  // 3. Lower and flattening: further on.
      const double ahead = (cubic - b.t) / stride > 0 ? cubic : farthest;
      if (!isClosed()) return std::clamp(std::max(ahead, secant), b.t + 1.1 * stride, farthest);
      return b.t + sign(stride) * std::min({reach(ahead), reach(secant), shrinkage * reach(c.t)});
    }

    return isClosed() ? cubicStep(b, c) : farthest;  // 4. Lower and steepening: much further on.
  }

  /// Bisects where there was nothing to interpolate, or two trials shrank the bracket too little.
  double safeguard(double t) {
    const auto [low, high] = bracket();
    const bool slow = high - low >= shrinkage * widthBeforeLast_;
    widthBeforeLast_ = std::exchange(lastWidth_, high - low);
    return !slow && low < t && t < high ? t : (low + high) / 2;
  }

  Probe best_;
  Probe other_{infinity, notANumber, notANumber};
  double lastWidth_ = infinity;
  double widthBeforeLast_ = infinity;
};

/// Close to a minimum, rounding swamps the change in f while the slopes still measure it.
bool roundingHidesChange(const Ray& ray, double t, double slope) {
  return t * std::max(std::abs(ray.slope0()), std::abs(slope)) <= 1e-13 * std::abs(ray.f0());
}

/// φ and φ′ at t, both NaN where either is undefined.
Probe probeAt(Ray& ray, double t) {
  const double rise = ray.value(t) - ray.f0();
  const double slope = std::isfinite(rise) ? ray.slope(t) : notANumber;
  if (!std::isfinite(slope)) return {t, notANumber, notANumber};
  return {t, roundingHidesChange(ray, t, slope) ? t * (ray.slope0() + slope) / 2 : rise, slope};
}

/// Finds a step that meets the strong Wolfe conditions: f falls enough, and the slope flattens.
Events<Step> moreThuente(Ray& ray, MoreThuente options) {
  if (!(ray.slope0() < 0)) co_return Step::stalled();
  if (std::isinf(ray.slope0())) co_return Step::stalled("the slope is too steep to compute");
  const double armijoSlope = options.c1 * ray.slope0();
  const double slopeBound = options.c2 * std::abs(ray.slope0());
  WolfeInterval interval(ray.slope0());
  bool passedMinimum = false;
  int nudges = 0;

  for (double t = ray.firstTrial(options.initial);;) {
    const Probe trial = probeAt(ray, t);
    const bool enough = ray.meetsArmijo(t, options.c1);
    const bool flat = std::abs(trial.slope) <= slopeBound;
    const bool blocked = t == ray.longest() && trial.slope < 0;
    const bool accepted = enough && (flat || blocked);
    const double bound = ray.armijoBound(t, options.c1);
    co_yield WolfeTrial{t, ray.value(t), trial.slope, bound, slopeBound, accepted, ray.point(t)};
    if (accepted) co_return Step::taken(t);

    if (flat && roundingHidesChange(ray, t, trial.slope) && ++nudges <= 30) {
      t *= 0.998;  // only rounding has raised f, and a step nearby rounds differently
      continue;
    }

    // A step that is lower but not low enough is judged by its height above Armijo's line.
    passedMinimum = passedMinimum || (enough && trial.slope >= 0);
    const bool tooShallow = !passedMinimum && !enough && trial.rise <= interval.best().rise;
    const double next =
        std::min(interval.narrow(trial, tooShallow ? armijoSlope : 0), ray.longest());

    if (interval.isClosed()) {
      const Bracket bracket = interval.bracket();
      co_yield bracket;
      if (!ray.separates(bracket.low, bracket.high)) break;
    } else if (ray.isUnbounded(next)) {
      co_return Step::unbounded();
    } else if (next == t) {
      break;
    }
    t = next;
  }

  // At a kink or the edge of the domain no step is flat, so settle for the best one.
  const Probe best = interval.best();
  if (!ray.moves(best.t)) co_return Step::stalled();
  const double f = ray.value(best.t);
  const double bound = ray.armijoBound(best.t, options.c1);
  co_yield WolfeTrial{best.t, f, best.slope, bound, slopeBound, f < ray.f0(), ray.point(best.t)};
  co_return f < ray.f0() ? Step::taken(best.t) : Step::stalled();
}

}  // namespace

StepEntry moreThuenteEntry() {
  return {.name = "more-thuente",
          .label = "Moré-Thuente",
          .summary = "Brackets and interpolates until the step meets the strong Wolfe conditions.",
          .options = {Option::number("initial", "First trial $t_0$", Range::above(0))
                          .logSlider(0.001, 1000),
                      Option::number("c1", "Armijo constant $c_1$", Range::between(0, 1), 1e-4)
                          .logSlider(1e-4, 0.1),
                      Option::number("c2", "Curvature constant $c_2$", Range::between(0, 1), 0.9)
                          .linearSlider(0.1, 0.99)},
          .make = [](const Settings& settings) -> StepRule {
            const MoreThuente options{settings.optionalNumber("initial"), settings.number("c1"),
                                      settings.number("c2")};
            if (options.c1 > options.c2) {
              settings[settings["c1"].given() ? "c1" : "c2"].refuse(
                  "must keep c1 at most c2, or no step may meet both conditions, but c1 is " +
                  show(options.c1) + " and c2 is " + show(options.c2));
            }
            return [options](Ray& ray) { return moreThuente(ray, options); };
          }};
}

}  // namespace descent
