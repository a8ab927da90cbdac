#include <set>

#include "learning/designs.hpp"

namespace descent::test::learning {
namespace {

Json smallRidge() {
  return parse(R"({"model": "ridge", "X": [[1], [2], [4], [3], [0]], "y": [2, 3, 6, 3, 1],
                   "lambda": 0.5})");
}

}  // namespace

TEST_CASE("SGD: each update follows the textbook, and each pass sees every case once") {
  const Json problem = smallRidge();
  const Json spec =
      fitBy(problem, R"({"name": "sgd", "batch": 2, "step": {"name": "decay", "size": 0.05}})", 3);
  Numbers x = {0, 0};
  std::set<std::pair<int, int>> seen;
  for (const Json& update : eventsOf(spec, "batch")) {
    Numbers g = {x[0], 0};
    for (const int i : update["rows"]) {
      const double a = problem["X"][i][0];
      const double error = x[0] * a + x[1] - problem["y"][i].get<double>();
      g = plusTimes(g, 2 * error / static_cast<double>(update["rows"].size()), Numbers{a, 1});
      CHECK(seen.emplace(update["iteration"], i).second);
    }
    x = plusTimes(x, -0.05 / update["iteration"].get<double>(), g);
    checkClose(update["x"], x, 1e-13);
    checkClose(update["f"], evaluate(problem, x)["f"], 1e-13);
  }
  CHECK(seen.size() == 15);
  CHECK(eventsOf(spec, "iterate").back()["passes"] == 3);
  CHECK(checkInvariants(spec)["x"] != solve(with(spec, R"({"seed": 2})"))["x"]);
}

TEST_CASE("A batch of all cases gives each rule its ordinary run") {
  const std::string name = GENERATE("momentum", "nesterov", "adagrad", "rmsprop", "adam");
  const Json whole = with(fitBy(smallRidge(), name, 6), R"({"method": {"size": 0.03}})");
  checkClose(pointsOf(with(whole, R"({"method": {"batch": 99}})")), pointsOf(whole), 1e-11);
  checkInvariants(with(whole, R"({"method": {"batch": 2}})"));
}

TEST_CASE("Stochastic defaults close 98% of the gap in 100 passes on awkward designs") {
  for (int seed = 3; seed <= 4; ++seed) {
    for (const std::string model : {"ridge", "logistic"}) {
      const Json problem = awkwardDesign(model, 0.05, seed);
      const double least = solve(fitBy(problem, "newton"))["f"];
      const double first = solve(fitBy(problem, "newton", 0))["f"];
      for (const std::string name : {"sgd", "momentum", "nesterov", "adagrad", "rmsprop", "adam"}) {
        CAPTURE(seed, model, name);
        const Json spec = with(fitBy(problem, name, 100), R"({"method": {"batch": 3}})");
        CHECK(solve(spec)["f"].get<double>() - least <= 0.02 * (first - least));
      }
    }
  }
}

TEST_CASE("SGD: a step too long diverges, and settings that cannot work are refused") {
  const Json spec = fitBy(smallRidge(), R"({"name": "sgd", "step": {"name": "fixed", "size": 9}})");
  CHECK(solve(spec)["status"] == "diverged");
  CHECK(mentions(refusalOf(fitBy(smallRidge(), R"({"name": "sgd", "step": {"name": "exact"}})")),
                 "Use fixed or decay"));
  CHECK(mentions(refusalOf(typedRun("x^2", {1}, R"({"name": "adam", "batch": 2})")),
                 "method.batch needs a finite sum"));
}

TEST_CASE("Batches: single-case gradients average to the gradient") {
  const Json answer = answerTo("batches", {{"problem", smallRidge()}, {"x", {1, 2}}, {"batch", 1}});
  Numbers mean = {0, 0};
  for (const Json& g : answer["gradients"]) mean = plusTimes(mean, 0.2, g);
  checkClose(mean, evaluate(smallRidge(), {1, 2})["gradient"], 1e-14);
  checkClose(answer["gradient"], mean, 1e-14);
}

TEST_CASE("Synthetic data can follow given weights, or fall into separable classes") {
  const std::string line =
      R"({"rows": 9, "columns": 1, "weights": [1], "intercept": -1, "noise": 0)";
  checkMinimum(solve(fitBy(generated("ridge", 0, line + "}"), "closed-form")), {1, -1}, 1e-12);
  const Json classes =
      generated("logistic", 0, R"({"rows": 40, "columns": 3, "noise": 0, "classes": true})");
  checkEnding(solve(fitBy(classes, "newton")), "no-minimizer", "separable");
}

}  // namespace descent::test::learning
