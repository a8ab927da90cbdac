#include "learning/designs.hpp"

namespace descent::test::learning {

TEST_CASE("Subgradient: a fixed step chatters, and the result is the best point") {
  const Json spec = typedRun(
      "|x|", {1}, R"({"name": "subgradient", "step": {"name": "fixed", "size": 0.375}})", 4);
  checkClose(pointsOf(spec), parse("[[1], [0.625], [0.25], [-0.125], [0.25]]"), 0);
  const Json result = checkInvariants(spec);
  checkEnding(result, "iteration-limit", "best point");
  checkClose({result["x"][0], result["f"]}, {-0.125, 0.125}, 0);
}

TEST_CASE("Subgradient: the default step finds a minimum on a kink") {
  const std::string formula = GENERATE("5|x - y| + |x + y - 2|", "max(|x - 1|, 2|y - 1|)");
  checkClose(solve(typedRun(formula, {5, 3}, "subgradient"))["x"], {1, 1}, 1e-6);
}

TEST_CASE("Subgradient methods approach the lasso and hinge minima on awkward designs") {
  for (int seed = 3; seed <= 4; ++seed) {
    const Json lasso = awkwardDesign("lasso", 0.05, seed);
    const Json hinge = with(awkwardDesign("hinge", 0.05, seed), R"({"standardize": true})");
    const std::vector<std::pair<Json, Json>> minima = {
        {lasso, solve(fitBy(lasso, "coordinate-descent"))["f"]},
        {hinge, answerTo("facts", {{"problem", hinge}}).at("minimum")}};
    for (const auto& [problem, least] : minima) {
      for (const std::string method : {"subgradient", "stochastic-subgradient"}) {
        INFO(method << " on " << problem["model"] << ", seed " << seed);
        checkInvariants(fitBy(problem, method, 5));
        checkClose(solve(fitBy(problem, method, 400))["f"], least, 3e-3);
      }
    }
  }
}

TEST_CASE("Hinge: the gap is the distance to the minimum, and only it gives convergence") {
  // With the cases at 2 ± 1, f = max(0, 1 − w) + w² at the best intercept: ¾ at w = ½.
  const Json problem = parse(R"({"model": "hinge", "X": [[1], [3]], "y": [-1, 1], "lambda": 1})");
  const Json spec = fitBy(problem, "subgradient");
  for (const Json& iterate : eventsOf(spec, "iterate")) {
    checkClose(iterate["optimality"], iterate["f"].get<double>() - 0.75, 1e-12);
  }
  checkEnding(solve(spec), "converged", "duality gap");
  CHECK(solve(with(spec, R"({"problem": {"lambda": 0}})"))["f"].get<double>() <= 1e-6);
}

TEST_CASE("Coordinate descent lands on separable kinks and sticks at others") {
  checkMinimum(solve(typedRun("|x - 0.3| + 30|y + 2|", {50, 3}, "coordinate-descent")), {0.3, -2},
               0);
  for (const std::string formula :
       {"x^2 + y^2 + 3|x - y|", "max(|x|, |y|)", "|3x - 2y| + (x + y)^2/40"}) {
    CAPTURE(formula);
    const Json result = checkInvariants(typedRun(formula, {1, 1}, "coordinate-descent"));
    checkEnding(result, "stalled", "no single coordinate");
    CHECK(result["f"].get<double>() > 0.05);
  }
  // The first sweep ends at (2, 2), the very edge of the points that trap it.
  checkEnding(solve(typedRun("(x^2 + y^2)/2 + 2|x - y|", {-1.5, 2.5}, "coordinate-descent")),
              "stalled", "no single coordinate");
}

TEST_CASE("Coordinate descent is Gauss-Seidel on a quadratic") {
  const Json spec = typedRun("x^2 + x*y + y^2", {3, 4}, "coordinate-descent", 2);
  Numbers values;
  for (const Json& move : eventsOf(spec, "coordinate")) values.push_back(move["after"]);
  checkClose(values, {-2, 1, -0.5, 0.25}, 1e-9);

  for (int seed = 1; seed <= 4; ++seed) {
    const Json ridge = awkwardDesign("ridge", 0.05, seed);
    checkMinimum(solve(fitBy(ridge, "coordinate-descent")),
                 solve(fitBy(ridge, "closed-form"))["x"]);
  }
}

TEST_CASE("The subdifferential is the interval between the one-sided slopes") {
  const auto [formula, x, left, right] = GENERATE(table<std::string, double, double, double>({
      {"|x|", 0, -1, 1},
      {"relu(x)", 0, 0, 1},
      {"max(0, 1 - x)", 1, -1, 0},
      {"x^2 + |3x - 1|", 1.0 / 3, 2.0 / 3 - 3, 2.0 / 3 + 3},
      {"x^2 + |x|", 2, 5, 5},
  }));
  const Json answer =
      answerTo("subdifferential", {{"problem", {{"formula", formula}}}, {"x", {x}}});
  checkClose({answer["left"], answer["right"]}, {left, right}, 1e-14);
}

}  // namespace descent::test::learning
