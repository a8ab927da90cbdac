#include <algorithm>
#include <cmath>

#include "support/check.hpp"

namespace descent::test {
namespace {

Json inBox(const std::string& formula, const Numbers& start, const std::string& bounds) {
  return {{"problem", {{"formula", formula}, {"bounds", parse(bounds)}}},
          {"start", start},
          {"method", {{"name", "l-bfgs-b"}}}};
}

/// The first local minimum of a "model" event along P(x − tg), by marching in small steps.
Numbers marchToCauchyPoint(const Json& model, const Numbers& lower, const Numbers& upper,
                           double stride) {
  const Numbers x = model["x"];
  const Numbers g = model["gradient"];
  const std::vector<Numbers> B = model["hessian"];
  Numbers best = x;
  Numbers point = x;
  for (double t = stride, least = 0;; t += stride) {
    double value = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      point[i] = std::clamp(x[i] - t * g[i], lower[i], upper[i]);
      value += (point[i] - x[i]) * (g[i] + B[i][i] * (point[i] - x[i]) / 2);
      for (std::size_t j = 0; j < i; ++j) value += (point[i] - x[i]) * B[i][j] * (point[j] - x[j]);
    }
    if (value >= least) return best;
    least = value;
    best = point;
  }
}

Json rosenbrockInRandomBox(Random& random) {
  Json spec = parse(R"({"problem": {"builtin": "rosenbrock"}, "method": {"name": "l-bfgs-b"}})");
  for (int i = 0; i < 5; ++i) {
    const double lower = random.uniform(-1.5, 1);
    spec["problem"]["bounds"]["lower"][i] = lower;
    spec["problem"]["bounds"]["upper"][i] = lower + (random.below(8) ? random.uniform(0, 2) : 0);
    spec["start"][i] = random.uniform(-2, 2);
  }
  return spec;
}

}  // namespace

TEST_CASE("L-BFGS-B lands exactly on the bounds that hold") {
  const std::string unit = R"({"lower": [0, 0], "upper": [1, 1]})";
  checkMinimum(checkInvariants(inBox("x - 2*y", {0.3, 0.7}, unit)), {0, 1}, 0);
  checkMinimum(checkInvariants(inBox("-x^2 - y^2", {0.1, 0.2}, unit)), {1, 1}, 0);
  checkMinimum(solve(inBox("(x - 3)^2 + (y + 3)^2", {-50, 50}, unit)), {1, 0}, 0);
  checkMinimum(solve(inBox("sqrt(x)", {0.7}, R"({"lower": [0]})")), {0}, 0);
  checkMinimum(solve(inBox("-x", {0}, R"({"upper": [1e-9]})")), {1e-9}, 0);
  checkMinimum(solve(inBox("-x", {0}, R"({"upper": [1e15]})")), {1e15}, 0);
  checkMinimum(solve(inBox("x*log(x)", {0.9}, R"({"lower": [0]})")), {std::exp(-1)});
  CHECK(solve(inBox("x + y", {1, 1}, R"({"lower": [0, null]})"))["status"] == "no-minimizer");
}

TEST_CASE("No step rule leaves the box, and the searches end where no feasible move helps") {
  const std::string rule =
      GENERATE("more-thuente", "doubling", "exact", "backtracking", "bold-driver", "fixed");
  Random random(5);
  for (int round = 0; round < 6; ++round) {
    Json spec = rosenbrockInRandomBox(random);
    spec["method"]["step"]["name"] = rule;
    if (rule == "fixed") spec["method"]["step"]["size"] = 3;
    spec["stop"]["maxIterations"] = rule == "fixed" ? 10 : 300;
    spec["stop"]["tolerance"] = 1e-6;
    CAPTURE(spec.dump());
    const Numbers lower = spec["problem"]["bounds"]["lower"];
    const Numbers upper = spec["problem"]["bounds"]["upper"];
    for (const Json& event : eventsOf(spec)) {
      if (!event.contains("x")) continue;
      const Numbers x = event["x"];
      for (int i = 0; i < 5; ++i) REQUIRE((lower[i] <= x[i] && x[i] <= upper[i]));
    }
    if (rule == "fixed" || rule == "bold-driver") continue;
    const Numbers x = solve(spec)["x"];
    const Numbers g = evaluate(spec["problem"], x)["gradient"];
    for (int i = 0; i < 5; ++i) checkClose(std::clamp(x[i] - g[i], lower[i], upper[i]), x[i], 1e-6);
  }
}

