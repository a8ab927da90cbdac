#include "catalogue/derivatives.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "catalogue/catalogue.hpp"
#include "catalogue/read.hpp"

namespace descent {
namespace {

/// The scheme for one derivative. Central differences stand in for one that the problem lacks.
Scheme readScheme(const Settings& settings, std::string_view name, bool hasExact) {
  const auto scheme = valueNamed<Scheme>(settings.choice(name));
  if (hasExact || scheme != Scheme::exact) return scheme;
  if (settings.given(name)) {
    settings[name].refuse("cannot be \"exact\", because the problem has no " + std::string(name) +
                          " function. It accepts forward or central");
  }
  return Scheme::central;
}

bool hasComplexValue(const Problem& problem, const Vector& x) {
  return problem.complexValue(x.cast<Complex>()).has_value();
}

/// Writes `scheme: {estimates, errors}`. An error is that of the worst component.
template <class Derivative, class Estimate>
void writeEstimates(Writer& out, Scheme scheme, const Vector& steps, const Derivative& exact,
                    const Estimate& estimateWith) {
  out.key(nameOf(scheme));
  out.beginObject();
  out.key("estimates");
  out.beginArray();
  Vector errors(steps.size());
  for (Index k = 0; k < steps.size(); ++k) {
    const Derivative estimate = estimateWith(scheme, steps[k]);
    const Derivative error = (estimate - exact).cwiseAbs();
    errors[k] = error.hasNaN() ? notANumber : error.maxCoeff();
    out.write(estimate);
  }
  out.end();
  out.field("errors", errors);
  out.end();
}

}  // namespace

Options derivativeOptions() {
  constexpr auto schemeNames = namesOf(Scheme{});
  return {Option::choice("gradient", "Gradient", {schemeNames.begin(), schemeNames.end()}),
          Option::choice("hessian", "Hessian", {schemeNames.begin(), schemeNames.end() - 1}),
          Option::number("step", "Difference step $h$", Range::above(0)).logSlider(1e-16, 1)};
}

DerivativeRules readDerivatives(const Field& derivatives, const Problem& problem, const Vector& x) {
  const Settings settings(derivatives, catalogue().derivatives);
  const DerivativeRules rules{readScheme(settings, "gradient", problem.hasGradient()),
                              readScheme(settings, "hessian", problem.hasHessian()),
                              settings.optionalNumber("step")};
  for (const std::string_view name : {"gradient", "hessian"}) {
    if (!problem.isSmooth() && settings.choice(name) != "exact") {
      settings[name].refuse("must be \"exact\" for this problem, because it is not smooth");
    }
  }
  if (rules.gradient == Scheme::complexStep && !hasComplexValue(problem, x)) {
    settings["gradient"].refuse(
        "cannot be \"complex-step\", because this problem cannot be evaluated at complex points. "
        "It accepts exact, forward or central");
  }
  return rules;
}

std::string noteOnEstimate(SolverState& state) {
  const Scheme scheme = state.derivatives().gradient;
  if (scheme == Scheme::exact || !state.hasGradient() || !state.isDefinedHere()) return "";
  if (!state.problem().hasGradient()) return " The gradient was estimated by differences.";
  const Vector exact =
      state.box().projectGradient(state.x(), state.diagnostics().gradient(state.x()));
  return " The gradient was an estimate; the exact one " +
         (exact.allFinite()
              ? "has a largest component of " + show(exact.lpNorm<Eigen::Infinity>(), 2) + "."
              : "is undefined here.");
}

void answerDifferences(const Field& request, Writer& out) {
  constexpr Index mostSteps = 500;
  constexpr Index largestHessianShown = 20;
  const ProblemInstance instance = readProblem(request["problem"], request["x"]);
  const Problem& problem = *instance.problem;
  if (!problem.isSmooth()) request["problem"].refuse("must be smooth to be differenced");
  if (problem.lacksLambda()) request["problem"]["lambda"].expected("a number at least 0");
  const Vector steps = request["steps"].vector();
  if (steps.size() > mostSteps || steps.minCoeff() <= 0) {
    request["steps"].refuse("must hold at most " + counted(mostSteps, "number") + ", all above 0");
  }

  Evaluations unused;
  const auto gradientWith = [&](Scheme scheme, double h) {
    return Evaluator(problem, instance.box, {scheme, Scheme::exact, h}, unused)
        .gradient(instance.x);
  };
  const auto hessianWith = [&](Scheme scheme, double h) {
    return Evaluator(problem, instance.box, {Scheme::exact, scheme, h}, unused).hessian(instance.x);
  };

  const Vector gradient = problem.gradient(instance.x);
  out.beginObject();
  out.field("gradient", gradient);
  out.key("gradients");
  out.beginObject();
  for (const Scheme scheme : {Scheme::forward, Scheme::central, Scheme::complexStep}) {
    if (scheme == Scheme::complexStep && !hasComplexValue(problem, instance.x)) continue;
    writeEstimates(out, scheme, steps, gradient, gradientWith);
  }
  out.end();
  if (problem.dimension() <= largestHessianShown) {
    const Matrix hessian = problem.hessian(instance.x);
    out.field("hessian", hessian);
    out.key("hessians");
    out.beginObject();
    for (const Scheme scheme : {Scheme::forward, Scheme::central}) {
      writeEstimates(out, scheme, steps, hessian, hessianWith);
    }
    out.end();
  }
  out.end();
}

}  // namespace descent
