#include <cmath>

#include "support/small_algebra.hpp"

namespace descent::test {
namespace {

Json onSpectrum(const std::string& options, std::size_t dimension) {
  return {{"problem", with(parse(options), R"({"builtin": "diagonal-quadratic"})")},
          {"start", Numbers(dimension, 1)},
          {"method", {{"name", "conjugate-gradient"}}}};
}

}  // namespace

TEST_CASE("Conjugate gradients needs a step for each distinct eigenvalue") {
  const int clusters = GENERATE(2, 3, 7);
  const Json result = checkInvariants(onSpectrum(Json{{"clusters", clusters}}.dump(), 30));
  checkMinimum(result, Numbers(30, 0), 1e-8);
  checkClose(result["iterations"], clusters, 0);
}

TEST_CASE("Its directions are conjugate and its residuals orthogonal") {
  const Json spec = onSpectrum(R"({"eigenvalues": [1, 2, 5, 9, 14]})", 5);
  const Json A = evaluate(spec["problem"], Numbers(5, 0))["hessian"];
  const std::vector<Json> steps = eventsOf(spec, "conjugate");
  REQUIRE(steps.size() == 5);
  for (std::size_t i = 1; i < steps.size(); ++i) {
    const Json& last = steps[i - 1];
    checkClose(steps[i]["x"], plusTimes(last["x"], last["alpha"], last["direction"]), 1e-14);
    checkClose(steps[i]["direction"],
               plusTimes(steps[i]["residual"], steps[i]["beta"], last["direction"]), 1e-14);
    for (std::size_t j = 0; j < i; ++j) {
      checkClose(innerProduct(steps[i]["direction"], matrixTimes(A, steps[j]["direction"])), 0,
                 1e-9);
      checkClose(innerProduct(steps[i]["residual"], steps[j]["residual"]), 0, 1e-9);
    }
  }
}

TEST_CASE("Its error stays under the Chebyshev bound") {
  const Json spec = onSpectrum(R"({"condition": 81})", 200);
  const Json facts = answerTo("facts", {{"problem", spec["problem"]}, {"x", spec["start"]}});
  checkClose({facts["m"], facts["L"], facts["rates"]["conjugate-gradient"]["rate"]},
             Numbers{1, 81, 0.8}, 1e-15);
  const std::vector<Json> iterates = eventsOf(spec, "iterate");
  for (const Json& iterate : iterates) {
    const double shrink = std::sqrt(iterate["f"].get<double>() / iterates[0]["f"].get<double>());
    CHECK(shrink <= 2 * std::pow(0.8, iterate["iteration"].get<int>()));
  }
}

TEST_CASE("A preconditioner equal to the Hessian leaves one step") {
  const Json diagonal = with(onSpectrum("{}", 20), R"({"method": {"preconditioner": "jacobi"}})");
  checkClose(solve(diagonal)["iterations"], 1, 0);
  const Json given = typedRun("x^2 + x*y + 3y^2", {4, -1},
                              R"({"name": "conjugate-gradient", "matrix": [[2, 1], [1, 6]]})", 1);
  checkMinimum(checkInvariants(given), {0, 0}, 1e-14);
}

TEST_CASE("Conjugate gradients says when a quadratic has no bottom") {
  checkEnding(checkInvariants(onSpectrum(R"({"eigenvalues": [3, 2, -1]})", 3)), "no-minimizer",
              "negative");
  checkEnding(solve(typedRun("x^2 + y", {1, 2}, "conjugate-gradient")), "no-minimizer", "zero");
  CHECK(mentions(refusalOf(typedRun("x^4", {1}, "conjugate-gradient")), "it needs a quadratic"));
}

TEST_CASE("Newton-CG's inner loop reaches Newton's step") {
  const Json spec = parse(R"({"problem": {"builtin": "rosenbrock"}, "start": [1.2, 1.3, 1.5],
      "method": {"name": "newton-cg", "forcing": 1e-12}, "stop": {"maxIterations": 1}})");
  const std::vector<Json> inner = eventsOf(spec, "inner-cg");
  const Json pure = with(spec, R"({"method": {"name": "newton", "forcing": null}})");
  checkClose(inner.at(2)["point"], solve(pure)["x"], 1e-9);
  checkClose(solve(spec)["evaluations"]["hessian"], inner.size(), 0);
  CHECK(eventsOf(with(spec, R"({"method": {"innerSteps": 2}})"), "inner-cg").size() == 2);
}

TEST_CASE("Newton-CG stops its inner loop at negative curvature") {
  const Json spec = typedRun("x^4 - x^2", {0.1}, "newton-cg", 1);
  checkClose(eventsOf(spec, "negative-curvature").at(0)["curvature"], -1.88, 1e-14);
  CHECK(eventsOf(spec, "inner-cg").empty());
  CHECK(solve(spec)["x"][0].get<double>() > 0.1);
}

TEST_CASE("The built-in quadratics have the spectrum and axes that were asked for") {
  const auto eigenvalues = [](const std::string& options, std::size_t dimension) {
    const Json spec = onSpectrum(options, dimension);
    return answerTo("facts", {{"problem", spec["problem"]}, {"x", spec["start"]}})["eigenvalues"];
  };
  checkClose(eigenvalues(R"({"condition": 7})", 4), Numbers{1, 3, 5, 7}, 1e-15);
  checkClose(eigenvalues(R"({"condition": 7, "clusters": 2})", 4), Numbers{1, 1, 7, 7}, 0);
  checkClose(eigenvalues(R"({"condition": 6, "clusters": 2, "spread": 0.5})", 4),
             Numbers{1, 2, 5, 6}, 1e-15);
  checkClose(eigenvalues("{}", 1), Numbers{1}, 0);
  CHECK(mentions(refusalOf(onSpectrum(R"({"eigenvalues": [1], "condition": 2})", 1)),
                 "beside eigenvalues"));
  CHECK(mentions(refusalOf(onSpectrum(R"({"eigenvalues": [1, 2]})", 3)), "start must have 2"));

  const Json turned =
      evaluate(parse(R"({"builtin": "quadratic", "gamma": 9, "angle": 45})"), {1, 1});
  checkClose({turned["f"], turned["gradient"], turned["hessian"]},
             parse("[1, [1, 1], [[5, -4], [-4, 5]]]"), 1e-14);
}

}  // namespace descent::test
