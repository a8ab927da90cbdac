#include "support/small_algebra.hpp"

namespace descent::test {

TEST_CASE("Steepest descent in the Hessian's own norm takes one step") {
  const Json spec = typedRun("x^2 + x*y + 3y^2", {4, -1},
                             R"({"name": "steepest-descent", "matrix": [[2, 1], [1, 6]]})");
  const Json result = checkInvariants(spec);
  checkMinimum(result, {0, 0}, 1e-14);
  checkClose(result["iterations"], 1, 0);
  const Json step = eventsOf(spec, "norm").at(0)["step"];
  checkClose(innerProduct(step, matrixTimes(spec["method"]["matrix"], step)), 1, 1e-14);
}

TEST_CASE("Steepest descent in the l1 norm moves the steepest coordinate alone") {
  const Json spec =
      typedRun("x^2 + x*y + 3y^2", {4, -1},
               R"({"name": "steepest-descent", "norm": "l1", "step": {"name": "exact"}})");
  const Json points = pointsOf(spec);
  checkClose(points[1], Numbers{0.5, -1}, 1e-9);
  checkClose(points[2], Numbers{0.5, -1.0 / 12}, 1e-9);
  checkClose(eventsOf(spec, "norm").at(0)["step"], Numbers{-1, 0}, 0);
  checkMinimum(checkInvariants(spec), {0, 0});
}

TEST_CASE("Steepest descent takes bad units out by default") {
  const Json result =
      checkInvariants(typedRun("1e8x^2 + 1e-4y^2", {1, 1e3}, "steepest-descent", 1));
  checkMinimum(result, {0, 0}, 1e-9);
}

TEST_CASE("A matrix that defines no norm is refused") {
  const auto [options, message] = GENERATE(table<std::string, std::string>({
      {R"({"matrix": [[1, 2], [2, 1]]})", "method.matrix must be positive definite"},
      {R"({"matrix": [[1, 1], [1, 1]]})", "method.matrix must be positive definite"},
      {R"({"matrix": [[2, 1], [0, 2]]})", "method.matrix must be symmetric"},
      {R"({"matrix": [[1]]})", "method.matrix must have 2 rows"},
      {R"({"matrix": [[1, 0], [0, 1]], "norm": "l1"})", "belongs to the quadratic norm"},
  }));
  const Json spec = typedRun("x^2 + y^2", {1, 1}, "steepest-descent");
  CHECK(mentions(refusalOf(with(spec, R"({"method": )" + options + "}")), message));
}

}  // namespace descent::test
