#include <cmath>

#include "catalogue/read.hpp"
#include "support/small_algebra.hpp"

namespace descent::test {
namespace {

Json ridgeBy(const std::string& method, Json data, const std::string& options = "{}") {
  data["model"] = "ridge";
  return {{"problem", with(data, options)}, {"method", {{"name", method}}}};
}

Json syntheticData(const std::string& request) {
  return answerTo("synthetic", parse(request));
}

}  // namespace

TEST_CASE("Ridge on the Boston data in raw units matches scikit-learn") {
  // Ridge(alpha=0.1 * 506, solver="svd"): the weights, then the intercept.
  const Numbers expected = {-0.10226853252, 0.052801526446,  -0.050979993187,  0.99897112603,
                            -0.52147520486, 2.9264912571,    -0.0047218570755, -1.2004018694,
                            0.300861155,    -0.015219280769, -0.81547596182,   0.0097388476415,
                            -0.61878584356, 32.323718772};
  static const Json boston = dataset("boston");
  const std::string name =
      GENERATE("closed-form", "conjugate-gradient", "newton", "trust-region", "newton-cg");
  CAPTURE(name);
  const Json spec = ridgeBy(name, boston, R"({"lambda": 0.1})");
  checkMinimum(solve(with(spec, R"({"stop": {"tolerance": 1e-9}})")), expected, 1e-7);
}

TEST_CASE("Every method that fits ridge reaches the minimizer among its facts") {
  const Json data = syntheticData(R"({"rows": 12, "columns": 3, "correlation": 0.3})");
  const Json facts =
      answerTo("facts", {{"problem", ridgeBy("", data, R"({"lambda": 0.2})")["problem"]}});
  CHECK(facts["methods"].size() >= 16);
  for (const std::string name : facts["methods"]) {
    CAPTURE(name);
    const Json result = solve(ridgeBy(name, data, R"({"lambda": 0.2})"));
    if (name == "sgd" || name == "stochastic-subgradient") {  // their noise dies only slowly
      checkClose(result["x"], facts["minimizer"], 1e-3);
      continue;
    }
    checkMinimum(result, facts["minimizer"]);
    checkClose(result["f"], facts["minimum"], 1e-9);
  }
}

TEST_CASE("Ridge's value, derivatives and curvature agree with a sum written out") {
  const Json data = parse(R"({"X": [[1], [3]], "y": [2, 5], "lambda": 4, "reduction": "sum"})");
  const Json problem = ridgeBy("", data)["problem"];
  const Json got = evaluate(problem, {0.7, -2});
  const Json want = evaluate({{"formula", "(2 - x - y)^2 + (5 - 3x - y)^2 + 4x^2"}}, {0.7, -2});
  for (const char* part : {"f", "gradient", "hessian"}) checkClose(got[part], want[part], 1e-14);
  const Json facts = answerTo("facts", {{"problem", problem}});
  checkClose({facts["m"], facts["L"]}, Numbers{16 - std::sqrt(208), 16 + std::sqrt(208)}, 1e-13);
}

TEST_CASE("Hessian products and diagonals agree with the whole Hessian") {
  const Json problem = parse(GENERATE(
      R"({"builtin": "rosenbrock"})", R"({"builtin": "diagonal-quadratic"})",
      R"({"model": "ridge", "X": [[1, 2], [3, 7], [0, 1]], "y": [1, 2, 4], "lambda": 2})",
      R"({"model": "ridge", "X": [[1, 2, 3], [3, 7, 1]], "y": [1, 2], "lambda": 2, "intercept": false})"));
  const Json point = {0.3, -1.1, 2};
  const ProblemInstance instance = readProblem(Field(problem), Field(point));
  const Matrix H = instance.problem->hessian(instance.x);
  const Vector v = Eigen::Vector3d(2, 0.5, -3);
  CHECK(instance.problem->hasHessianProduct());
  CHECK(instance.problem->hessianTimes(instance.x, v).isApprox(H.lazyProduct(v)));
  CHECK(instance.problem->hessianDiagonal(instance.x).isApprox(H.diagonal()));
}

TEST_CASE("The closed form gives the shortest solution on awkward data") {
  const auto [data, weights] = GENERATE(table<std::string, Numbers>({
      {R"({"X": [[1, 2], [2, 4]], "y": [5, 10]})", {1, 2}},
      {R"({"X": [[1, 2], [2, 4]], "y": [5, 10], "lambda": 1e-30})", {1, 2}},
      {R"({"X": [[1, 0, 1], [0, 1, 1]], "y": [3, 0]})", {2, -1, 1}},
      {R"({"X": [[1, 0, 1], [0, 1, 1]], "y": [8, 0], "lambda": 0.5})", {3, -1, 2}},
      {R"({"X": [[1, 1, 2], [1, 1, 2]], "y": [5, 7]})", {1, 1, 2}},
      {R"({"X": [[0, 0], [0, 0]], "y": [1, 2]})", {0, 0}},
      {R"({"X": [[1e-12], [2e-12]], "y": [1, 2]})", {1e12}},
      {R"({"X": [[1e3, 1e3, 0], [2e3, 2e3, 1e-9], [0, 0, 1e-9]], "y": [2e3, 4001, 1]})",
       {1, 1, 1e9}},
      {R"({"X": [[1, 1], [1, 1.00000001]], "y": [3, 3.00000002]})", {1, 2}},
      {R"({"X": [[0.1, 1], [0.1, 2], [0.1, 4]], "y": [3, 5, 9], "intercept": true})", {0, 2}},
  }));
  CAPTURE(data);
  const Json result =
      checkInvariants(ridgeBy("closed-form", parse(R"({"lambda": 0, "intercept": false})"), data));
  checkEnding(result, "converged", "Converged");
  checkClose(result["weights"], weights, 1e-6);
}

TEST_CASE("The closed form and conjugate gradients agree on wide data") {
  // From zero, conjugate gradients stays in the row space, and so finds the shortest solution too.
  const std::string options =
      GENERATE(R"({"lambda": 0.3})", R"({"lambda": 0, "standardize": true})");
  const Json data = syntheticData(R"({"rows": 8, "columns": 30, "seed": 4})");
  const Json spec = ridgeBy("conjugate-gradient", data, options);
  const Json iterated = solve(with(spec, R"({"stop": {"tolerance": 0}})"));
  checkEnding(iterated, "stalled", "rounding error");
  checkClose(solve(ridgeBy("closed-form", data, options))["x"], iterated["x"], 1e-8);
}

TEST_CASE("The closed form is right on wide data whose units lie far apart") {
  // For w = Xᵀa and y = Xw + λa, the summed loss has a zero gradient at w.
  const double lambda = GENERATE(0, 1e-3, 1);
  const Json X = {
      {1e-6, 3e6, 2, -1e-6, 5e-3}, {4e-6, 6e6, -1, 2e-6, 1e-3}, {-2e-6, 0, 0, 1e-6, 7e-3}};
  const Numbers a = {2, -1, 100};
  const Numbers w = {-2.02e-4, 0, 5, 0.96e-4, 0.709};
  const Json data = {{"X", X}, {"y", plusTimes(matrixTimes(X, w), lambda, a)}, {"lambda", lambda}};
  const Json spec = ridgeBy("closed-form", data, R"({"intercept": false, "reduction": "sum"})");
  checkClose(solve(spec)["weights"], w, 1e-10);
}

TEST_CASE("Synthetic data has the stated distribution, and a seed fixes it") {
  const std::string request = R"({"rows": 4000, "columns": 2, "correlation": 0.6, "noise": 0.5})";
  const Json data = syntheticData(request);
  CHECK((data == syntheticData(request)));
  CHECK((data != answerTo("synthetic", with(parse(request), R"({"seed": 2})"))));

  const Json spec = ridgeBy("closed-form", data, R"({"lambda": 0})");
  const Json fit = solve(spec);
  checkClose(fit["x"], Numbers{1, -std::exp(-0.1), 0}, 0.04);
  checkClose(fit["f"], 0.25, 0.02);
  checkClose(evaluate(spec["problem"], {0, 0, 0})["hessian"],
             Json{{2, 1.2, 0}, {1.2, 2, 0}, {0, 0, 2}}, 0.1);
  CHECK_THROWS_WITH(syntheticData(R"({"rows": 1e6, "columns": 1e6})"),
                    "rows times columns may be at most ten million.");
}

}  // namespace descent::test
