#include <cmath>

#include "support/small_algebra.hpp"

namespace descent::test {
namespace {

Json startsAround(double reach, int count) {
  Random random(5);
  Json starts = Json::array();
  for (int i = 0; i < count; ++i) {
    starts.push_back({random.uniform(-reach, reach), random.uniform(-reach, reach)});
  }
  return starts;
}

Json basinsOf(const std::string& formula, const std::string& method, const Json& starts) {
  return answerTo("basins", {{"spec", typedRun(formula, {1, 1}, method)}, {"starts", starts}});
}

const Json& outcomeAt(const Json& map, std::size_t start) {
  return map["outcomes"][map["outcome"][start].get<std::size_t>()];
}

constexpr const char* himmelblauFormula = "(x^2 + y - 11)^2 + (x + y^2 - 7)^2";

}  // namespace

TEST_CASE("Basins: Newton's method finds the nine stationary points of Himmelblau's function") {
  const Json map = basinsOf(himmelblauFormula, "newton", startsAround(5, 300));
  const auto countOf = [&](const std::string& kind) {
    return std::count_if(map["outcomes"].begin(), map["outcomes"].end(),
                         [&](const Json& outcome) { return outcome.value("point", "") == kind; });
  };
  CHECK(countOf("minimum") == 4);
  CHECK(countOf("saddle") == 4);
  CHECK(countOf("maximum") == 1);
  for (const Json& outcome : map["outcomes"]) {
    if (outcome.value("point", "") == "maximum")
      checkClose(outcome["x"], {-0.270845, -0.923039}, 1e-5);
  }
}

TEST_CASE("Basins: each start ends as a run of its own does") {
  const std::string method = GENERATE("newton", "bfgs", "momentum");
  const Json starts = startsAround(5, 12);
  const Json map = basinsOf(himmelblauFormula, method, starts);
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const Json result = solve(typedRun(himmelblauFormula, starts[i].get<Numbers>(), method));
    CHECK(outcomeAt(map, i)["status"] == result["status"]);
    CHECK(map["iterations"][i] == result["iterations"]);
    if (result["status"] == "converged") checkClose(outcomeAt(map, i)["x"], result["x"], 1e-5);
  }
}

TEST_CASE("Basins: a flat minimum is one end point, and close minima are two") {
  CHECK(basinsOf("x^6 + y^4", "newton", startsAround(2, 30))["outcomes"].size() == 1);
  const Json close = basinsOf("1e9 (x^2 - 1e-6)^2 + y^2", "newton", {{1, 1}, {-1, 1}, {2, 0}});
  CHECK(close["outcome"] == Json{0, 1, 0});
}

TEST_CASE("Basins: a slow method finds one end point in any units of f") {
  for (const std::string scale : {"1e-6", "1", "1e6"}) {
    Json spec = typedRun(scale + " (x^2 + 10y^2)", {1, 1}, "gradient-descent");
    spec["method"]["step"]["name"] = "exact";
    const Json request = {{"spec", spec}, {"starts", startsAround(2, 30)}};
    CHECK(answerTo("basins", request)["outcomes"].size() == 1);
  }
}

TEST_CASE("Basins: failures are grouped by status, and known outcomes keep their places") {
  const Json spec = typedRun("x - log(x) + y^2", {1, 1}, "bfgs");
  const Json first = answerTo("basins", {{"spec", spec}, {"starts", {{-1, 0}, {3, 1}, {-2, 5}}}});
  CHECK(first["outcome"] == Json{0, 1, 0});
  CHECK(first["outcomes"][0] == Json{{"status", "undefined-at-start"}});

  Json request = {{"spec", spec}, {"starts", {{0.5, 2}, {-3, 0}}}, {"outcomes", first["outcomes"]}};
  const Json second = answerTo("basins", request);
  CHECK(second["outcome"] == Json{1, 0});
  CHECK(second["outcomes"] == first["outcomes"]);

  request["starts"] = {{1, 2, 3}};
  CHECK_THROWS_AS(answerTo("basins", request), SpecError);
}

TEST_CASE("Basins: the list of end points is bounded") {
  const Json map = basinsOf("cos(x) + cos(y)", "newton", startsAround(1000, 220));
  CHECK(map["outcomes"].size() == 201);
  CHECK(map["outcomes"].back() == Json{{"status", "converged"}});
}

}  // namespace descent::test
