#include <cmath>

#include "support/small_algebra.hpp"

namespace descent::test {

TEST_CASE("Pure Newton maps x to minus its cube on the hyperbola") {
  const Json spec = typedRun("sqrt(1 + x^2)", {1.1}, "newton");
  checkClose(pointsOf(with(spec, R"({"stop": {"maxIterations": 2}})")),
             Json{{1.1}, {-1.331}, {std::pow(1.331, 3)}}, 1e-12);
  checkEnding(checkInvariants(spec), "diverged", "uphill");
  checkMinimum(solve(with(spec, R"({"start": [0.9]})")), {0});
  checkMinimum(checkInvariants(with(spec, R"({"method": {"step": {"name": "backtracking"}}})")),
               {0});
}

TEST_CASE("Pure Newton squares the error near a minimum") {
  // On x − log x the step is x → 2x − x², so 1 − x is squared exactly.
  const Json points = pointsOf(typedRun("x - log(x)", {0.5}, "newton"));
  for (int k = 0; k < 5; ++k) checkClose(points.at(k)[0], 1 - std::pow(0.5, 1 << k), 1e-15);
}

TEST_CASE("The pure methods say how they failed") {
  using Row = std::tuple<std::string, Numbers, std::string, std::string>;
  const auto [formula, start, status, words] = GENERATE(values<Row>({
      {"x - log(x)", {3}, "diverged", "outside its domain"},
      {"x^4 + y^2 + x", {0, 1}, "stalled", "Hessian is singular"},
      {"(0.1x + 0.3y)^2 + x", {0, 1}, "stalled", "Hessian is singular"},
      {"x^1.5 + y^2", {0, 1}, "stalled", "Hessian is undefined"},
      {"x^2 - y^2", {1, 1}, "converged", "saddle"},
      {"1e-9x^2 - 1e9y^2", {1, 1}, "converged", "saddle"},
      {"cos(x)", {0.5}, "converged", "maximum"},
      {"|x|^1.5", {1}, "iteration-limit", "back and forth"},
  }));
  const std::string method = GENERATE("newton", R"({"name": "clipped-newton", "radius": 10})");
  CAPTURE(formula, method);
  checkEnding(checkInvariants(typedRun(formula, start, method, 10)), status, words);
}

TEST_CASE("Damped Newton stops where its direction points uphill") {
  checkEnding(solve(typedRun("cos(x)", {0.5}, R"({"name": "newton", "step": {"name": "exact"}})")),
              "stalled", "not positive definite");
}

TEST_CASE("The clipped step is Newton's, cut to the radius") {
  const Json spec = typedRun("x^2 + y^2", {3, 4}, R"({"name": "clipped-newton", "radius": 2})");
  checkClose(pointsOf(spec), Json{{3, 4}, {1.8, 2.4}, {0.6, 0.8}, {0, 0}}, 1e-14);
  const Json clip = eventsOf(spec, "clip").at(0);
  checkClose({clip["fraction"], clip["predicted"]}, Numbers{0.4, 16}, 1e-14);
}

TEST_CASE("Gradient steps rescue pure Newton") {
  const Json spec =
      typedRun("sqrt(1 + x^2)", {5}, R"({"name": "hybrid-newton", "safeguard": false})");
  checkMinimum(checkInvariants(spec), {0});
  checkEnding(solve(with(spec, R"({"method": {"gradientSteps": 1}})")), "diverged", "overshoot");
  checkClose(
      eventsOf(with(spec, R"({"method": {"gradientSteps": 2}})"), "switch").at(0)["iteration"], 3,
      0);
}

TEST_CASE("Each method's model holds the matrix that it uses") {
  const auto [method, hessian] = GENERATE(table<std::string, std::string>({
      {"newton", "[[1, 2], [2, 1]]"},
      {"clipped-newton", "[[1, 2], [2, 1]]"},
      {"trust-region", "[[1, 2], [2, 1]]"},
      {"newton-cg", "[[1, 2], [2, 1]]"},
      {"diagonal-newton", "[[1, 0], [0, 1]]"},
      {"modified-newton", "[[2, 1], [1, 2]]"},  // the eigenvalues 3 and −1 become 3 and 1
      {R"({"name": "modified-newton", "damping": 4})", "[[5, 2], [2, 5]]"},
  }));
  CAPTURE(method);
  const Json model = eventsOf(typedRun("x^2/2 + 2x*y + y^2/2", {1, 0}, method, 1), "model").at(0);
  checkClose({model["x"], model["gradient"]}, Json{{1, 0}, {1, 2}}, 0);
  checkClose(model["hessian"], parse(hessian), 1e-14);
}

TEST_CASE("The safeguarded Newton methods go down to a minimum") {
  const std::string method =
      GENERATE("modified-newton", R"({"name": "modified-newton", "repair": "shift"})",
               "hybrid-newton", "trust-region", "newton-cg");
  const auto [formula, start, answer] = GENERATE(table<std::string, Numbers, Numbers>({
      {"100(y - x^2)^2 + (1 - x)^2", {-1.2, 1}, {1, 1}},
      {"(x - 1e6)^2 + (y - 2e-6)^2 + (x*y - 2)^2", {1, 1}, {1e6, 2e-6}},
      {"x - log(x)", {30}, {1}},
      {"x^4 - x^2", {0.1}, {std::sqrt(0.5)}},
      {"x^4 + y^2 + 4x", {0, 1}, {-1, 0}},
      {"|x|^1.5 + y^2", {0, 1}, {0, 0}},
      {"1e12 + cosh(x - 3) + (y - x)^2", {0, 1}, {3, 3}},
  }));
  CAPTURE(method, formula);
  const Json spec = typedRun(formula, start, method);
  checkMinimum(checkInvariants(spec), answer);
  double previous = HUGE_VAL;
  for (const Json& iterate : eventsOf(spec, "iterate")) {
    CHECK(iterate["f"].get<double>() <= previous + 1e-13 * std::abs(previous));
    previous = iterate["f"];
  }
}

TEST_CASE("The safeguarded Newton methods see that a trough has no minimum") {
  const std::string name =
      GENERATE("modified-newton", "diagonal-newton", "trust-region", "newton-cg");
  checkEnding(solve(typedRun("x^2 + y", {1, 0}, name)), "no-minimizer", "still falling");
}

TEST_CASE("Methods that form the Hessian refuse a large problem, and the others take it") {
  Json spec = {{"problem", {{"builtin", "rosenbrock"}}}, {"start", Numbers(5000, 1.1)}};
  for (const char* name :
       {"newton", "modified-newton", "hybrid-newton", "clipped-newton", "trust-region"}) {
    spec["method"]["name"] = name;
    CHECK(mentions(refusalOf(spec), "at most 2000 variables"));
    CHECK(mentions(refusalOf(spec), "newton-cg"));
  }
  spec["method"]["name"] = "newton-cg";
  const Json result = solve(spec);
  checkEnding(result, "converged", "Converged");
  checkClose(result["f"], 0, 1e-10);
}

}  // namespace descent::test
