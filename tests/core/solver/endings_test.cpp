// What a run says when it ends anywhere but at a minimum.

#include <cmath>

#include "support/check.hpp"

namespace descent::test {
namespace {

/// A tolerance of zero stands for none.
Json endingOf(const Json& problem, const Numbers& start, const std::string& method,
              double tolerance = 0) {
  Json spec = {{"problem", problem.is_string() ? Json{{"formula", problem}} : problem},
               {"start", start},
               {"method", {{"name", method}}}};
  if (tolerance > 0) spec["stop"]["tolerance"] = tolerance;
  return solve(spec);
}

Json exactCurve(const std::string& formula, const Json& parameters, double (*y)(double)) {
  Json problem = {{"model", "curve"}, {"formula", formula}, {"parameters", parameters}};
  for (int i = 0; i <= 40; ++i) {
    problem["data"]["t"].push_back(510 + 2 * i);
    problem["y"].push_back(y(510 + 2 * i));
  }
  return problem;
}

}  // namespace

TEST_CASE("A function that falls for ever is said to have no minimum") {
  const std::string formula =
      GENERATE("-log(x)", "exp(-x)", "1/x", "-sqrt(x)", "1 + exp(-x) + y^2", "log(1 + exp(-x))");
  for (const std::string method : {"bfgs", "newton", "trust-region", "gradient-descent"}) {
    const Numbers start = mentions(formula, "y") ? Numbers{1, 1} : Numbers{1};
    CAPTURE(formula, method);
    const Json result = endingOf(formula, start, method);
    CHECK(result["status"] == (method == "gradient-descent" ? "iteration-limit" : "no-minimizer"));
    CHECK(mentions(result["message"], "no minimum"));
    const Json withTolerance = endingOf(formula, start, method, 1e-6);
    CHECK(withTolerance["point"] == "unknown");
    CHECK(mentions(withTolerance["message"], "no minimum"));
  }
}

TEST_CASE("A minimum that is far away, or very flat, is still found") {
  checkMinimum(endingOf("-log(x) + x/1e15", {1}, "newton"), {1e15});
  checkMinimum(endingOf("x^4", {1}, "bfgs"), {0}, 1e-9);
  checkMinimum(endingOf("max(0, 1 - x)^3", {0}, "modified-newton"), {1});
  checkMinimum(endingOf("-exp(-(x - 10)^2)", {0}, "trust-region"), {10});
}

TEST_CASE("A pole or the edge of the domain is no minimum, though Newton's step is short") {
  for (const std::string method : {"bfgs", "trust-region", "levenberg-marquardt"}) {
    CAPTURE(method);
    const Json result = endingOf("log(x - 1)", {2}, method);
    CHECK(result["status"] == "stalled");
    CHECK(mentions(result["message"], "edge of the domain"));
  }
}

TEST_CASE("A ridge is not called a minimum") {
  const double tolerance = GENERATE(0.0, 1e-6);
  for (const Json& result : {endingOf("x^2 + y^2 - |x - y|", {3, 3}, "bfgs", tolerance),
                             endingOf("1e-9*(x^2 + y^2 - |x|) + 1e-9", {0, 0}, "newton", tolerance),
                             endingOf("x^2 + y^2 - 3|x*y|", {0, 0}, "newton", tolerance),
                             endingOf("x^3", {0}, "bfgs", tolerance)}) {
    CAPTURE(result.dump());
    CHECK(result["point"] == "unknown");
    CHECK(mentions(result["message"], "not a minimum"));
  }
  // Cancellation makes f noisy here, and noise is no ridge.
  CHECK(endingOf("x^2 - 0.2x + 0.01", {5}, "newton", tolerance)["point"] == "minimum");
}

TEST_CASE("A given tolerance keeps its meaning, with a warning far from the minimizer") {
  for (const Json& result : {endingOf("1e-20*(x - 1)^2", {5}, "bfgs", 1e-6),
                             endingOf("-exp(-(x - 10)^2)", {0}, "bfgs", 1e-6)}) {
    CHECK(result["status"] == "converged");
    CHECK(result["iterations"] == 0);
    CHECK(result["point"] == "unknown");
    CHECK(mentions(result["message"], "may not be near a minimum"));
  }
  CHECK(mentions(endingOf("1e-20*(x - 1)^2", {5}, "bfgs", 1e-6)["message"], "x by -4, from 5"));
  CHECK(!mentions(endingOf("(x - 1)^2 + y^4", {5, 1}, "bfgs", 1e-3)["message"], "may not"));
}

TEST_CASE("A right fit that cannot meet its tolerance is told from a wrong one") {
  const Json counts = exactCurve("a*exp(b*t)", {"a", "b"}, [](double t) {
    return 3e3 * std::exp(t / 100) + 1e3 * std::sin(t);
  });
  const Json strict = endingOf(counts, {2e3, 0.011}, "levenberg-marquardt", 1e-6);
  CHECK(strict["status"] == "stalled");
  CHECK(mentions(strict["message"], "accurate to five digits"));
  checkMinimum(endingOf(counts, {2e3, 0.011}, "levenberg-marquardt"), strict["x"], 1e-6);
}

TEST_CASE("A plateau, and parameters that the data do not determine, are reported") {
  const auto peak = [](double t) { return 10 * std::exp(-(t - 550) * (t - 550) / 128); };
  const auto fitPeak = [&](const std::string& formula, const Json& names, const Numbers& start) {
    return endingOf(exactCurve(formula, names, peak), start, "levenberg-marquardt");
  };
  const Json far = fitPeak("a*exp(-((t - m)/s)^2)", {"a", "m", "s"}, {1, 1, 1});
  CHECK(far["status"] == "stalled");
  CHECK(mentions(far["message"], "plateau"));
  CHECK(mentions(fitPeak("c + a*exp(-k*t)", {"c", "a", "k"}, {0, 1, 5})["message"],
                 "a and k have no effect"));
  CHECK(mentions(fitPeak("a*b*t", {"a", "b"}, {1, 1})["message"], "do not determine"));

  const Json unused = endingOf("(x - 1)^2 + 0*y", {0, 0}, "bfgs");
  CHECK(unused["status"] == "converged");
  CHECK(mentions(unused["message"], "y has no effect"));
  CHECK(!mentions(endingOf("x^4 + y^4", {0, 0}, "bfgs")["message"], "no effect"));
}

}  // namespace descent::test
