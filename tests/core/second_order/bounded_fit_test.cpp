#include <cmath>

#include "support/check.hpp"

namespace descent::test {

TEST_CASE("Levenberg-Marquardt refits the free parameters when one meets its bound") {
  const bool textbook = GENERATE(false, true);
  Json spec = parse(R"({
    "problem": {"model": "curve", "formula": "a + b*t", "parameters": ["a", "b"],
                "data": {"t": [0, 1, 2]}, "y": [0, 3, 6], "bounds": {"upper": [null, 2]}},
    "start": [0, 0], "method": {"name": "levenberg-marquardt"}})");
  spec["method"]["textbook"] = textbook;
  const Json result = checkInvariants(spec);
  checkMinimum(result, {1, 2}, 1e-6);
  CHECK(result["x"][1] == 2);
  CHECK(result["point"] == "minimum");
}

TEST_CASE("Levenberg-Marquardt stays in a random box, and ends where no feasible move helps") {
  Json decay = parse(R"({"model": "curve", "formula": "a*exp(-k*t) + c*t",
                         "parameters": ["a", "k", "c"]})");
  for (int i = 0; i < 12; ++i) {
    decay["data"]["t"].push_back(i / 2.0);
    decay["y"].push_back(std::exp(-0.4 * i) + 0.1 * i + 0.05 * std::sin(i * i));
  }
  Random random(7);
  for (int trial = 0; trial < 30; ++trial) {
    Json problem = trial % 2 == 0 ? decay : Json{{"builtin", "rosenbrock"}};
    Numbers lower;
    Numbers upper;
    Numbers start;
    for (int j = 0; j < 3; ++j) {
      lower.push_back(random.uniform(-0.5, 1.2));
      upper.push_back(lower.back() + random.uniform(0, 1.5));
      start.push_back(random.uniform(-1, 2));
    }
    problem["bounds"] = {{"lower", lower}, {"upper", upper}};
    const Json spec = {
        {"problem", problem}, {"start", start}, {"method", {{"name", "levenberg-marquardt"}}}};
    const Json result = solve(spec);
    CAPTURE(trial, result.dump());
    CHECK(result["status"] == "converged");
    const Numbers x = result["x"];
    const Numbers g = evaluate(problem, x)["gradient"];
    for (const Json& event : eventsOf(spec, "trial")) {
      for (int j = 0; j < 3; ++j) CHECK((lower[j] <= event["x"][j] && event["x"][j] <= upper[j]));
    }
    for (int j = 0; j < 3; ++j) {
      const double downhill = x[j] == lower[j] ? -g[j] : x[j] == upper[j] ? g[j] : std::abs(g[j]);
      CHECK(downhill <= 1e-4);
    }
  }
}

}  // namespace descent::test
