#include <cmath>
#include <numeric>

#include "support/check.hpp"

namespace descent::test {
namespace {

Json lassoOn(const Json& data, const std::string& settings = "{}") {
  return with(with(data, R"({"model": "lasso"})"), settings);
}

Json fitSpec(const Json& problem, const std::string& method, double tolerance = 1e-12) {
  return {{"problem", problem},
          {"method", parse(method)},
          {"stop", {{"tolerance", tolerance}, {"maxIterations", 100000}}}};
}

const std::string byCoordinates = R"({"name": "coordinate-descent"})";

/// The worst violation of the optimality conditions along a path, over λmax. It shares no code
/// with the duality gap that the core stops on.
double worstViolation(const Json& problem, const Json& path) {
  const std::vector<Numbers> X = problem["X"];
  const Numbers y = problem["y"];
  const Numbers lambdas = path["lambdas"];
  double worst = 0;
  for (std::size_t k = 0; k < lambdas.size(); ++k) {
    const Numbers w = path["weights"][k];
    const double b = path["intercepts"][k];
    Numbers pull(w.size());
    for (std::size_t i = 0; i < y.size(); ++i) {
      const double residual = y[i] - std::inner_product(w.begin(), w.end(), X[i].begin(), b);
      for (std::size_t j = 0; j < w.size(); ++j) {
        pull[j] += 2 * X[i][j] * residual / static_cast<double>(y.size());
      }
    }
    for (std::size_t j = 0; j < w.size(); ++j) {
      worst = std::max(worst, w[j] == 0 ? std::abs(pull[j]) - lambdas[k]
                                        : std::abs(pull[j] - std::copysign(lambdas[k], w[j])));
    }
  }
  return worst / std::max(1.0, lambdas[0]);
}

/// Small whole numbers give ties; some columns repeat, negate or sum others, or are constant.
Json awkwardDesign(Random& random) {
  const int rows = 2 + random.below(10);
  const int columns = 1 + random.below(14);
  const bool whole = random.below(2) == 0;
  const auto draw = [&] { return whole ? random.below(3) - 1 : random.normal(); };
  std::vector<Numbers> X(rows, Numbers(columns));
  for (int j = 0; j < columns; ++j) {
    const int kind = j < 2 ? 4 : random.below(9);
    for (Numbers& row : X) {
      row[j] = kind == 0   ? row[j - 1]
               : kind == 1 ? -2 * row[0]
               : kind == 2 ? row[j - 1] + row[j - 2]
               : kind == 3 ? 0.1
                           : draw();
    }
  }
  Numbers y(rows);
  for (double& each : y) each = 3 * draw();
  return {{"model", "lasso"}, {"X", X}, {"y", y}, {"intercept", random.below(2) == 0}};
}

}  // namespace

// The references are scikit-learn 1.2's Lasso(alpha=0.5, tol=1e-14).
TEST_CASE("Coordinate descent matches scikit-learn on the Boston data") {
  const Json boston = dataset("boston");
  const Json scaled =
      solve(fitSpec(lassoOn(boston, R"({"lambda": 1, "standardize": true})"), byCoordinates));
  checkClose(scaled["weights"],
             Numbers{-0.01340248153, 0, 0, 1.564900758, 0, 4.237563461, 0, -0.0810111369, 0, 0,
                     -0.7390952645, 0.005956605981, -0.5138666227},
             1e-7);
  checkClose(scaled["intercept"], 14.16671375, 1e-7);
  for (const int j : {1, 2, 4, 6, 8, 9}) CHECK(scaled["weights"][j].get<double>() == 0);

  const Json raw = solve(fitSpec(lassoOn(boston, R"({"lambda": 506, "intercept": false,
                                                     "reduction": "sum"})"),
                                 byCoordinates, 1e-11));
  checkClose(
      raw["weights"],
      Numbers{-0.07601698019, 0.04879293859, 0, 0, 0, 4.999602873, 0.0121565784, -0.6159460102,
              0.141360358, -0.009023815124, -0.2548254864, 0.01562207847, -0.4962609489},
      1e-6);
}

TEST_CASE("Each coordinate update is a soft threshold that does not raise f") {
  Json spec = fitSpec(lassoOn(dataset("boston"), R"({"lambda": 2})"), byCoordinates);
  spec["stop"]["maxIterations"] = 3;
  double f = INFINITY;
  for (const Json& event : eventsOf(spec)) {
    if (event["kind"] == "iterate" && event["iteration"] != 0) checkClose(event["f"], f, 1e-12);
    if (event["kind"] != "coordinate") continue;
    const double t = event["unpenalized"];
    const double soft = std::max(std::abs(t) - event["threshold"].get<double>(), 0.0);
    checkClose(event["after"], std::copysign(soft, t), 1e-15);
    CHECK(event["f"].get<double>() <= f * (1 + 1e-14));
    f = event["f"];
  }
  CHECK(eventsOf(spec, "coordinate").size() == std::size_t{3} * 13);
}

TEST_CASE("The gap bounds the distance to the optimum at every sweep") {
  const Json spec = fitSpec(parse(R"({"model": "lasso", "lambda": 0.1, "y": [1, 4, 2, 8],
                                      "X": [[1, 2], [2, 3], [3, 3], [4, 6]]})"),
                            byCoordinates);
  const double optimum = checkInvariants(spec)["f"];
  const double atZero = 7.1875;  // the variance of y
  for (const Json& iterate : eventsOf(spec, "iterate")) {
    CHECK(iterate["f"].get<double>() - optimum <=
          iterate["optimality"].get<double>() * atZero + 1e-14);
  }
}

