// Every method for smooth functions, with its defaults, against every kind of problem.

#include <algorithm>
#include <cmath>
#include <fstream>
#include <set>

#include "catalogue/catalogue.hpp"
#include "support/check.hpp"

namespace descent::test {
namespace {

struct TableRow {
  std::string formula;
  Numbers start;
  Numbers minimizer;
  double tolerance = 1e-6;
};

/// These promise to lower f at every step, and to find a minimum from any start.
const std::set<std::string> safeguardedMethods = {"modified-newton",
                                                  "trust-region",
                                                  "levenberg-marquardt",
                                                  "newton-cg",
                                                  "nonlinear-cg",
                                                  "broyden",
                                                  "bfgs",
                                                  "l-bfgs",
                                                  "l-bfgs-b"};

Json tableSpec(const std::string& method, const TableRow& row, int maxIterations = 5000) {
  return {{"problem", {{"formula", row.formula}}},
          {"start", row.start},
          {"method", {{"name", method}}},
          {"stop", {{"tolerance", row.tolerance}, {"maxIterations", maxIterations}}}};
}

/// From the catalogue, so that a new method joins the table by itself.
std::vector<std::string> methodsFor(const TableRow& row) {
  std::vector<std::string> names;
  for (const MethodEntry& entry : catalogue().methods) {
    const std::string name(entry.name);
    if (refusalOf(tableSpec(name, row)) == "accepted") names.push_back(name);
  }
  for (const std::string& name : safeguardedMethods) {
    CAPTURE(name);
    REQUIRE(std::count(names.begin(), names.end(), name) == 1);
  }
  return names;
}

/// Whatever happens, the result is a real point, and it is called converged only if it is.
void checkTruthful(const Json& spec, const Json& result) {
  const Json there = evaluate(spec["problem"], result["x"].get<Numbers>());
  REQUIRE(std::isfinite(result["f"].get<double>()));
  checkClose(result["f"], there["f"], 1e-12);
  if (result["status"] != "converged") return;
  const double tolerance = spec["stop"]["tolerance"];
  for (const double slope : there["gradient"].get<Numbers>()) CHECK(std::abs(slope) <= tolerance);
}

void checkShortRun(const std::string& method, const TableRow& row, int iterations) {
  const Json spec = tableSpec(method, row, iterations);
  checkTruthful(spec, checkInvariants(spec));
  if (safeguardedMethods.count(method) == 0) return;
  double last = INFINITY;
  for (const Json& iterate : eventsOf(spec, "iterate")) {
    CHECK(iterate["f"].get<double>() <= last);
    last = iterate["f"];
  }
}

/// The safeguarded methods must solve these. The others may fail, but must say so.
void checkHardRows(const std::vector<TableRow>& rows) {
  for (const TableRow& row : rows) {
    for (const std::string& method : methodsFor(row)) {
      CAPTURE(method, row.formula);
      checkShortRun(method, row, 3);
      const bool safeguarded = safeguardedMethods.count(method) == 1;
      const Json spec = tableSpec(method, row, safeguarded ? 1000 : 200);
      const Json result = solve(spec);
      checkTruthful(spec, result);
      if (safeguarded) checkMinimum(result, row.minimizer);
    }
  }
}

/// Whether f is one of the problem's published minima, which have six digits.
bool isPublishedMinimum(const Json& problem, double f) {
  Numbers minima = problem.value("localMinima", Numbers{});
  minima.push_back(problem["minimum"]);
  return std::any_of(minima.begin(), minima.end(), [f](double minimum) {
    return std::abs(f - minimum) <= 1e-5 * minimum + 1e-11;
  });
}

}  // namespace

TEST_CASE("Table: every method solves ordinary problems") {
  const std::vector<TableRow> rows = {
      {"(x - 1)^2 + 3*(y + 2)^2 + x*y", {0, 0}, {24.0 / 11, -26.0 / 11}},
      {"exp(x) - 2*x", {1.5}, {std::log(2)}},
      {"cosh(x - 1) + (y - x)^2/2 + z^2 + z^4", {0, 2, 1}, {1, 1, 0}},
  };
  for (const TableRow& row : rows) {
    for (const std::string& method : methodsFor(row)) {
      CAPTURE(method, row.formula);
      checkShortRun(method, row, 5);
      checkMinimum(solve(tableSpec(method, row)), row.minimizer);
    }
  }
}

TEST_CASE("Table: badly scaled problems") {
  const std::string valley = "((x^2 - y)^2 + (x - 1)^2)";
  checkHardRows({
      {"1e4 + (x - 3)^2", {0}, {3}, 1e-10},
      {"1e8 + " + valley, {-1.2, 1}, {1, 1}},
      {"1e8*" + valley, {-1.2, 1}, {1, 1}, 1e-4},
      {"1e-8*" + valley, {-1.2, 1}, {1, 1}, 1e-14},
      {"(x/1000 - 1)^2 + (1000*y - 1)^2", {0, 0}, {1000, 0.001}, 1e-9},
      {"(x - 1e6)^2 + (y - 2e-6)^2 + (x*y - 2)^2", {1, 1}, {1e6, 2e-6}},
  });
}

TEST_CASE("Table: problems with a limited domain or misleading curvature") {
  checkHardRows({
      {"x^2 - log(x)", {2}, {std::sqrt(0.5)}},
      {"x - log(x)", {50}, {1}},
      {"x*log(x) + y*log(y)", {5, 0.001}, {std::exp(-1), std::exp(-1)}},
      {"x - sqrt(1 - x^2 - y^2)", {0.5, 0.8}, {-std::sqrt(0.5), 0}},
      {"sqrt(1 + x^2) + sqrt(1 + y^2)", {3, -2}, {0, 0}},
      {"(x^2 - 1)^2 + y^2 + max(0, -x)^3*100", {0.1, 0.1}, {1, 0}},
  });
}

TEST_CASE("Table: no method finds a minimum where there is none") {
  const std::vector<TableRow> rows = {{"x + y", {0, 0}, {}},
                                      {"x^2 + y", {1, 1}, {}},
                                      {"x^2 - y^2", {1, 0.1}, {}},
                                      {"-cosh(x)", {1}, {}}};
  for (const TableRow& row : rows) {
    for (const std::string& method : methodsFor(row)) {
      CAPTURE(method, row.formula);
      const Json spec = tableSpec(method, row, 200);
      const Json result = solve(spec);
      checkTruthful(spec, result);
      if (result["status"] != "converged") continue;
      CHECK(safeguardedMethods.count(method) == 0);
      CHECK((result["point"] == "saddle" || result["point"] == "maximum"));
    }
  }
}

TEST_CASE("Table: the safeguarded methods reach the minima of Moré, Garbow and Hillstrom") {
  // Beyond these methods, which hold too little curvature. They must still be truthful.
  const std::set<std::pair<std::string, std::string>> outOfReach = {
      {"nonlinear-cg", "Meyer"}, {"broyden", "Meyer"}, {"broyden", "Powell badly scaled"}};

  const Json problems = Json::parse(
      std::ifstream(DESCENT_SOURCE_DIR "/tests/problems/more-garbow-hillstrom.json"))["problems"];
  REQUIRE(problems.size() == 26);
  for (const Json& problem : problems) {
    const std::string name = problem["name"];
    const TableRow row{problem["formula"], problem["start"], {}, 1e-10};
    for (const std::string& method : safeguardedMethods) {
      CAPTURE(method, name);
      checkShortRun(method, row, 2);
      const bool reachable = outOfReach.count({method, name}) == 0;
      const Json spec = tableSpec(method, row, reachable ? 10000 : 100);
      const Json result = solve(spec);
      checkTruthful(spec, result);
      if (!reachable) continue;
      CAPTURE(result.dump());
      CHECK(isPublishedMinimum(problem, result["f"]));
      // Rounding may stop a run short of so tight a tolerance, but not of the default one, except
      // on the two problems whose terms are huge.
      CHECK((result["status"] == "converged" || result["status"] == "stalled"));
      if (name == "Meyer" || name == "Brown and Dennis") continue;
      const Json gradient = evaluate(spec["problem"], result["x"].get<Numbers>())["gradient"];
      checkClose(gradient, Numbers(row.start.size(), 0), 1e-6);
    }
  }
}

}  // namespace descent::test
