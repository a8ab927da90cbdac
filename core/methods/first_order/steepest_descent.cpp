#include "methods/entry.hpp"
#include "options/metric.hpp"

namespace descent {
namespace {

enum class Norm { jacobi, quadratic, l1 };

constexpr std::array<std::string_view, 3> namesOf(Norm /*norm*/) {
  return {"jacobi", "quadratic", "l1"};
}

/// The norm in use. `step` leads from x to the lowest point of the tangent plane in its unit ball.
struct NormChosen {
  Norm norm;
  VectorView x;
  VectorView gradient;
  VectorView step;
  DESCENT_EVENT("norm", norm, x, gradient, step)
};

/// In the norm √(vᵀPv), the steepest way down is −P⁻¹g. It is gradient descent in coordinates
/// that make P's ellipse a circle.
Vector steepestInQuadraticNorm(const std::optional<Metric>& P, const Vector& g) {
  return P ? P->factors.solve(-g) : Vector(-g);
}

/// Jacobi's choice of P is the Hessian's diagonal, which takes each variable's units out.
Vector steepestByJacobi(SolverState& state, const Vector& g, NegativeCurvatureStep cap) {
  const Vector diagonal = positiveCurvatures(state.hessianDiagonalAt(state.x()), g, state.x(), cap);
  return -g.cwiseQuotient(diagonal);
}

/// The ℓ₁ ball is a diamond, and its lowest corner lies on the axis with the largest slope.
Vector steepestInL1Norm(const Vector& g) {
  Index i = 0;
  g.cwiseAbs().maxCoeff(&i);
  return -g[i] * Vector::Unit(g.size(), i);
}

/// Goes the way that falls fastest for its length. Which way that is depends on the norm.
Events<Stop> steepestDescent(SolverState& state, Norm norm, std::optional<Metric> P,
                             NegativeCurvatureStep cap, StepRule chooseStep) {
  while (!state.done()) {
    const Vector& g = state.gradient();
    const Vector d = norm == Norm::l1       ? steepestInL1Norm(g)
                     : norm == Norm::jacobi ? steepestByJacobi(state, g, cap)
                                            : steepestInQuadraticNorm(P, g);
    const Vector unitStep = d / std::sqrt(-g.dot(d));  // in each norm, ‖d‖² = −gᵀd
    co_yield NormChosen{norm, state.x(), g, unitStep};

    Ray ray(state, d);
    co_yield ray.event();
    const Step step = co_await chooseStep(ray);
    if (!step.found()) co_return step.stop(state);
    co_yield ray.take(step.size);
  }
  co_return state.stop();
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
      .heuristics = {negativeCurvatureCap.when([](const Problem&, const Settings& method) {
        return method.choice("norm") == "jacobi" && !method.given("matrix");
      })},
      .start = [](SolverState& state, const Settings& settings) {
        std::optional<Metric> P = readMetric(settings["matrix"], state.x().size());
        const std::string norm =
            P && !settings["norm"].given() ? "quadratic" : settings.choice("norm");
        if (P && norm != "quadratic") {
          settings["matrix"].refuse("belongs to the quadratic norm, but the norm is " + norm);
        }
        return steepestDescent(state, valueNamed<Norm>(norm), std::move(P),
                               negativeCurvatureStep(settings), readStepRule(settings));
      }};
}

}  // namespace descent
