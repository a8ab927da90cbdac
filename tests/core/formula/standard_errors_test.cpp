#include <cmath>
#include <descent/result.hpp>
#include <fstream>

#include "formula/ask.hpp"

namespace descent::test::formulas {
namespace {

/// Its least-squares line is 1.1 + 1.1t, with a residual sum of squares of 2.7.
Json fourRows(const std::string& formula, const std::vector<std::string>& parameters) {
  return {{"model", "curve"},
          {"formula", formula},
          {"parameters", parameters},
          {"data", {{"t", {0, 1, 2, 3}}}},
          {"y", {1, 3, 2, 5}}};
}

Json fitted(const Json& problem, const Numbers& start) {
  return solve(specFor(problem, start, "levenberg-marquardt"));
}

Numbers errorsAt(const Json& problem, const Numbers& x) {
  const Json spec = with(specFor(problem, x, "l-bfgs-b"), R"({"stop": {"maxIterations": 0}})");
  return solve(spec)["standardErrors"];
}

void checkRatios(const Numbers& got, const Numbers& want, double tolerance) {
  REQUIRE(got.size() == want.size());
  for (std::size_t j = 0; j < want.size(); ++j) checkClose(got[j] / want[j], 1, tolerance);
}

Json nistSets() {
  return Json::parse(std::ifstream(DESCENT_SOURCE_DIR "/tests/problems/nist-curves.json"))["sets"];
}

TEST_CASE("any method gives a line the textbook's standard errors") {
  for (const std::string method : {"levenberg-marquardt", "newton", "bfgs", "trust-region"}) {
    CAPTURE(method);
    const Result result(solve(specFor(fourRows("a + b t", {"a", "b"}), {0, 0}, method)));
    checkRatios({result.standardErrors.begin(), result.standardErrors.end()},
                {std::sqrt(1.35 * 14 / 20), std::sqrt(1.35 / 5)}, 1e-7);
  }
  CHECK(!solve(specFor(typed("x^2"), {1}, "bfgs")).contains("standardErrors"));
}

TEST_CASE("standard errors are NIST's certified ones") {
  const Json sets = nistSets();
  REQUIRE(sets.size() == 4);
  for (const Json& set : sets) {
    CAPTURE(set["credit"]);
    const Json result = fitted(set["problem"], set["start"]);
    checkRatios(result["x"], set["x"], 1e-5);
    checkRatios(result["standardErrors"], set["standardErrors"], 1e-5);
    checkRatios(errorsAt(set["problem"], set["x"]), set["standardErrors"], 1e-8);
  }
}

TEST_CASE("standard errors follow the parameters' units, and not those of sigma") {
  const Json set = nistSets()["Misra1a"];
  Random random(7);
  for (int trial = 0; trial < 30; ++trial) {
    const auto unit = [&random] { return std::pow(10, random.uniform(-40, 40)); };
    const Numbers units = {unit(), unit()};
    Json problem = set["problem"];
    for (Json& y : problem["y"]) y = y.get<double>() * units[0];
    for (Json& x : problem["data"]["x"]) x = x.get<double>() / units[1];
    problem["sigma"] = Numbers(problem["y"].size(), unit());
    const auto scaled = [&units](const Numbers& values) {
      return Numbers{values[0] * units[0], values[1] * units[1]};
    };
    checkRatios(errorsAt(problem, scaled(set["x"])), scaled(set["standardErrors"]), 1e-8);
  }
}

TEST_CASE("only the parameters that the data do not determine get an infinite error") {
  const double intercept = std::sqrt(1.35 * 14 / 20);
  for (const std::string formula : {"c + a b t", "c + 1.1(a + b)t/2.1", "c + a t exp(b - 1)"}) {
    CAPTURE(formula);
    const Numbers errors = errorsAt(fourRows(formula, {"a", "b", "c", "idle"}), {1.1, 1, 1.1, 5});
    CHECK((std::isinf(errors[0]) && std::isinf(errors[1]) && std::isinf(errors[3])));
    checkClose(errors[2], intercept, 1e-12);
  }
  CHECK(std::isinf(errorsAt(fourRows("0a + t", {"a"}), {1})[0]));
}

TEST_CASE("without a degree of freedom the standard errors are infinite") {
  for (const std::string rows :
       {R"({"data": {"t": [0, 1]}, "y": [1, 3]})", R"({"data": {"t": [1]}, "y": [3]})"}) {
    for (const double error : errorsAt(with(fourRows("a + b t", {"a", "b"}), rows), {1, 2})) {
      CHECK(std::isinf(error));
    }
  }
}

TEST_CASE("a parameter on a bound has no standard error, and is a constant for the others") {
  const Json line = with(fourRows("a + b t", {"a", "b"}), R"({"bounds": {"upper": [null, 1]}})");
  for (const std::string method : {"l-bfgs-b", "levenberg-marquardt"}) {
    const Json result = solve(specFor(line, {0, 0}, method));
    checkClose(result["x"], {1.25, 1}, 1e-6);
    checkClose(result["standardErrors"][0], std::sqrt(2.75 / 3 / 4), 1e-9);
    CHECK(std::isnan(result["standardErrors"][1].get<double>()));
  }
}

TEST_CASE("sigma divides each residual") {
  const Json problem = with(fourRows("a exp(b t)", {"a", "b"}), R"({"sigma": [1, 2, 0.5, 4]})");
  const Json sum =
      typed("(x - 1)^2 + ((x e^y - 3)/2)^2 + ((x e^(2y) - 2)/0.5)^2 + ((x e^(3y) - 5)/4)^2");
  for (const char* field : {"f", "gradient", "hessian"}) {
    checkClose(evaluate(problem, {2, 0.5})[field], evaluate(sum, {2, 0.5})[field], 1e-13);
  }

  // The weighted mean, whose weights 1/σ² add up to 85/16.
  const Json level = with(problem, R"({"formula": "a + 0t", "parameters": ["a"]})");
  const double mean = (1 + 3.0 / 4 + 2 * 4 + 5.0 / 16) * 16 / 85;
  const Json result = fitted(level, {0});
  checkClose(result["x"][0], mean, 1e-7);
  checkClose(result["standardErrors"][0], std::sqrt(result["f"].get<double>() / 3 * 16 / 85), 1e-9);
  for (const std::string change : {R"({"derivatives": {"gradient": "complex-step"}})",
                                   R"({"method": {"name": "sgd", "batch": 4}})"}) {
    checkClose(solve(with(specFor(level, {0}, "bfgs"), change))["x"][0], mean, 1e-3);
  }

  const auto refusal = [&level](const std::string& change) {
    return refusalOf(specFor(with(level, change), {0}, "bfgs"));
  };
  CHECK(mentions(refusal(R"({"sigma": [1, 2]})"), "problem.sigma must have 4 numbers like y"));
  CHECK(mentions(refusal(R"({"sigma": [1, 2, 0, 1]})"), "above 0, but has 0 in row 3"));
}

TEST_CASE("the row that makes a curve undefined is named") {
  const auto message = [](const std::string& formula, const std::string& change = "{}") {
    const Json result = fitted(with(fourRows(formula, {"a"}), change), {1});
    CHECK(result["status"] == "undefined-at-start");
    return result["message"].get<std::string>();
  };
  CHECK(mentions(message("a log(t)"), "in row 1, where t = 0. "));
  CHECK(mentions(message("a sqrt(1.5 - t)"), "in row 3, where t = 2, and in 1 other row."));
  CHECK(mentions(message("a exp(300t)"), "in row 3, where t = 2"));
  CHECK(mentions(message("log(-a) + t"), "in every row"));
  CHECK(mentions(message("sqrt(3a - t)"), "derivative in a is undefined"));
  CHECK(
      mentions(message("a/(t - u)", R"({"data": {"u": [9, 9, 2, 9]}, "rowNumbers": [2, 3, 7, 8]})"),
               "in row 7, where t = 2 and u = 2."));
}

}  // namespace
}  // namespace descent::test::formulas