TEST_CASE("The Cauchy point and the subspace step minimize the model that is shown") {
  Random random(8);
  int breakpoints = 0;
  for (int round = 0; round < 12; ++round) {
    const Json spec = with(rosenbrockInRandomBox(random), R"({"stop": {"maxIterations": 5}})");
    const Json& bounds = spec["problem"]["bounds"];
    Json model;
    for (const Json& event : eventsOf(spec)) {
      if (event["kind"] == "model") model = event;
      if (event["kind"] == "breakpoint") ++breakpoints;
      if (event["kind"] == "cauchy-point") {
        const double stride = event["step"].get<double>() / 500;
        checkClose(event["x"], marchToCauchyPoint(model, bounds["lower"], bounds["upper"], stride),
                   1e-9);
      }
      if (event["kind"] != "subspace-step") continue;
      const Numbers x = model["x"];
      const Numbers minimizer = event["minimizer"];
      for (int i = 0; i < 5; ++i) {
        double slope = model["gradient"][i];
        for (int j = 0; j < 5; ++j) {
          slope += model["hessian"][i][j].get<double>() * (minimizer[j] - x[j]);
        }
        checkClose(slope * event["free"][i].get<double>(), 0, 1e-7);
      }
    }
  }
  CHECK(breakpoints > 12);
}

TEST_CASE("At a bound, the kind of point takes the bound into account") {
  const auto pointOf = [](const std::string& formula, const Numbers& start, const char* bounds) {
    return solve(inBox(formula, start, bounds))["point"].get<std::string>();
  };
  const char* strip = R"({"lower": [0, null], "upper": [1, null]})";
  CHECK(pointOf("y^2 - x^2", {0.5, 1}, strip) == "minimum");
  CHECK(pointOf("-x^2 - y^2", {0.5, 0}, strip) == "saddle");
  CHECK(pointOf("-x^2 - y^2", {0, 0}, strip) == "maximum");
  CHECK(pointOf("x*y", {0, 0}, R"({"lower": [0, 0]})") == "unknown");
  CHECK(pointOf("y^2 - x^2", {3, 1}, R"({"lower": [0, null], "upper": [0, null]})") == "minimum");
  CHECK(pointOf("(x + 1)^2 + x^1.5", {0.7}, R"({"lower": [0]})") == "minimum");
}

TEST_CASE("Bounds that bound nothing suit every method") {
  const std::string none = GENERATE("null", "{}", R"({"lower": null, "upper": [null]})",
                                    R"({"lower": ["-Infinity"], "upper": ["Infinity"]})");
  checkMinimum(solve(with(inBox("(x - 3)^2", {0}, none), R"({"method": {"name": "bfgs"}})")), {3});
}

TEST_CASE("Bad bounds are refused by name") {
  const auto refusal = [](const char* bounds) { return refusalOf(inBox("x^2", {1}, bounds)); };
  CHECK(mentions(refusal(R"({"lower": [2], "upper": [1]})"),
                 "problem.bounds.lower[0] must be at most its upper bound, 1, but is 2"));
  CHECK(mentions(refusal(R"({"upper": [1, 2]})"), "problem.bounds.upper must have 1 bound"));
  CHECK(
      mentions(refusal(R"({"lower": ["Infinity"]})"), "problem.bounds.lower[0] must be a number"));
  CHECK(mentions(refusal(R"({"upper": ["NaN"]})"), "problem.bounds.upper[0] must be a number"));
  CHECK(mentions(refusal(R"({"lowr": [0]})"), R"(did you mean "lower")"));
  CHECK(mentions(refusal("[0, 1]"), "problem.bounds must be an object"));
  CHECK(mentions(
      refusalOf(with(inBox("x^2", {1}, R"({"lower": [0]})"), R"({"method": {"name": "bfgs"}})")),
      "cannot keep to problem.bounds. Use levenberg-marquardt, l-bfgs-b"));
}

}  // namespace descent::test