TEST_CASE("With λ = 0 the lasso is least squares, and is still certified") {
  const Json problem = parse(R"({"model": "lasso", "lambda": 0, "y": [1, 3, 2, 5],
                                 "X": [[0, 0], [1, 1], [2, 2], [3, 3]]})");
  for (const std::string& method : {byCoordinates, std::string(R"({"name": "lasso-path"})")}) {
    const Json result = solve(fitSpec(problem, method));
    CHECK(result["status"].get<std::string>() == "converged");
    checkClose(result["weights"][0].get<double>() + result["weights"][1].get<double>(), 1.1, 1e-9);
    checkClose(result["intercept"], 1.1, 1e-9);
  }
}

TEST_CASE("A constant column gets no weight, and a tiny one is not constant") {
  const Json problem = parse(R"({"model": "lasso", "lambda": 1e-6, "standardize": true,
      "X": [[0.1, 1e-200], [0.1, 2e-200], [0.1, 3e-200]], "y": [1, 2, 3]})");
  checkClose(solve(fitSpec(problem, byCoordinates))["weights"], Numbers{0, 1e200}, 1e-5);
}

TEST_CASE("A constant response is fitted by the intercept alone") {
  const Json problem = parse(R"({"model": "lasso", "X": [[1], [2], [3]], "y": [0.1, 0.1, 0.1]})");
  for (const Json& spec : {fitSpec(problem, R"({"name": "lasso-path"})"),
                           fitSpec(with(problem, R"({"lambda": 1})"), byCoordinates)}) {
    checkMinimum(solve(spec), {0, 0.1}, 0);
  }
}

TEST_CASE("The path starts at λmax and is optimal throughout, in raw units") {
  const Json problem = lassoOn(dataset("boston"));
  const Json result = solve(fitSpec(problem, R"({"name": "lasso-path", "count": 30})"));
  const Json& path = result["path"];
  CHECK(result["status"].get<std::string>() == "converged");
  checkClose(path["lambdas"][0], 1449.6408567545234, 1e-12);
  checkClose(path["lambdas"][29], 1.4496408567545234, 1e-12);
  checkClose(path["weights"][0], Numbers(13, 0), 0);
  CHECK(worstViolation(problem, path) < 1e-10);
}

TEST_CASE("Given values of λ come back falling") {
  const Json problem =
      parse(R"({"model": "lasso", "X": [[1, 0], [0, 1]], "y": [3, -1], "intercept": false})");
  const Json path =
      solve(fitSpec(problem, R"({"name": "lasso-path", "lambdas": [0.5, 4, 0, 2]})"))["path"];
  checkClose(path["lambdas"], Numbers{4, 2, 0.5, 0}, 0);
  checkClose(path["weights"], parse("[[0, 0], [1, 0], [2.5, -0.5], [3, -1]]"), 1e-14);
}

TEST_CASE("Every route gives the same path, and warm starts save sweeps") {
  const Json problem = lassoOn(dataset("diabetes"), R"({"standardize": true})");
  const auto along = [&](const std::string& route) {
    return fitSpec(
        problem,
        R"({"name": "lasso-path", "count": 20, "depth": 0.03, "route": ")" + route + R"("})", 1e-9);
  };
  const auto sweeps = [](const Json& spec) {
    int total = 0;
    for (const Json& point : eventsOf(spec, "path-point")) total += point["sweeps"].get<int>();
    return total;
  };
  const Json exact = solve(along("fastest"))["path"]["weights"];
  checkClose(solve(along("warm-start"))["path"]["weights"], exact, 1e-5);
  checkClose(solve(along("cold-start"))["path"]["weights"], exact, 1e-5);
  CHECK(sweeps(along("warm-start")) < sweeps(along("cold-start")));
}

TEST_CASE("The path is optimal on seeded designs with ties, duplicates and few rows") {
  Random random(2024);
  for (int repeat = 0; repeat < 300; ++repeat) {
    const Json problem = awkwardDesign(random);
    INFO(problem.dump());
    const Json result =
        solve(fitSpec(problem, R"({"name": "lasso-path", "count": 8, "depth": 1e-4})", 1e-10));
    CHECK(result["status"].get<std::string>() == "converged");
    CHECK(worstViolation(problem, result["path"]) < 1e-8);
  }
}

// Wide designs overflow the working set, and all are large enough to admit several columns at once.
TEST_CASE("The path is optimal on larger correlated designs, on fine and coarse grids") {
  const auto [rows, columns] = GENERATE(table<int, int>({{24, 300}, {60, 60}, {90, 45}}));
  const int count = GENERATE(2, 25);
  const double own = GENERATE(1.0, 0.01);
  CAPTURE(rows, columns, count, own);
  Random random(7);
  std::vector<Numbers> X(rows, Numbers(columns));
  Numbers y;
  for (Numbers& row : X) {
    const double shared = random.normal();
    for (double& cell : row) cell = shared + own * random.normal();
    row[5] = row[1];
    y.push_back((row[0] - row[1]) / own + random.normal());
  }
  const Json problem = lassoOn({{"X", X}, {"y", y}});
  Json spec = fitSpec(problem, R"({"name": "lasso-path", "depth": 1e-4})", 1e-8);
  spec["method"]["count"] = count;
  const Json result = solve(spec);
  CHECK(result["status"].get<std::string>() == "converged");
  CHECK(worstViolation(problem, result["path"]) < 1e-8);
}

}  // namespace descent::test
