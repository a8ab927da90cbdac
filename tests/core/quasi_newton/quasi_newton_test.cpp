#include <cmath>
#include <numeric>

#include "support/check.hpp"

namespace descent::test {
namespace {

double dotOf(const Numbers& u, const Numbers& v) {
  return std::inner_product(u.begin(), u.end(), v.begin(), 0.0);
}

/// Checks Bv = sign·w, relative to the length of w.
void checkMaps(const Json& B, const Numbers& v, const Numbers& w, double sign) {
  for (std::size_t i = 0; i < w.size(); ++i) {
    CHECK(std::abs(dotOf(B[i], v) - sign * w[i]) <= 1e-7 * std::sqrt(dotOf(w, w)));
  }
}

Json onRosenbrock(const std::string& method) {
  return parse(R"({"problem": {"builtin": "rosenbrock"}, "start": [-1.2, 1, 0.5], "method": )" +
               method + "}");
}

Json onTiltedBowl(const std::string& method) {
  return parse(R"({"problem": {"formula": "x^2 + 3*y^2 + 8*z^2 + x*y - 2*y*z - x"},
                   "start": [3, -2, 1], "stop": {"tolerance": 1e-8}, "method": )" +
               method + "}");
}

}  // namespace

TEST_CASE("Each quasi-Newton model meets the secant equation and gives the direction") {
  const std::string method = GENERATE(
      R"({"name": "broyden"})", R"({"name": "broyden", "symmetric": true})", R"({"name": "bfgs"})",
      R"({"name": "l-bfgs", "memory": 2})", R"({"name": "l-bfgs-b"})");
  CAPTURE(method);
  Json update;
  Json model;
  int checked = 0;
  for (const Json& event :
       eventsOf(with(onRosenbrock(method), R"({"stop": {"maxIterations": 20}})"))) {
    const std::string kind = event["kind"];
    if (kind == "update") update = event;
    if (kind == "restart" || kind == "skip") update = nullptr;
    if (kind == "model") model = event;
    if (kind == "direction") checkMaps(model["hessian"], event["direction"], model["gradient"], -1);
    if (kind == "model" && !update.is_null()) {
      checkMaps(model["hessian"], update["s"], update["y"], 1);
      checkClose(update["sy"], dotOf(update["s"], update["y"]), 1e-12);
      ++checked;
    }
  }
  CHECK(checked > 10);
}

TEST_CASE("With exact searches on a quadratic, the conjugate methods take the same n steps") {
  const std::string method = GENERATE(
      R"("nonlinear-cg", "beta": "fletcher-reeves")", R"("nonlinear-cg", "beta": "dai-yuan")",
      R"("nonlinear-cg", "beta": "hestenes-stiefel")", R"("nonlinear-cg")",
      R"("l-bfgs", "memory": 1)", R"("l-bfgs-b")");
  const auto pathOf = [](const std::string& name) {
    Json path;
    const Json spec = onTiltedBowl(R"({"step": {"name": "exact"}, "name": )" + name + "}");
    for (const Json& iterate : eventsOf(spec, "iterate")) path.push_back(iterate["x"]);
    return path;
  };
  CAPTURE(method);
  const Json path = pathOf(method);
  CHECK(path.size() == 4);
  checkClose(path, pathOf(R"("bfgs")"), 1e-7);
}

TEST_CASE("BFGS skips the update where the function curves down") {
  const std::string name = GENERATE("bfgs", "l-bfgs", "l-bfgs-b");
  Json spec = parse(R"json({"problem": {"formula": "cos(x/4)"}, "start": [0.5],
                            "method": {"step": {"name": "backtracking"}}})json");
  spec["method"]["name"] = name;
  CHECK(eventsOf(spec, "skip").at(0)["sy"].get<double>() < 0);
  checkClose(solve(spec)["f"], -1, 1e-9);
}

TEST_CASE("L-BFGS shows both loops over no more pairs than its memory") {
  std::string shown;
  for (const Json& event : eventsOf(onRosenbrock(R"({"name": "l-bfgs", "memory": 2})"))) {
    if (event["iteration"] != 6) continue;
    if (event.contains("pair"))
      shown += event["kind"].get<std::string>() + event["pair"].dump() + " ";
  }
  CHECK(shown == "first-loop1 first-loop0 second-loop0 second-loop1 ");
}

TEST_CASE("Nonlinear CG restarts on schedule, and searches more exactly by default") {
  const Json spec = onRosenbrock(
      R"({"name": "nonlinear-cg", "beta": "fletcher-reeves", "restartEvery": 2,
          "step": {"name": "more-thuente"}})");
  const auto restarts = eventsOf(spec, "restart");
  CHECK(restarts.at(0)["iteration"].get<int>() == 3);
  CHECK(restarts.at(1)["iteration"].get<int>() == 5);
  CHECK(restarts.at(1)["reason"].get<std::string>() == "scheduled");
  CHECK(solve(spec).dump() == solve(with(spec, R"({"method": {"step": {"c2": 0.1}}})")).dump());
  CHECK(solve(spec).dump() != solve(with(spec, R"({"method": {"step": {"c2": 0.9}}})")).dump());
}

TEST_CASE("The quasi-Newton and conjugate methods take any line search") {
  const std::string name = GENERATE("nonlinear-cg", "broyden", "bfgs", "l-bfgs", "l-bfgs-b");
  const std::string rule = GENERATE("backtracking", "bold-driver", "doubling", "exact");
  CAPTURE(name, rule);
  const Json spec = onTiltedBowl(Json{{"name", name}, {"step", {{"name", rule}}}}.dump());
  checkMinimum(solve(spec), {46.0 / 84, -8.0 / 84, -1.0 / 84}, 1e-7);
}

TEST_CASE("The dense methods send large problems to L-BFGS") {
  Json spec = onRosenbrock(R"({"name": "l-bfgs"})");
  spec["start"] = Numbers(3000, 1.05);
  checkMinimum(solve(spec), Numbers(3000, 1));
  spec["method"]["name"] = GENERATE("bfgs", "broyden");
  CHECK(mentions(refusalOf(spec), "at most 2000 variables"));
  CHECK(mentions(refusalOf(spec), "l-bfgs"));
}

}  // namespace descent::test
