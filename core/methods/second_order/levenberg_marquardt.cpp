#include "methods/entry.hpp"
#include "methods/second_order/nielsen_damping.hpp"

namespace descent {
namespace {

/// H + μI is not positive definite, so the damped model has no lowest point.
struct TooLittleDamping {
  double damping;
  DESCENT_EVENT("underdamped", damping)
};

struct DampedTrial {
  double step;  ///< its length
  double f;
  bool accepted;
  VectorView x;
  double damping;
  double predicted;  ///< the model's decrease
  double ratio;      ///< of the actual decrease to that
  DESCENT_EVENT("trial", step, f, accepted, x, damping, predicted, ratio)
};

/// How much of the predicted decrease the step delivers; NaN where f is undefined.
double gainRatio(Ray& ray, const DampedModel& model, double predicted) {
  const double actual = ray.f0() - ray.value(1);
  if (!std::isfinite(actual) || !(predicted > 0)) return notANumber;
  if (predicted > model.noise() || std::abs(actual) > model.noise()) return actual / predicted;
  // Close to a minimum, rounding hides the decrease while gradients are still accurate.
  return model.isFlatter(ray.gradient(1)) ? -(ray.slope0() + ray.slope(1)) / 2 / predicted : 0;
}

/// The trust region's ratio test, with μ in the role of 1/Δ (after Fletcher, Practical Methods of
/// Optimization, section 5.2).
class RatioTestDamping final : public DampingRule {
 public:
  bool accepts(double ratio) const override { return ratio > 0.1; }
  double afterFailure(double mu) override { return 4 * mu; }

  double afterSuccess(double mu, double ratio) override {
    if (ratio < 0.25) return 4 * mu;
    return ratio > 0.75 ? std::max(mu / 2, 1e-300) : mu;
  }
};

/// Solves (H + μI)p = −g, or (JᵀJ + μD²)p = −Jᵀr for a curve. A small μ gives Newton's or
/// Gauss-Newton's step, and a large one a short step downhill.
Events<Stop> levenbergMarquardt(SolverState& state, double mu, std::unique_ptr<DampingRule> rule,
                                bool usesHeuristics) {
  bool floorsScales = usesHeuristics;
  while (!state.done()) {
    const DampedModel model(state, floorsScales);
    const bool accelerates = usesHeuristics && model.fitsCurve() && state.iteration() >= 50;
    co_yield HessianModel{state.x(), state.f(), state.gradient(), model.hessian()};

    for (mu = rule->begin(model, mu);; mu = rule->afterFailure(mu)) {
      const std::optional<Vector> p = model.step(mu);
      if (!p && std::isfinite(mu)) {
        co_yield TooLittleDamping{mu};
        continue;
      }
      const Vector s = p.value_or(Vector::Zero(state.x().size()));
      Ray ray(state, accelerates ? model.accelerated(state, s, mu) : s);
      if (!ray.moves(1) || !std::isfinite(mu)) {
        if (floorsScales && model.floorHidesDecrease()) {
          floorsScales = false;
          mu = 0;
          break;
        }
        co_return state.stopWith(Status::stalled,
                                 "no amount of damping lowers f by more than rounding error");
      }

      const double predicted = model.decrease(s);
      const double ratio = gainRatio(ray, model, predicted);
      const bool accepted = rule->accepts(ratio) && ray.gradient(1).allFinite();
      co_yield DampedTrial{
          ray.direction().stableNorm(), ray.value(1), accepted, ray.point(1), mu, predicted, ratio};
      if (accepted) {
        mu = rule->afterSuccess(mu, ratio);
        co_yield ray.take(1);
        break;
      }
    }
  }
  co_return state.stop();
}

}  // namespace

MethodEntry levenbergMarquardtEntry() {
  return {
      .name = "levenberg-marquardt",
      .label = "Levenberg-Marquardt",
      .family = "Second order",
      .summary =
          "Damps Newton's step, or Gauss-Newton's on a curve, by as much as the last "
          "forecasts call for.",
      .needs = denseHessian,
      .options = {Option::number("damping", "First damping $μ_0$", Range::above(0))
                      .logSlider(1e-4, 1e4)
                      .withTextbookDefault(0.01)},
      .heuristics =
          {{"nielsen-damping", "Nielsen's damping update",
            "Accepts a step if ρ > 0.0001, as MINPACK does, in place of 0.1. It then multiplies μ "
            "by max(1/3, 1 − (2ρ − 1)³), and after failures by 2, 4, 8 and so on (Nielsen, 1999). "
            "The textbook form multiplies μ by 4 if ρ < 1/4, and halves it if ρ > 3/4."},
           {"scaled-first-damping", "scaled first damping",
            "Without a `damping`, starts a function that is not a curve at a thousandth of its "
            "curvature, so that the units of f do not matter.",
            [](const Problem& problem, const Settings& method) {
              return !method.given("damping") && problem.sumOfSquares() == nullptr;
            }},
           {"damping-limit", "limit on the damping",
            "Lowers a μ that would make the step too short for f to show any change."},
           {"parameter-scale-floor", "floor on the parameters' scales",
            "On a curve, raises each scale Dⱼ to ‖r‖/max(1, |xⱼ|), so that a parameter with almost "
            "no effect so far does not take a huge step. It is lifted if the run would stall.",
            fitsCurve},
           {"geodesic-acceleration", "geodesic acceleration",
            "On a curve, bends each step to follow the second derivative of the residuals along it "
            "(Transtrum and Sethna, 2012). That costs an evaluation and pays only in a long, "
            "curved "
            "valley, so it begins after 50 iterations.",
            fitsCurve}},
      .start =
          [](SolverState& state, const Settings& settings) {
            const double mu = settings.optionalNumber("damping").value_or(0);
            if (isTextbook(settings)) {
              return levenbergMarquardt(state, mu, std::make_unique<RatioTestDamping>(), false);
            }
            return levenbergMarquardt(state, mu, std::make_unique<NielsenDamping>(), true);
          },
      .keepsBounds = true};
}

}  // namespace descent
