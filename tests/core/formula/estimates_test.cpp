#include <cmath>

#include "formula/ask.hpp"

namespace descent::test::formulas {
namespace {

Json estimated(Json spec, const std::string& gradient, const std::string& hessian = "exact") {
  spec["derivatives"] = {{"gradient", gradient}, {"hessian", hessian}};
  return spec;
}

/// The first model that a second-order method builds.
Json modelAt(const Json& problem, const Numbers& x, const std::string& gradient,
             const std::string& hessian) {
  const Json spec = estimated(specFor(problem, x, "levenberg-marquardt"), gradient, hessian);
  return eventsOf(with(spec, R"({"stop": {"maxIterations": 1}})"), "model").at(0);
}

TEST_CASE("difference errors fall as theory says, until rounding takes over") {
  const Json all =
      ask("differences", {{"problem", typed("exp(x)")}, {"x", {1}}, {"steps", {1e-3, 1e-15}}});
  const double e = std::exp(1.0);
  const auto error = [&](const char* scheme, int k) {
    return all["gradients"][scheme]["errors"][k].get<double>();
  };
  checkClose(error("forward", 0) / 1e-3, e / 2, 1e-3);
  checkClose(error("central", 0) / 1e-6, e / 6, 1e-3);
  checkClose(error("complex-step", 0) / 1e-6, e / 6, 1e-3);
  checkClose(all["hessians"]["forward"]["errors"][0].get<double>() / 1e-3, e / 2, 1e-3);
  CHECK(error("forward", 1) > 1e-2);
  CHECK(error("complex-step", 1) < 1e-15);
}

TEST_CASE("default steps give the accuracy that each scheme allows") {
  const std::vector<std::pair<std::string, double>> schemes = {
      {"exact", 0}, {"forward", 1e-6}, {"central", 1e-9}, {"complex-step", 1e-13}};
  for (const char* name : {"quadratic", "log-sum-exp", "valley", "rosenbrock"}) {
    const Json problem = {{"builtin", name}};
    const Json exact = evaluate(problem, {-1.2, 0.3});
    for (const auto& [gradient, tolerance] : schemes) {
      CAPTURE(name, gradient);
      const Json forward = modelAt(problem, {-1.2, 0.3}, gradient, "forward");
      checkClose(forward["gradient"], exact["gradient"], tolerance);
      checkClose(forward["hessian"], exact["hessian"], 1e-3);
      checkClose(modelAt(problem, {-1.2, 0.3}, gradient, "central")["hessian"], exact["hessian"],
                 1e-6);
    }
  }
}

TEST_CASE("estimates count the evaluations that they take") {
  const Json start = with(specFor({{"builtin", "rosenbrock"}}, {0, 0, 0}, "levenberg-marquardt"),
                          R"({"stop": {"maxIterations": 0}})");
  const auto counts = [](const Json& spec) { return solve(spec)["evaluations"].dump(); };
  CHECK(counts(estimated(start, "forward")) == R"({"gradient":0,"hessian":0,"value":4})");
  CHECK(counts(estimated(start, "central")) == R"({"gradient":0,"hessian":0,"value":7})");
  CHECK(counts(estimated(start, "complex-step")) == R"({"gradient":0,"hessian":0,"value":4})");

  const Json step = with(specFor(typed("x^2 + y^2"), {1, 1}, "levenberg-marquardt"),
                         R"({"stop": {"maxIterations": 1}})");
  CHECK(counts(estimated(step, "exact", "forward")) == R"({"gradient":4,"hessian":0,"value":2})");
  CHECK(counts(estimated(step, "exact", "central")) == R"({"gradient":6,"hessian":0,"value":2})");
}

TEST_CASE("differences keep to the domain") {
  for (const std::string scheme : {"forward", "central"}) {
    CAPTURE(scheme);
    for (const std::string text : {"3x + (1 - x)^2.5", "3x + (x - 1)^2.5"}) {
      checkClose(modelAt(typed(text), {1}, scheme, "exact")["gradient"][0], 3, 1e-6);
    }
    checkClose(modelAt(typed("log(-x)"), {-1e-8}, scheme, "exact")["gradient"][0], -1e8, 0.2);
  }
}

TEST_CASE("differences keep to the bounds") {
  const Json kinked =
      parse(R"({"formula": "|x| + |y|", "bounds": {"lower": [0, null], "upper": [null, 0]}})");
  const Json all = ask("differences", {{"problem", kinked}, {"x", {0, 0}}, {"steps", {1e-3}}});
  checkClose(all["gradients"]["forward"]["estimates"][0], {1, -1}, 1e-12);
  checkClose(all["gradients"]["central"]["estimates"][0], {1, -1}, 1e-12);
}

TEST_CASE("every method that fits a quadratic runs on estimated derivatives") {
  const Json problem = typed("(x - 1)^2 + 3(y + 2)^2 + xy");
  for (const Json& method : Json(ask("facts", {{"problem", problem}, {"x", {0, 0}}})["methods"])) {
    const Json spec = with(specFor(problem, {0, 0}, method),
                           R"({"stop": {"tolerance": 1e-4, "maxIterations": 30}})");
    const Json exact = solve(spec);
    for (const std::string scheme : {"forward", "central", "complex-step"}) {
      CAPTURE(method, scheme);
      const Json result = solve(estimated(spec, scheme, "central"));
      checkClose(result["x"], exact["x"], 1e-3);
      CHECK(result["evaluations"]["gradient"] == 0);
      CHECK(result["evaluations"]["hessian"] == 0);
    }
  }
}

TEST_CASE("Hessian products and diagonals may be differences too") {
  const Json ridge =
      parse(R"({"model": "ridge", "X": [[1, 2], [2, 1], [4, 0]], "y": [1, 2, 5], "lambda": 0.1})");
  const Json answer = solve(specFor(ridge, {0, 0, 0}, "closed-form"))["x"];
  for (const std::string gradient : {"exact", "central", "complex-step"}) {
    CAPTURE(gradient);
    const Json fit = solve(estimated(specFor(ridge, {0, 0, 0}, "newton-cg"), gradient, "forward"));
    checkMinimum(fit, answer);
    CHECK(fit["evaluations"]["hessian"] == 0);
    const Json bowl = specFor({{"builtin", "quadratic"}}, {10, 1}, "diagonal-newton");
    checkClose(eventsOf(estimated(bowl, gradient, "central"), "iterate")[1]["x"], {0, 0}, 1e-5);
  }
}

TEST_CASE("a result owns up to an estimated gradient") {
  Json spec = estimated(specFor(typed("x^2"), {3}, "gradient-descent"), "forward");
  spec["derivatives"]["step"] = 0.5;
  spec["method"]["step"] = {{"name", "fixed"}, {"size", 0.5}};
  const Json result = solve(spec);
  checkClose(result["x"][0], -0.25, 1e-12);  // where (x + h)² = x²
  CHECK(mentions(result["message"], "the exact one has a largest component of 0.5"));
}

TEST_CASE("derivatives that a problem cannot supply are refused") {
  const Json lasso =
      parse(R"({"problem": {"model": "lasso", "X": [[1], [2]], "y": [1, 2], "lambda": 1},
                               "method": {"name": "coordinate-descent"}})");
  CHECK(mentions(refusalOf(estimated(lasso, "complex-step")),
                 "derivatives.gradient must be \"exact\""));
  const Json spec = specFor(typed("x^2"), {3}, "gradient-descent");
  CHECK(mentions(refusalOf(estimated(spec, "exact", "complex-step")),
                 "derivatives.hessian cannot be"));
  CHECK(mentions(refusalOf(with(spec, R"({"derivatives": {"step": 0}})")),
                 "derivatives.step must be"));
}

}  // namespace
}  // namespace descent::test::formulas
