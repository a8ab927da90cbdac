#include "learning/designs.hpp"

namespace descent::test::learning {

// Their Hessians' condition numbers are near 10⁸, and near 100 once the columns are standardized.
TEST_CASE("Raw units cost the methods that learn curvature few iterations") {
  const Json problem =
      GENERATE(with(dataset("boston"), R"({"model": "ridge", "lambda": 0.1})"),
               with(dataset("breast-cancer"), R"({"model": "logistic", "lambda": 0.01})"));
  const Json minimum = solve(fitBy(problem, "newton"))["f"];
  for (const std::string method : {"bfgs", "l-bfgs", "l-bfgs-b", "nonlinear-cg"}) {
    CAPTURE(method, problem["model"]);
    const Json result = solve(fitBy(problem, method, 500));
    CHECK(result["status"] == "converged");
    checkClose(result["f"], minimum, 1e-9);
  }
}

TEST_CASE("In raw units, L-BFGS-B ends where no feasible move helps") {
  for (int seed = 1; seed <= 8; ++seed) {
    Json problem = awkwardDesign(seed > 4 ? "ridge" : "logistic", 0.05, seed);
    const double lowestIntercept = seed % 2 == 0 ? -1 : -1e6;
    const Numbers lower = {-1, 0.01, -1, 0.1, -1, -1, lowestIntercept};
    problem["bounds"]["lower"] = lower;
    if (seed % 3 == 0) problem["bounds"]["lower"][6] = nullptr;
    const Json result = solve(withTolerance(fitBy(problem, "l-bfgs-b")));
    CAPTURE(seed, result.dump());
    const Numbers x = result["x"];
    const Numbers g = evaluate(problem, x)["gradient"];
    for (std::size_t j = 0; j < x.size(); ++j) {
      CHECK((x[j] >= lower[j] || problem["bounds"]["lower"][j].is_null()));
      CHECK((x[j] == lower[j] ? -g[j] : std::abs(g[j])) <= 1e-6);
    }
  }
}

}  // namespace descent::test::learning
