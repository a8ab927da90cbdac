#include "run/curvature.hpp"
#include "spec/metric.hpp"

namespace descent {
namespace {

/// The norm in use. `step` leads from x to the lowest point of the tangent plane in its unit ball.
struct NormChosen {
  std::string_view norm;
  VectorView x;
  VectorView gradient;
  VectorView step;
  DESCENT_EVENT("norm", norm, x, gradient, step)
};

/// In the norm √(vᵀPv), the steepest way down is −P⁻¹g. It is gradient descent in coordinates
/// that make P's ellipse a circle.
Vector steepestInEllipse(const std::optional<Metric>& P, const Vector& g) {
  return P ? P->factors.solve(-g) : Vector(-g);
}

/// Jacobi's choice of P is the Hessian's diagonal, which takes each variable's units out.
Vector steepestByJacobi(Walker& walker, const Vector& g) {
  const Vector diagonal = positiveCurvatures(walker.hessianDiagonalAt(walker.x()), g, walker.x());
  return -g.cwiseQuotient(diagonal);
}

/// The ℓ₁ ball is a diamond, and its lowest corner lies on the axis with the largest slope.
Vector steepestInDiamond(const Vector& g) {
  Index i = 0;
  g.cwiseAbs().maxCoeff(&i);
  return -g[i] * Vector::Unit(g.size(), i);
}

/// Goes the way that falls fastest for its length. Which way that is depends on the norm.
Events<Stop> steepestDescent(Walker& walker, std::string norm, std::optional<Metric> P,
                             StepRule chooseStep) {
  while (!walker.done()) {
    const Vector& g = walker.gradient();
    const Vector d = norm == "l1"       ? steepestInDiamond(g)
                     : norm == "jacobi" ? steepestByJacobi(walker, g)
                                        : steepestInEllipse(P, g);
    const Vector unitStep = d / std::sqrt(-g.dot(d));  // in each norm, ‖d‖² = −gᵀd
    co_yield NormChosen{norm, walker.x(), g, unitStep};

    Ray ray(walker, d);
    co_yield ray.announce();
    const Step step = co_await chooseStep(ray);
    if (!step.found()) co_return step.stop(walker);
    co_yield ray.take(step.size);
  }
  co_return walker.stop();
}

}  // namespace

MethodEntry steepestDescentEntry() {
  return {
      .name = "steepest-descent",
      .label = "Steepest descent in a norm",
      .family = "First order",
      .summary = "Steps the steepest way in a chosen norm. A matrix selects the quadratic norm.",
      .needs = hessianProducts,
      .options = {Option::choice("norm", "Norm", {"jacobi", "quadratic", "l1"}),
                  Option::data("matrix", "Matrix $P$ of the quadratic norm"),
                  Option::step("backtracking")},
      .start = [](Walker& walker, const Settings& settings) {
        std::optional<Metric> P = readMetric(settings["matrix"], walker.x().size());
        const std::string norm =
            P && !settings["norm"].given() ? "quadratic" : settings.choice("norm");
        if (P && norm != "quadratic") {
          settings["matrix"].refuse("belongs to the quadratic norm, but the norm is " + norm);
        }
        return steepestDescent(walker, norm, std::move(P), readStepRule(settings));
      }};
}

}  // namespace descent
