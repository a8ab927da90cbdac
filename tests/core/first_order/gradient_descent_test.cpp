#include <cmath>

#include "support/check.hpp"

namespace descent::test {
namespace {

/// Gradient descent on ½(x₁² + 10x₂²) from (10, 1).
Json descend(const std::string& step, const std::string& changes = "{}") {
  return with(parse(R"({"problem": {"builtin": "quadratic", "gamma": 10}, "start": [10, 1],
                        "method": {"name": "gradient-descent", "step": )" +
                    step + "}}"),
              changes);
}

std::string statusOf(const Json& spec) {
  return solve(spec)["status"];
}

}  // namespace

TEST_CASE("Exact search zig-zags along the closed form") {
  const double gamma = GENERATE(0.1, 2.0, 10.0, 1000.0);
  Json spec = descend(R"({"name": "exact"})", R"({"stop": {"maxIterations": 10, "tolerance": 0}})");
  spec["problem"]["gamma"] = gamma;
  spec["start"] = {gamma, 1};
  const double r = (gamma - 1) / (gamma + 1);
  const auto iterates = eventsOf(spec, "iterate");
  REQUIRE(iterates.size() == 11);
  for (int k = 0; k <= 10; ++k) {
    checkClose(iterates[k]["x"], Numbers{gamma * std::pow(r, k), std::pow(-r, k)}, 1e-9);
  }
}

TEST_CASE("Exact search turns at right angles on any function") {
  const std::string name = GENERATE("log-sum-exp", "valley", "rosenbrock");
  Json spec =
      descend(R"({"name": "exact"})", R"({"start": [-1.2, 1], "stop": {"maxIterations": 6}})");
  spec["problem"] = {{"builtin", name}};
  const auto rays = eventsOf(spec, "direction");
  REQUIRE(rays.size() > 2);
  for (std::size_t k = 1; k < rays.size(); ++k) {
    const Numbers u = rays[k - 1]["direction"];
    const Numbers v = rays[k]["direction"];
    CHECK(std::abs(u[0] * v[0] + u[1] * v[1]) < 1e-7 * (u[0] * u[0] + u[1] * u[1]));
  }
}

TEST_CASE("Backtracking shows each trial with its Armijo bound") {
  const Json spec = descend(R"({"name": "backtracking", "initial": 1, "c1": 0.1, "shrink": 0.5})",
                            R"({"stop": {"maxIterations": 1}})");
  Json seen;
  for (const Json& trial : eventsOf(spec, "trial")) {
    seen.push_back({trial["step"], trial["f"], trial["bound"], trial["accepted"]});
  }
  CHECK(seen.dump() == "[[1,405,35,false],[0.5,92.5,45,false],[0.25,39.375,50,true]]");
  CHECK(solve(spec)["evaluations"].dump() == R"({"gradient":2,"hessian":0,"value":4})");
}

TEST_CASE("A fixed step scales each coordinate by 1 − t·curvature") {
  const auto iterates = eventsOf(descend(R"({"name": "fixed", "size": 0.15})"), "iterate");
  checkClose(iterates[7]["x"], Numbers{10 * std::pow(0.85, 7), std::pow(-0.5, 7)}, 1e-14);
}

TEST_CASE("Fixed steps converge below 2/L, bounce at it and diverge above") {
  CHECK(statusOf(descend(R"({"name": "fixed", "size": 0.19})")) == "converged");
  CHECK(statusOf(descend(R"({"name": "fixed", "size": 0.2})")) == "iteration-limit");
  for (const std::string size : {"0.21", "0.25", "1e10", "1e300"}) {
    const Json result = checkInvariants(descend(R"({"name": "fixed", "size": )" + size + "}"));
    CHECK(result["status"].get<std::string>() == "diverged");
    CHECK(std::isfinite(result["f"].get<double>()));
  }
  CHECK(statusOf(descend(R"({"name": "fixed", "size": 1e-300})")) == "stalled");
}

TEST_CASE("A decaying step is size / k") {
  const auto trials = eventsOf(descend(R"({"name": "decay", "size": 0.3})"), "trial");
  for (int k = 1; k <= 5; ++k) checkClose(trials[k - 1]["step"], 0.3 / k, 1e-15);
}

TEST_CASE("The bold driver grows 1% after a gain and halves after a loss") {
  const auto trials = eventsOf(descend(R"({"name": "bold-driver", "size": 1})"), "trial");
  double f = 55;
  int losses = 0;
  for (std::size_t k = 0; k + 1 < trials.size(); ++k) {
    const bool gain = trials[k]["f"].get<double>() < f;
    REQUIRE(trials[k]["accepted"].get<bool>() == gain);
    checkClose(trials[k + 1]["step"], trials[k]["step"].get<double>() * (gain ? 1.01 : 0.5), 1e-15);
    if (gain) f = trials[k]["f"];
    losses += gain ? 0 : 1;
  }
  CHECK(losses >= 3);
}

TEST_CASE("Searching rules descend to the minimum from seeded starts") {
  const std::string rule = GENERATE("backtracking", "exact", "bold-driver");
  const auto [name, minimizer] = GENERATE(table<std::string, Numbers>(
      {{"quadratic", {0, 0}}, {"log-sum-exp", {-std::log(2.0) / 2, 0}}, {"valley", {1, 1}}}));
  Random random(11);
  for (int repeat = 0; repeat < 3; ++repeat) {
    Json spec = descend(R"({"name": ")" + rule + R"("})", R"({"stop": {"maxIterations": 20000}})");
    spec["problem"] = {{"builtin", name}};
    spec["start"] = {random.uniform(-2, 2), random.uniform(-2, 2)};
    INFO(spec.dump());
    checkMinimum(solve(spec), minimizer);

    spec["stop"]["maxIterations"] = 15;
    checkInvariants(spec);
    const auto iterates = eventsOf(spec, "iterate");
    for (std::size_t k = 1; k < iterates.size(); ++k) {
      CHECK(iterates[k]["f"].get<double>() <= iterates[k - 1]["f"].get<double>());
    }
  }
}

TEST_CASE("Log-sum-exp does not overflow far from its minimum") {
  const std::string rule = GENERATE("backtracking", "exact");
  const Json result = solve(descend(R"({"name": ")" + rule + R"("})", R"({"start": [800, 0],
      "problem": {"builtin": "log-sum-exp", "gamma": null}, "stop": {"maxIterations": 5000}})"));
  checkMinimum(result, {-std::log(2.0) / 2, 0});
  checkClose(result["f"], 1.5 * std::log(2.0) - 0.1, 1e-9);
  CHECK(result["point"].get<std::string>() == "minimum");
}

TEST_CASE("Each stop rule says that it fired, and only optimality is convergence") {
  const auto [changes, status, words] = GENERATE(table<std::string, std::string, std::string>({
      {R"({"start": [0, 0]})", "converged", "Converged at the start"},
      {R"({"stop": {"maxIterations": 0}})", "iteration-limit", "limit of 0 iterations"},
      {R"({"stop": {"minStep": 0.01}})", "stalled", "small-step rule"},
      {R"({"stop": {"minImprovement": 0.01}})", "stalled", "small-improvement rule"},
      {R"({"start": [1e200, 0]})", "undefined-at-start", "at the start"},
  }));
  const Json result = solve(descend(R"({"name": "backtracking"})", changes));
  CHECK(result["status"].get<std::string>() == status);
  CHECK(mentions(result["message"], words));
}

TEST_CASE("A point is named only where its curvature settles the matter") {
  const auto [formula, start, point] = GENERATE(table<std::string, Numbers, std::string>({
      {"x^3", {2}, "unknown"},
      {"exp(-x)", {0}, "unknown"},
      {"x^4", {2}, "minimum"},
      {"-x^2", {2}, "maximum"},
      {"x^2 - y^2", {1, 1}, "saddle"},
      {"1e8x^2 + 1e-4y^2", {1, 1}, "minimum"},
  }));
  const Json result = solve(
      {{"problem", {{"formula", formula}}}, {"start", start}, {"method", {{"name", "newton"}}}});
  CHECK(result["point"].get<std::string>() == point);
}

TEST_CASE("A run can be dropped at any event") {
  const Json spec = descend(R"({"name": "exact"})", R"({"stop": {"maxIterations": 3}})");
  const std::size_t count = eventsOf(spec).size();
  for (std::size_t pause = 0; pause <= count; ++pause) {
    Run run(spec);
    for (std::size_t i = 0; i < pause; ++i) run.step();
    CHECK(run.result()["status"].get<std::string>() == "running");
  }
}

}  // namespace descent::test
