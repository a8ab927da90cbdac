// The typed interface, through its public header alone.

#include <cmath>
#include <descent/minimize.hpp>
#include <limits>

#include "support/small_algebra.hpp"

namespace descent::test {
namespace {

using Eigen::MatrixXd;
using Eigen::Vector2d;
using Eigen::VectorXd;

/// exp(x − 1) − x + 2(y + 2)², which is lowest at (1, −2), where it is 0. It counts its calls.
struct CountedBowl {
  Result::Counts calls;

  Objective withDerivatives(int order) {
    Objective objective{[this](const VectorXd& x) {
      ++calls.value;
      return std::exp(x[0] - 1) - x[0] + 2 * std::pow(x[1] + 2, 2);
    }};
    if (order >= 1) {
      objective.gradient = [this](const VectorXd& x) -> VectorXd {
        ++calls.gradient;
        return Vector2d(std::exp(x[0] - 1) - 1, 4 * (x[1] + 2));
      };
    }
    if (order >= 2) {
      objective.hessian = [this](const VectorXd& x) -> MatrixXd {
        ++calls.hessian;
        return Vector2d(std::exp(x[0] - 1), 4).asDiagonal();
      };
    }
    return objective;
  }
};

constexpr const char* bowlFormula = "exp(x - 1) - x + 2(y + 2)^2";

double bananaValley(const VectorXd& x, VectorXd& gradient) {
  const double across = x[1] - x[0] * x[0];
  gradient << -400 * x[0] * across - 2 * (1 - x[0]), 200 * across;
  return 100 * across * across + std::pow(1 - x[0], 2);
}

Numbers entriesOf(const VectorXd& v) {
  return {v.begin(), v.end()};
}

std::vector<std::string> methodsForTheBowl() {
  const Json facts = answerTo("facts", {{"problem", {{"formula", bowlFormula}}}, {"x", {0, 0}}});
  REQUIRE(facts["methods"].size() >= 24);
  return facts["methods"];
}

template <class Call>
std::string specErrorOf(const Call& call) {
  try {
    call();
  } catch (const SpecError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace

TEST_CASE("Library: every smooth method minimizes a function, and reports each call to it") {
  const int order = GENERATE(0, 1, 2);
  for (const std::string& method : methodsForTheBowl()) {
    CAPTURE(method, order);
    CountedBowl bowl;
    const Result result = minimize(bowl.withDerivatives(order), Vector2d(0, 0),
                                   {.method = method, .tolerance = 1e-5, .maxIterations = 5000});
    CHECK(result.status == Status::converged);
    checkClose(entriesOf(result.x), {1, -2}, 1e-4);
    checkClose(result.f, 0, 1e-9);
    CHECK(result.evaluations.value == bowl.calls.value);
    CHECK(result.evaluations.gradient == bowl.calls.gradient);
    CHECK(result.evaluations.hessian == bowl.calls.hessian);
  }
}

TEST_CASE("Library: a function gives the events that the same formula gives") {
  for (const char* method : {"gradient-descent", "adam", "trust-region", "l-bfgs"}) {
    CAPTURE(method);
    CountedBowl bowl;
    Minimizer run(bowl.withDerivatives(2), Vector2d(0, 0), {.method = method, .maxIterations = 3});
    for (const Json& expected : eventsOf(typedRun(bowlFormula, {0, 0}, method, 3))) {
      CHECK(run.result().status == Status::running);
      const std::optional<RunEvent> event = run.step();
      REQUIRE(event);
      CHECK(event->kind == expected["kind"].get<std::string>());
      CHECK(event->iteration == expected["iteration"].get<int>());
      if (event->has("x")) checkClose(entriesOf((*event)["x"].vector()), expected["x"], 1e-10);
    }
    CHECK(!run.step());
    CHECK(run.result().status == Status::iterationLimit);
  }
}

TEST_CASE("Library: a lambda that fills a gradient is called once at each point") {
  int calls = 0;
  const auto counted = [&calls](const VectorXd& x, VectorXd& gradient) {
    ++calls;
    CHECK(gradient.isZero(0));
    return bananaValley(x, gradient);
  };
  const Result result = minimize(counted, Vector2d(-1.2, 1));
  checkClose(entriesOf(result.x), {1, 1}, 1e-5);
  CHECK(calls == result.evaluations.value);
}

TEST_CASE("Library: a lambda of values alone, a plain function and a mutable one all serve") {
  const auto distance = [](const VectorXd& x) { return (x.array() - 3).square().sum(); };
  checkClose(entriesOf(minimize(distance, VectorXd::Zero(5)).x), Numbers(5, 3), 1e-6);
  checkClose(entriesOf(minimize(bananaValley, Vector2d(0, 0)).x), {1, 1}, 1e-5);

  Minimizer kept([centre = VectorXd(Vector2d(4, 5)), calls = 0](
                     const VectorXd& x) mutable { return ++calls, (x - centre).squaredNorm(); },
                 Vector2d(0, 0));
  Minimizer moved = std::move(kept);
  checkClose(entriesOf(moved.finish().x), {4, 5}, 1e-6);
}

TEST_CASE("Library: each typed option reaches the run") {
  const Vector2d start(-1.2, 1);
  const Result typed = minimize(bananaValley, start,
                                {.method = "l-bfgs",
                                 .textbook = true,
                                 .options = {{"memory", 2}},
                                 .step = {"backtracking", {{"shrink", 0.3}}},
                                 .maxIterations = 7});
  const Json same = solve(parse(R"({"problem": {"builtin": "rosenbrock"}, "start": [-1.2, 1],
    "method": {"name": "l-bfgs", "textbook": true, "memory": 2,
               "step": {"name": "backtracking", "shrink": 0.3}},
    "stop": {"maxIterations": 7}})"));
  CHECK(typed.iterations == 7);
  checkClose(entriesOf(typed.x), same["x"], 1e-9);

  // In the norm of its own Hessian, a quadratic takes one step.
  const MatrixXd P = Vector2d(2, 200).asDiagonal();
  const auto ellipse = [&P](const VectorXd& x) { return x.dot(P * x) / 2; };
  const MinimizeOptions inNorm{.method = "steepest-descent", .options = {{"matrix", P}}};
  CHECK(minimize(ellipse, start, inNorm).iterations == 1);

  const MinimizeOptions byText{.method = "nonlinear-cg", .options = {{"beta", "dai-yuan"}}};
  CHECK(minimize(bananaValley, start, byText).status == Status::converged);
  CHECK(minimize(bananaValley, start, {.minStep = 0.1}).status == Status::stalled);
  CHECK(minimize(bananaValley, start, {.minImprovement = 0.1}).status == Status::stalled);
}

TEST_CASE("Library: a function is never called outside its bounds") {
  constexpr double none = std::numeric_limits<double>::infinity();
  const auto inside = [](const VectorXd& x) {
    REQUIRE((x[0] <= 0.5 && x[1] >= 0));
    return std::pow(x[0] - 1, 2) + std::pow(x[1] + 1, 2);
  };
  const Result result =
      minimize(inside, Vector2d(0, 3),
               {.method = "l-bfgs-b", .lower = Vector2d(-none, 0), .upper = Vector2d(0.5, none)});
  CHECK(result.status == Status::converged);
  checkClose(entriesOf(result.x), {0.5, 0}, 0);
}

TEST_CASE("Library: an exception from the function comes back unchanged") {
  struct Interrupted {
    int call;
  };
  const int failing = GENERATE(1, 2, 7);
  for (const std::string& method : methodsForTheBowl()) {
    CAPTURE(method, failing);
    int calls = 0;
    const auto f = [&](const VectorXd& x) {
      if (++calls == failing) throw Interrupted{calls};
      return x.squaredNorm();
    };
    CHECK_THROWS_AS(minimize(f, Vector2d(1, 2), {.method = method}), Interrupted);
    CHECK(calls == failing);
  }

  // A run that has thrown keeps its last accepted point, and does not go on.
  int calls = 0;
  Minimizer run(
      [&calls](const VectorXd& x, VectorXd& gradient) {
        if (++calls == 10) throw Interrupted{calls};
        return bananaValley(x, gradient);
      },
      Vector2d(-1.2, 1));
  CHECK_THROWS_AS(run.finish(), Interrupted);
  CHECK(run.result().f < 24.2);
  CHECK_THROWS_AS(run.step(), Interrupted);
}

TEST_CASE("Library: a numerical outcome is a status") {
  const auto logarithm = [](const VectorXd& x) { return x[0] - std::log(x[0]); };
  CHECK(minimize(logarithm, VectorXd::Constant(1, -1)).status == Status::undefinedAtStart);
  checkClose(minimize(logarithm, VectorXd::Constant(1, 50)).x[0], 1, 1e-5);
}

TEST_CASE("Library: bad input is refused by name") {
  const Vector2d start(1, 2);
  const auto refusal = [&](const MinimizeOptions& options) {
    return specErrorOf([&] { minimize(bananaValley, start, options); });
  };
  CHECK(mentions(refusal({.method = "bgfs"}), "method.name"));
  CHECK(mentions(refusal({.method = "lars"}), "lasso"));
  CHECK(mentions(refusal({.options = {{"memroy", 3}}}), "memroy"));
  CHECK(mentions(refusal({.step = {.options = {{"c2", 0.1}}}}), "method.step.name"));
  CHECK(mentions(refusal({.tolerance = -1}), "tolerance"));
  CHECK(mentions(refusal({.method = "bfgs", .lower = Vector2d(0, 0)}), "l-bfgs-b"));
  CHECK(mentions(refusal({.method = "l-bfgs-b", .lower = VectorXd::Zero(3)}), "lower"));
  CHECK(mentions(specErrorOf([] { minimize(bananaValley, VectorXd()); }), "start"));
  CHECK(mentions(specErrorOf([] { minimize(bananaValley, Vector2d(1, NAN)); }), "start"));
  CHECK(mentions(specErrorOf([&] { minimize(Objective{}, start); }), "f must be a function"));

  Objective wrong;
  wrong.f = [](const VectorXd& x) { return x.squaredNorm(); };
  wrong.hessian = [](const VectorXd&) { return MatrixXd::Identity(2, 3); };
  CHECK(mentions(specErrorOf([&] { minimize(wrong, start, {.method = "newton"}); }), "2 by 3"));
  wrong.gradient = [](const VectorXd&) { return VectorXd::Zero(3); };
  CHECK(mentions(specErrorOf([&] { minimize(wrong, start); }), "has size 3"));

  CHECK_THROWS_AS(minimize(bananaValley, start)["weights"], std::out_of_range);
}

TEST_CASE("Library: a matrix is fitted in any layout") {
  // With orthonormal columns and sums, the lasso soft-thresholds Xᵀy at λ/2.
  Eigen::Matrix<double, 4, 3, Eigen::RowMajor> rows;
  rows << 1, 1, 9, 1, -1, 9, -1, 1, 9, -1, -1, 9;
  rows /= 2;
  const Eigen::Vector4d y(8, 7, 3, 2);  // Xᵀy = (5, 1), and its mean is 5
  const Model lasso{.name = "lasso", .lambda = 4, .reduction = "sum"};
  const MinimizeOptions sweeps{.method = "coordinate-descent"};

  MatrixXd tall = MatrixXd::Constant(6, 2, 77);
  tall.topRows(4) = rows.leftCols(2);
  for (const Result& result :
       {fit(rows.leftCols(2), y, lasso, sweeps), fit(tall.topRows(4), y, lasso, sweeps)}) {
    checkClose(entriesOf(result["weights"].vector()), {3, 0}, 1e-12);
    checkClose(result["intercept"].number(), 5, 1e-12);
  }

  const VectorXd lambdas = Vector2d(4, 1);
  const Result path = fit(tall.topRows(4), y, {.name = "lasso", .reduction = "sum"},
                          {.method = "lasso-path", .options = {{"lambdas", lambdas}}});
  checkClose(entriesOf(path["path"]["weights"].matrix().row(1)), {4.5, 0.5}, 1e-9);
  CHECK(mentions(specErrorOf([&] { fit(tall, y, lasso, sweeps); }), "problem.y"));
}

}  // namespace descent::test
