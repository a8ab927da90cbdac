#include "methods/second_order/trust_subproblem.hpp"
#include "support/small_algebra.hpp"

namespace descent::test {

// These conditions hold at the global minimum in the ball and nowhere else.
TEST_CASE("The trust subproblem's answer meets the conditions for a global minimum") {
  Random random(11);
  int hardCases = 0;
  for (int repeat = 0; repeat < 200; ++repeat) {
    const Index n = 1 + random.below(5);
    Matrix seed(n, n);
    for (Index i = 0; i < seed.size(); ++i) seed(i) = random.normal();
    const Matrix Q = spectrum(seed).vectors;

    // Small whole numbers make for repeated and zero eigenvalues, and for missing slopes.
    Matrix H = Matrix::Zero(n, n);
    Vector g = Vector::Zero(n);
    double least = infinity;
    for (Index i = 0; i < n; ++i) {
      const double eigenvalue = random.below(6) - 2;
      least = std::min(least, eigenvalue);
      for (Index j = 0; j < n; ++j) H.col(j) += eigenvalue * Q(j, i) * Q.col(i);
      g += (random.below(3) - 1) * Q.col(i);
    }
    const double radius = std::exp(random.uniform(-3, 3));
    const auto [p, shift, hardCase] = TrustSubproblem(g, H).solve(radius);
    hardCases += hardCase ? 1 : 0;

    CAPTURE(repeat, radius, shift);
    CHECK((H.lazyProduct(p) + shift * p + g).norm() < 1e-8);
    CHECK(shift >= std::max(0.0, -least - 1e-12));
    CHECK(p.norm() <= radius * (1 + 1e-12));
    CHECK(shift * (radius - p.norm()) < 1e-8);
  }
  CHECK(hardCases > 10);
}

TEST_CASE("The trust region solves the hard case") {
  const Json spec =
      typedRun("-x^2/2 + 1.5y^2 + 2y", {0, 0}, R"({"name": "trust-region", "radius": 1})", 1);
  const Json region = eventsOf(spec, "region").at(0);
  CHECK(region["hardCase"].get<bool>());
  checkClose({region["shift"], region["predicted"], region["proposal"][1]}, Numbers{1, 1, -0.5},
             1e-12);
}

TEST_CASE("The trust region leaves a saddle, if it has an iteration to spare") {
  const Numbers start = GENERATE(Numbers{0, 0}, Numbers{1, 0});
  const Json result = checkInvariants(typedRun("x^2 - y^2 + y^4", start, "trust-region"));
  checkClose(result["f"], -0.25, 1e-10);
  CHECK(result["point"].get<std::string>() == "minimum");
  checkEnding(solve(typedRun("x^2 - y^2", {0, 0}, "trust-region", 0)), "converged", "saddle");
  checkClose(solve(typedRun("x^2 + y^4", {0, 0}, "trust-region"))["iterations"], 0, 0);
}

TEST_CASE("The ratio test's events agree with the function and the model") {
  const Json spec = typedRun("100(y - x^2)^2 + (1 - x)^2", {-1.2, 1}, "trust-region");
  Json model;
  Json region;
  int rejected = 0;
  for (const Json& event : eventsOf(spec)) {
    if (event["kind"] == "model") model = event;
    if (event["kind"] == "region") region = event;
    if (event["kind"] != "ratio") continue;

    const Json p = plusTimes(region["proposal"], -1, model["x"]);
    const double radius = event["radius"];
    const double predicted =
        -innerProduct(model["gradient"], p) - innerProduct(p, matrixTimes(model["hessian"], p)) / 2;
    const double there = evaluate(spec["problem"], region["proposal"].get<Numbers>())["f"];
    const double actual = model["f"].get<double>() - there;
    CHECK(lengthOf(p) <= radius * (1 + 1e-9));
    checkClose({event["predicted"], event["actual"], event["ratio"]},
               Numbers{predicted, actual, actual / predicted}, 1e-6);
    CHECK(event["accepted"].get<bool>() == (actual > 0.1 * predicted));
    CHECK((event["nextRadius"].get<double>() < radius) == (actual < 0.25 * predicted));
    rejected += event["accepted"] ? 0 : 1;
  }
  CHECK(rejected > 0);
}

}  // namespace descent::test
