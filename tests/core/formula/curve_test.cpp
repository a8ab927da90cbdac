#include <cmath>

#include "formula/ask.hpp"

namespace descent::test::formulas {
namespace {

Json curve(const std::string& text, const std::vector<std::string>& parameters, const Numbers& x,
           const Numbers& y) {
  return {{"model", "curve"},
          {"formula", text},
          {"parameters", parameters},
          {"data", {{"x", x}}},
          {"y", y}};
}

Json damped(const Json& problem, const Numbers& start) {
  return specFor(problem, start, "levenberg-marquardt");
}

/// Box, Hunter and Hunter's biochemical oxygen demand: BoxBOD among NIST's reference data sets.
Json oxygenDemand() {
  return curve("b1*(1 - exp(-b2*x))", {"b1", "b2"}, {1, 2, 3, 5, 7, 10},
               {109, 149, 149, 191, 213, 224});
}

TEST_CASE("a curve is its residual sum of squares") {
  const Json fit = evaluate(curve("y = a exp(bx)", {"a", "b"}, {0, 1}, {1, 5}), {2, 0.5});
  const Json sum = evaluate(typed("(x - 1)^2 + (x exp(y) - 5)^2"), {2, 0.5});
  for (const char* field : {"f", "gradient", "hessian"}) checkClose(fit[field], sum[field], 1e-14);
}

TEST_CASE("a curve's names hide constants and may be any words") {
  const Json problem = parse(R"({"model": "curve", "formula": "V_{max} größe/(e + größe) + λt",
    "parameters": ["V_max", "e", "lambda"], "y": [0], "data": {"größe": [1], "t": [2], "not used": [0]}})");
  checkClose(ask("predict", {{"problem", problem}, {"x", {8, 3, 5}}}), Numbers{12}, 0);
}

TEST_CASE("a curve predicts at new points") {
  Json request = {{"problem", curve("a + b x^2", {"a", "b"}, {1}, {1})},
                  {"x", {1, 2}},
                  {"data", {{"x", {0, 1, 3}}}}};
  checkClose(ask("predict", request), {1, 3, 19}, 0);
  request["data"] = {{"t", {1}}};
  CHECK_THROWS_AS(ask("predict", request), SpecError);
}

TEST_CASE("a bad curve is refused by the field at fault") {
  const auto refusal = [](const std::string& change) {
    return refusalOf(damped(with(oxygenDemand(), change), {1, 1}));
  };
  CHECK(mentions(refusal(R"({"formula": "b1*t"})"), "The variables are b1, b2 and x"));
  CHECK(mentions(refusal(R"({"parameters": ["b1", "b_1"]})"), "problem.parameters[1] repeats"));
  CHECK(mentions(refusal(R"({"parameters": ["b1", "x"]})"), "problem.data.x repeats"));
  CHECK(mentions(refusal(R"({"parameters": ["b1", "a+b"]})"),
                 "problem.parameters[1] must be a name"));
  CHECK(mentions(refusal(R"({"parameters": []})"), "problem.parameters must list"));
  CHECK(mentions(refusal(R"({"y": [1, 2]})"), "problem.data.x must have 2 numbers like y"));
  CHECK(mentions(refusal(R"({"data": null})"), "problem.data must be an object"));
  CHECK(mentions(refusal(R"({"parameters": ["b1", "b2", "b3"]})"), "start must have 3 numbers"));
}

// From further away, a first step down the gradient can land on the plateau where b2 is huge.
TEST_CASE("general methods fit a curve too") {
  for (const std::string method :
       {"modified-newton", "trust-region", "newton-cg", "bfgs", "l-bfgs"}) {
    CAPTURE(method);
    checkClose(solve(specFor(oxygenDemand(), {200, 0.5}, method))["x"],
               {213.80940889, 0.54723748542}, 1e-6);
  }
}

TEST_CASE("Levenberg-Marquardt reaches NIST's certified values for BoxBOD") {
  for (const Numbers& start : {Numbers{1, 1}, Numbers{100, 0.75}}) {
    const Json result = checkInvariants(withTolerance(damped(oxygenDemand(), start)));
    checkMinimum(result, {213.80940889, 0.54723748542}, 1e-9);
    checkMinimum(solve(damped(oxygenDemand(), start)), result["x"], 1e-7);
    checkClose(result["f"], 1168.0088766, 1e-10);
  }
  for (const std::string scheme : {"forward", "central", "complex-step"}) {
    Json spec = damped(oxygenDemand(), {1, 1});
    spec["derivatives"]["gradient"] = scheme;
    const Json result = solve(spec);
    checkClose(result["x"], {213.80940889, 0.54723748542}, 1e-6);
    CHECK(result["evaluations"]["gradient"] == 0);
  }
}

TEST_CASE("Levenberg-Marquardt copes with tiny starts and odd units") {
  for (const double a : {0.0, 1e-300, 1e-14, 1e-3, 100.0}) {
    for (const double unit : {1.0, 1e4}) {
      CAPTURE(a, unit);
      const Json growth = curve("a*exp(b*x)", {"a", "b"}, {0, 1, 2}, {unit, 2 * unit, 4 * unit});
      checkClose(solve(damped(growth, {a, 0}))["x"], {unit, std::log(2.0)}, 1e-6);
    }
    checkMinimum(solve(damped(curve("b*x", {"b"}, {1, 2}, {2, 4}), {a})), {2});
    const Json huge = damped(curve("b*x", {"b"}, {1, 2}, {2e20, 4e20}), {a});
    checkMinimum(solve(huge), {2e20}, 1e-7);
    checkClose(solve(withTolerance(huge))["x"][0], 2e20, 1e-12);
  }
}

TEST_CASE("Levenberg-Marquardt fits parameters that the data cannot tell apart") {
  const Json result = solve(damped(curve("(a + b)x", {"a", "b", "c"}, {1, 2}, {3, 6}), {0, 0, 7}));
  checkMinimum(result, {1.5, 1.5, 7});
}

TEST_CASE("Levenberg-Marquardt damps the Hessian of any function") {
  Json spec = damped(typed("x^2 + 5y^2"), {2, 1});
  spec["method"]["damping"] = 2;
  checkClose(eventsOf(spec, "iterate")[1]["x"], {2 - 4.0 / 4, 1 - 10.0 / 12}, 1e-15);

  checkMinimum(checkInvariants(damped({{"builtin", "rosenbrock"}}, {-1.2, 1})), {1, 1});
  checkMinimum(checkInvariants(damped(typed("sqrt(1 + x^2) + sqrt(1 + y^2)"), {3, -2})), {0, 0});
  checkMinimum(checkInvariants(damped(typed("x - log(x)"), {30})), {1});
  checkMinimum(solve(damped(typed("1e12 + cosh(x - 3)"), {0})), {3});
  checkMinimum(solve(damped(typed("(x - 1e6)^2 + (y - 2e-6)^2 + (xy - 2)^2"), {1, 1})),
               {1e6, 2e-6});
  CHECK(solve(damped(typed("x + y"), {0, 0}))["status"] == "no-minimizer");

  const Json hilltop = damped(typed("x^4 - x^2"), {0.1});
  checkClose(checkInvariants(hilltop)["f"], -0.25, 1e-12);
  CHECK(!eventsOf(hilltop, "underdamped").empty());
}

TEST_CASE("a rejected step of Levenberg-Marquardt raises the damping") {
  const std::vector<Json> trials = eventsOf(damped(typed("sqrt(1 + x^2)"), {3}), "trial");
  REQUIRE(trials[0]["accepted"] == false);
  CHECK(trials[0]["ratio"] < 0);
  for (std::size_t k = 0; k + 1 < trials.size(); ++k) {
    if (trials[k]["accepted"] == false) CHECK(trials[k + 1]["damping"] > trials[k]["damping"]);
  }
}

}  // namespace
}  // namespace descent::test::formulas
