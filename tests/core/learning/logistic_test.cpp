#include "learning/designs.hpp"

namespace descent::test::learning {

TEST_CASE("Logistic: value and derivatives agree with a sum written out") {
  Json problem =
      parse(R"({"model": "logistic", "X": [[1], [3]], "lambda": 4, "reduction": "sum"})");
  problem["y"] = {GENERATE(0, -1), 1};
  const Json got = evaluate(problem, {0.7, -2});
  const Json want =
      evaluate({{"formula", "log(1 + exp(x + y)) + log(1 + exp(-3x - y)) + 4x^2"}}, {0.7, -2});
  for (const char* part : {"f", "gradient", "hessian"}) checkClose(got[part], want[part], 1e-14);

  const Json far = evaluate(with(problem, R"({"lambda": 0})"), {-1000, 2000});
  checkClose({far["f"], far["gradient"], far["hessian"]},
             parse("[2000, [-2, 0], [[0, 0], [0, 0]]]"), 1e-14);
}

TEST_CASE("Logistic: other labels are refused with the cause") {
  Json problem = parse(R"({"X": [[1], [2], [3]], "y": [0, 1, 2], "lambda": 1})");
  problem["model"] = GENERATE("logistic", "hinge");
  const Json spec = fitBy(problem, "subgradient");
  CHECK(mentions(refusalOf(spec), "labels of two classes, 0 and 1 or -1 and 1, but y[2] is 2"));
  CHECK(mentions(refusalOf(with(spec, R"({"problem": {"y": [0, 1, -1]}})")), "both 0 and -1"));
}

TEST_CASE("Logistic: the breast-cancer fit matches scikit-learn") {
  const Json problem =
      with(dataset("breast-cancer"),
           R"({"model": "logistic", "lambda": 1, "reduction": "sum", "standardize": true})");
  // LogisticRegression(C=0.5, solver="newton-cholesky", tol=1e-12)
  for (const std::string method : {"newton", "newton-cg", "l-bfgs"}) {
    checkClose(solve(fitBy(problem, method))["f"], 43.701352707908676, 1e-10);
  }
}

TEST_CASE("Logistic: every method that fits heads for the minimum among its facts") {
  const Json problem = generated("logistic", 0.1, R"({"rows": 15, "columns": 2, "classes": true})");
  const Json facts = answerTo("facts", {{"problem", problem}});
  CHECK(facts["methods"].size() >= 20);
  for (const std::string method : facts["methods"]) {
    CAPTURE(method);
    // Until it arrives, a path's f is that of another λ.
    if (method != "classifier-path") checkInvariants(fitBy(problem, method, 2));
    checkClose(solve(fitBy(problem, method, 200))["f"], facts["minimum"], 1e-5);
  }
}

TEST_CASE("Logistic: the gradient vanishes at the answer on awkward designs") {
  for (int seed = 1; seed <= 8; ++seed) {
    const Json problem = awkwardDesign("logistic", 0.05, seed);
    for (const std::string method : {"newton", "trust-region", "newton-cg", "majorize-minimize",
                                     "coordinate-descent", "bfgs", "l-bfgs", "nonlinear-cg"}) {
      CAPTURE(seed, method);
      // With so few rows the classes separate, and every case curves far less than the bound of ¼.
      if (method == "majorize-minimize" && problem["y"].size() < 6) continue;
      const Json result = solve(withTolerance(fitBy(problem, method, 5000)));
      CHECK(result["status"] == "converged");
      CHECK(logisticSteepness(problem, result) <= 1.01e-6);
    }
  }
}

TEST_CASE("Logistic: without a minimizer, no method converges") {
  const auto [data, cause] = GENERATE(table<std::string, std::string>({
      {R"({"X": [[-1], [1], [2]], "y": [0, 1, 1]})", "separable"},
      {R"({"X": [[4], [5], [5], [7]], "y": [0, 0, 1, 1]})", "separable"},
      {R"({"X": [[1, 0], [2, 0], [3, 0], [2, 1]], "y": [0, 1, 0, 1]})", "separable"},
      {R"({"X": [[1], [2]], "y": [1, 1], "lambda": 3})", "same label"},
  }));
  const Json problem = with(parse(R"({"model": "logistic", "lambda": 0})"), data);
  const Json facts = answerTo("facts", {{"problem", problem}});
  CHECK_FALSE(facts.contains("minimizer"));
  for (const std::string method : facts["methods"]) {
    CAPTURE(data, method);
    checkEnding(solve(fitBy(problem, method, 30)), "no-minimizer", cause);
  }
}

TEST_CASE("Logistic: bounds, a penalty or an overlap restore the minimizer") {
  const Json problem =
      parse(R"({"model": "logistic", "X": [[4], [5], [7]], "y": [0, 1, 1], "lambda": 0})");
  const auto [changes, status] = GENERATE(table<std::string, std::string>({
      {R"({"bounds": {"upper": [2, null]}})", "converged"},
      {R"({"bounds": {"lower": [null, -3]}})", "converged"},
      {R"({"bounds": {"lower": [0, null]}})", "no-minimizer"},
      {R"({"lambda": 1e-6})", "converged"},
      {R"({"intercept": false})", "converged"},
      {R"({"X": [[4], [5], [5.0001], [7]], "y": [0, 1, 0, 1]})", "converged"},
  }));
  CAPTURE(changes);
  CHECK(solve(fitBy(with(problem, changes), "l-bfgs-b"))["status"] == status);
}

TEST_CASE("Logistic: separation is found exactly when it was planted") {
  for (int seed = 1; seed <= 40; ++seed) {
    // Whole numbers put many cases exactly on the plane, and those get either label.
    Random random(seed);
    const bool overlaps = seed % 2 == 0;
    Json problem = {{"model", "logistic"}, {"lambda", 0}};
    for (int i = 0; i < 30; ++i) {
      const int a = random.below(5) - 2;
      const int b = random.below(5) - 2;
      const int c = random.below(2);
      const int side = a + b - c;
      const int label = side == 0 ? random.below(2) : static_cast<int>(side > 0);
      // Cases that span the space and have both labels leave no plane.
      for (int copy = 0; copy < (overlaps && i >= 15 ? 2 : 1); ++copy) {
        problem["X"].push_back({1000 + 10 * a, b / 64.0, c, 1 - c, 3});
        problem["y"].push_back((label + copy) % 2);
      }
    }
    CAPTURE(seed);
    CHECK(solve(fitBy(problem, "l-bfgs", 0))["status"] ==
          (overlaps ? "iteration-limit" : "no-minimizer"));
  }
}

TEST_CASE("Majorize-minimize: each surrogate lies above f, and f never rises") {
  const Json spec = GENERATE(
      fitBy(generated("logistic", 0.01, R"({"rows": 9, "columns": 1, "classes": true})"),
            "majorize-minimize", 4),
      with(fitBy({{"builtin", "log-sum-exp"}}, "majorize-minimize", 4), R"({"start": [1, 1]})"));
  Random random(3);
  double last = INFINITY;
  for (const Json& model : eventsOf(spec, "model")) {
    CHECK(model["f"].get<double>() < last);
    last = model["f"];
    for (int k = 0; k < 10; ++k) {
      const Numbers d = {3 * random.normal(), 3 * random.normal()};
      const double surrogate = last + innerProduct(model["gradient"], d) +
                               innerProduct(d, matrixTimes(model["hessian"], d)) / 2;
      CHECK(evaluate(spec["problem"], plusTimes(model["x"], 1, d))["f"].get<double>() <= surrogate);
    }
  }
  CHECK(last < INFINITY);
}

TEST_CASE("Cases: losses, probabilities and errors") {
  const Json cases = answerTo("cases", parse(R"({"x": [1, -1], "problem":
      {"model": "logistic", "X": [[1], [3], [0]], "y": [1, 0, 0], "lambda": 0}})"));
  checkClose(cases["margins"], {0, -2, 1}, 1e-15);
  checkClose(cases["losses"][1], std::log(1 + std::exp(2)), 1e-15);
  checkClose(cases["probabilities"][0], 0.5, 1e-15);
  CHECK(cases["errors"] == 2);
}

}  // namespace descent::test::learning
