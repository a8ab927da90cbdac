#include "methods/second_order/damped_model.hpp"
#include "run/curvature.hpp"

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

/// Solves (H + μI)p = −g, or (JᵀJ + μD²)p = −Jᵀr for a curve. A small μ gives Newton's or
/// Gauss-Newton's step, and a large one a short step downhill. μ falls after a good forecast and
/// rises ever faster after bad ones (Nielsen, 1999).
Events<Stop> levenbergMarquardt(Walker& walker, std::optional<double> firstDamping) {
  double mu = firstDamping.value_or(0);
  while (!walker.done()) {
    const DampedModel model(walker);
    co_yield HessianModel{walker.x(), walker.f(), walker.gradient(), model.hessian()};
    mu = model.visibleDamping(mu > 0 ? mu : model.firstDamping());

    for (double growth = 2;; mu *= growth, growth *= 2) {
      const std::optional<Vector> p = model.step(mu);
      if (!p && std::isfinite(mu)) {
        co_yield TooLittleDamping{mu};
        continue;
      }
      Ray ray(walker, p.value_or(Vector::Zero(walker.x().size())));
      if (!ray.moves(1) || !std::isfinite(mu)) {
        co_return walker.giveUp(Status::stalled,
                                "no amount of damping lowers f by more than rounding error");
      }

      const double predicted = model.decrease(*p);
      const double ratio = gainRatio(ray, model, predicted);
      const bool accepted = ratio > 1e-4 && ray.gradient(1).allFinite();
      co_yield DampedTrial{p->stableNorm(), ray.value(1), accepted, ray.point(1), mu,
                           predicted,       ratio};
      if (accepted) {
        mu *= std::max(1.0 / 3, 1 - std::pow(2 * ratio - 1, 3));
        co_yield ray.take(1);
        break;
      }
    }
  }
  co_return walker.stop();
}

}  // namespace

MethodEntry levenbergMarquardtEntry() {
  return {.name = "levenberg-marquardt",
          .label = "Levenberg-Marquardt",
          .family = "Second order",
          .summary =
              "Damps Newton's step, or Gauss-Newton's on a curve, by as much as the last "
              "forecasts call for.",
          .needs = denseHessian,
          .options = {Option::number("damping", "First damping $μ_0$", Range::above(0))
                          .logSlider(1e-4, 1e4)},
          .start = [](Walker& walker, const Settings& settings) {
            return levenbergMarquardt(walker, settings.optionalNumber("damping"));
          }};
}

}  // namespace descent
