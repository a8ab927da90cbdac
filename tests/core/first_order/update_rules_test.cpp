#include <cmath>

#include "support/small_algebra.hpp"

namespace descent::test {

TEST_CASE("Update rules with a given size follow their formulas") {
  // Two steps on ½x² from 1, worked out from each rule's definition.
  const double rms = 1 - 0.1 / std::sqrt(0.1);
  const double adamMean = (0.09 + 0.1 * 0.9) / 0.19;
  const double adamSquare = (0.000999 + 0.001 * 0.81) / 0.001999;
  const auto [method, first, second] = GENERATE_COPY(table<std::string, double, double>({
      {R"({"name": "momentum", "size": 0.1, "momentum": 0.5})", 0.9, 0.9 - 0.05 - 0.09},
      {R"({"name": "nesterov", "size": 0.1, "momentum": 0.5})", 0.9, 0.85 - 0.085},
      {R"({"name": "nesterov", "size": 0.1})", 0.9, 0.875 - 0.0875},
      {R"({"name": "adagrad", "size": 0.1})", 0.9, 0.9 - 0.09 / std::sqrt(1.81)},
      {R"({"name": "rmsprop", "size": 0.1})", rms,
       rms - 0.1 * rms / std::sqrt(0.09 + 0.1 * rms * rms)},
      {R"({"name": "adam", "size": 0.1})", 0.9, 0.9 - 0.1 * adamMean / std::sqrt(adamSquare)},
  }));
  CAPTURE(method);
  checkClose(pointsOf(typedRun("x^2/2", {1}, method, 2)), Json{{1}, {first}, {second}}, 1e-7);
}

TEST_CASE("The parts in an update rule's events add up to its step") {
  const std::string name = GENERATE("momentum", "nesterov", "adagrad", "rmsprop", "adam");
  Json spec = typedRun("x^2 + x*y + 3y^2", {4, -1}, name, 10);
  spec["method"]["size"] = 0.05;
  const Json points = pointsOf(spec);
  const bool coasts = name == "momentum" || name == "nesterov";
  const std::vector<Json> events = eventsOf(spec, coasts ? "velocity" : "scaled-step");
  REQUIRE(events.size() == 10);
  for (std::size_t k = 0; k < events.size(); ++k) {
    const Json& event = events[k];
    const Json step = coasts ? Json(plusTimes(event["carried"], 1, event["push"])) : event["step"];
    checkClose(plusTimes(event["x"], 1, step), points[k + 1], 1e-14);
  }
}

TEST_CASE("The rates among a quadratic's facts are the ones observed") {
  const std::string name = GENERATE("gradient-descent", "momentum", "nesterov");
  Json spec = parse(R"({"problem": {"builtin": "quadratic", "gamma": 25, "angle": 30},
                        "start": [3, 1], "stop": {"tolerance": 0, "maxIterations": 300}})");
  Json best = answerTo("facts", {{"problem", spec["problem"]}, {"x", {0, 0}}})["rates"][name];
  const double rate = best["rate"];
  best.erase("rate");
  if (name == "gradient-descent") best = {{"step", with(best, R"({"name": "fixed"})")}};
  spec["method"] = best;
  spec["method"]["name"] = name;
  const Json points = pointsOf(spec);
  CAPTURE(name);
  checkClose(std::pow(lengthOf(points.at(300)) / lengthOf(points[200]), 0.01), rate, 0.005);
}

TEST_CASE("Update rules converge with their defaults, whatever the scale") {
  const std::string name = GENERATE("momentum", "nesterov", "adagrad", "rmsprop", "adam");
  const auto [formula, start, answer] = GENERATE(table<std::string, Numbers, Numbers>({
      {"x^2 + x*y + 3y^2", {4, -1}, {0, 0}},
      {"1e8(x^2 + 3y^2)", {1, 1}, {0, 0}},
      {"1e-3(x^2 + 3y^2)", {10, 10}, {0, 0}},
      {"1e4 + (x - 1e4)^2", {0}, {1e4}},
      {"x*log(x)", {5}, {std::exp(-1.0)}},
      {"sqrt(1 + x^2) + sqrt(1 + y^2)", {30, -2}, {0, 0}},
      {"sin(x)", {0}, {-std::acos(0.0)}},
  }));
  CAPTURE(name, formula);
  checkMinimum(solve(typedRun(formula, start, name)), answer, 1e-3);
}

TEST_CASE("Update rules keep the invariants and never climb above their start") {
  const std::string name = GENERATE("momentum", "nesterov", "adagrad", "rmsprop", "adam");
  const Json spec = typedRun("100(y - x^2)^2 + (1 - x)^2 - log(x + 1.5)", {-1.2, 1}, name, 40);
  checkInvariants(spec);
  const std::vector<Json> iterates = eventsOf(spec, "iterate");
  const double first = iterates[0]["f"];
  for (const Json& iterate : iterates) CHECK(iterate["f"].get<double>() <= first);
  CHECK(iterates.back()["f"].get<double>() < first / 3);
}

TEST_CASE("Momentum that keeps climbing is dropped, and the run goes on") {
  Json spec = parse(R"({"problem": {"builtin": "rosenbrock"}, "method": {"name": "nesterov"},
                        "stop": {"maxIterations": 3000}})");
  for (int i = 0; i < 30; ++i) spec["start"].push_back(i % 2 == 0 ? -1.2 : 1);
  checkEnding(solve(spec), "converged", "Converged");
}

TEST_CASE("A given size may diverge, but steps back into the domain") {
  checkEnding(checkInvariants(typedRun("x^2", {1}, R"({"name": "momentum", "size": 3})")),
              "diverged", "overshoot");
  const Json spec =
      typedRun("x - log(x)", {9}, R"({"name": "nesterov", "size": 1, "momentum": 0.9})");
  checkMinimum(checkInvariants(spec), {1});
  checkMinimum(solve(with(spec, R"({"method": {"name": "momentum", "size": 0.5}})")), {1});
}

TEST_CASE("Momentum carries on after a step whose parts cancel") {
  const Json points =
      pointsOf(typedRun("x^2/2", {1}, R"({"name": "momentum", "size": 2, "momentum": 1})", 3));
  checkClose(points, Json{{1}, {-1}, {-1}, {1}}, 0);
}

}  // namespace descent::test
