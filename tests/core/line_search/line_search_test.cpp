#include <cmath>

#include "support/check.hpp"

namespace descent::test {
namespace {

/// One iteration of gradient descent in one variable.
Json oneSearch(const std::string& formula, double start, const Json& step) {
  Json spec = parse(R"({"method": {"name": "gradient-descent"},
                        "stop": {"maxIterations": 1, "tolerance": 0}})");
  spec["problem"]["formula"] = formula;
  spec["start"] = Numbers{start};
  spec["method"]["step"] = step;
  return spec;
}

std::string yanai(const std::string& p, const std::string& q) {
  const auto weight = [](const std::string& b) { return "(sqrt(1 + " + b + "^2) - " + b + ")"; };
  return weight(p) + "*sqrt((1 - x)^2 + " + q + "^2) + " + weight(q) + "*sqrt(x^2 + " + p + "^2)";
}

}  // namespace

TEST_CASE("Moré-Thuente reproduces the six tables of its paper") {
  struct Table {
    std::string formula;
    double c1;
    double c2;
    std::vector<std::size_t> evaluations;
  };
  // |x − 1|, rounded off within 0.01 of its kink, plus a wave.
  const std::string wavy =
      "abs(x - 1) + max(0, 0.01 - abs(x - 1))^2/0.02 + 2*0.99/(39*pi)*sin(39*pi*x/2)";
  const std::vector<Table> tables = {
      {"-x/(x^2 + 2)", 0.001, 0.1, {6, 3, 1, 4}},
      {"(x + 0.004)^5 - 2*(x + 0.004)^4", 0.1, 0.1, {12, 8, 8, 11}},
      {wavy, 0.1, 0.1, {12, 12, 10, 13}},
      {yanai("0.001", "0.001"), 0.001, 0.001, {4, 1, 3, 4}},
      {yanai("0.01", "0.001"), 0.001, 0.001, {6, 3, 7, 8}},
      {yanai("0.001", "0.01"), 0.001, 0.001, {13, 11, 8, 11}},
  };
  const Numbers firstSteps = {1e-3, 0.1, 10, 1000};
  for (const Table& table : tables) {
    const double slope = evaluate({{"formula", table.formula}}, {0})["gradient"][0];
    for (std::size_t k = 0; k < firstSteps.size(); ++k) {
      CAPTURE(table.formula, firstSteps[k]);
      const Json step = {{"name", "more-thuente"},
                         {"initial", firstSteps[k] / -slope},
                         {"c1", table.c1},
                         {"c2", table.c2}};
      CHECK(eventsOf(oneSearch(table.formula, 0, step), "trial").size() == table.evaluations[k]);
    }
  }
}

TEST_CASE("Moré-Thuente stays in its shrinking bracket and ends on a strong Wolfe step") {
  Random random(3);
  for (int round = 0; round < 100; ++round) {
    const double c2 = random.uniform(0.01, 0.9);
    const double c1 = c2 * random.uniform(0.001, 0.5);
    const Json step = {{"name", "more-thuente"},
                       {"initial", std::pow(10, random.uniform(-4, 4))},
                       {"c1", c1},
                       {"c2", c2}};
    const auto events = eventsOf(oneSearch("x^4/20 + sin(5*x)", random.uniform(-4, 4), step));
    const double f0 = events[1]["f"];
    const double slope0 = events[1]["slope"];
    double low = 0;
    double high = INFINITY;
    for (const Json& event : events) {
      if (event["kind"] == "bracket") {
        CHECK(event["low"].get<double>() >= low);
        CHECK(event["high"].get<double>() <= high);
        low = event["low"];
        high = event["high"];
      } else if (event["kind"] == "trial") {
        const double t = event["step"];
        CHECK((low < t && t < high));
        checkClose(event["bound"], f0 + c1 * t * slope0, 1e-12);
        const bool wolfe =
            event["f"] <= event["bound"] && std::abs(event["slope"].get<double>()) <= -c2 * slope0;
        CHECK(event["accepted"].get<bool>() == wolfe);
      }
    }
    CHECK(events.back()["kind"].get<std::string>() == "iterate");
  }
}

TEST_CASE("Moré-Thuente refuses conditions that may contradict each other") {
  const Json step = {{"name", "more-thuente"}, {"c1", 0.5}, {"c2", 0.1}};
  CHECK(mentions(refusalOf(oneSearch("x^2", 1, step)), "method.step.c1 must keep c1 at most c2"));
}

TEST_CASE("Doubling doubles until f rises, then bisects") {
  // φ(t) is least at t = 5.
  const Json spec = oneSearch("x^2/10", 1, {{"name", "doubling"}, {"initial", 0.5}});
  Json steps;
  for (const Json& trial : eventsOf(spec, "trial")) steps.push_back(trial["step"]);
  checkClose(steps, Numbers{0.5, 1, 2, 4, 8, 5}, 0);
  const Json bracket = eventsOf(spec, "bracket").at(0);
  checkClose({bracket["low"], bracket["high"]}, Numbers{2, 8}, 0);
}

TEST_CASE("The bracketing searches cope with awkward slices") {
  const std::string rule = GENERATE("doubling", "more-thuente");
  CAPTURE(rule);
  const auto descend = [&](const std::string& formula, double start, double initial) {
    const Json spec = oneSearch(formula, start, {{"name", rule}, {"initial", initial}});
    return checkInvariants(with(spec, R"({"stop": {"maxIterations": 200, "tolerance": 1e-10}})"));
  };
  checkMinimum(descend("x^2 - log(x)", 2, 1000), {std::sqrt(0.5)}, 1e-9);
  checkMinimum(descend("exp(x) + exp(-x)", 3, 1e6), {0}, 1e-9);
  checkMinimum(descend("1e8 + (x - 3)^2", 0, 1e-30), {3}, 1e-9);
  checkClose(descend("abs(x - 0.3)", 2, 1)["x"], Numbers{0.3}, 1e-9);
  CHECK(descend("log(x)", 2, 1)["f"].get<double>() < -100);
  CHECK(descend("-x", 0, 1)["status"].get<std::string>() == "no-minimizer");
  CHECK(descend("-exp(x)", 0, 1)["status"].get<std::string>() == "no-minimizer");
}

}  // namespace descent::test
