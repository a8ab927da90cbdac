#include <cmath>

#include "formula/ask.hpp"

namespace descent::test::formulas {
namespace {

TEST_CASE("automatic derivatives agree with differences and the complex step") {
  Random random(5);
  for (const std::string& text : everyOperation) {
    const Numbers x = {random.uniform(0.2, 0.8), random.uniform(0.2, 0.8)};
    CAPTURE(text, x);
    const Json all =
        ask("differences", {{"problem", typed(text)}, {"x", x}, {"steps", {1e-6, 1e-40}}});
    checkClose(all["gradients"]["central"]["estimates"][0], all["gradient"], 1e-7);
    checkClose(all["gradients"]["complex-step"]["estimates"][1], all["gradient"], 1e-14);
    checkClose(all["hessians"]["central"]["estimates"][0], all["hessian"], 1e-7);
  }
}

TEST_CASE("derivatives are right at awkward points") {
  struct Case {
    std::string text;
    double x;
    double slope;
    double curvature;
  };
  const std::vector<Case> cases = {{"x^2", 0, 0, 2},
                                   {"x^1", 0, 1, 0},
                                   {"x^0", 0, 0, 0},
                                   {"x^3", -2, 12, -12},
                                   {"x^-1", -2, -0.25, -0.25},
                                   {"x^21", -1, 21, -420},
                                   {"x^2.5", 0, 0, 0},
                                   {"x + sqrt(0)", 1, 1, 0},
                                   {"x + 0*sqrt(x)", 0, 1, 0},
                                   {"|x|^2", 0, 0, 2},
                                   {"|x|^3", 0, 0, 0},
                                   {"sqrt(x)^2", 0, 1, 0},
                                   {"sqrt(x^4)", 0, 0, 2},
                                   {"(x^2)^1.5", 0, 0, 0},
                                   {"0^x", 2, 0, 0},
                                   {"max(0, 1 - x)", 1, 0, 0},
                                   {"sqrt(max(x, 0))", -1, 0, 0},
                                   {"1/(1 + exp(x))", 800, 0, 0},
                                   {"tanh(x)", 800, 0, 0},
                                   {"sigmoid(x)", -800, 0, 0}};
  for (const Case& each : cases) {
    CAPTURE(each.text);
    const Json at = evaluate(typed(each.text), {each.x});
    checkClose(at["gradient"][0], each.slope, 1e-14);
    checkClose(at["hessian"][0][0], each.curvature, 1e-14);
  }
}

TEST_CASE("a formula and its derivatives are NaN outside its domain") {
  for (const std::string text :
       {"log(x)", "log(x + 1)", "sqrt(x)", "sqrt(x)^2", "x^0.5", "1/(x + 1)", "(x + 1)^-2",
        "asin(2x)", "atanh(x)", "0*log(x)", "log(x)^0", "1^log(x)", "max(0, log(x))",
        "min(0, log(x))", "sign(log(x))"}) {
    CAPTURE(text);
    const Json at = evaluate(typed(text), {-1});
    CHECK(std::isnan(at["f"].get<double>()));
    CHECK(std::isnan(at["gradient"][0].get<double>()));
    CHECK(std::isnan(at["hessian"][0][0].get<double>()));
  }
}

TEST_CASE("a long formula matches the built-in Rosenbrock function") {
  Random random(7);
  std::string text = "0";
  Numbers x = {random.normal()};
  for (int i = 1; i < 40; ++i) {
    const std::string here = "x" + std::to_string(i);
    text += " + 100(x" + std::to_string(i + 1) + " - " + here + "^2)^2";
    text += " + (1 - " + here + ")^2";
    x.push_back(random.normal());
  }
  const Json want = evaluate({{"builtin", "rosenbrock"}}, x);
  const Json got = evaluate(typed(text), x);
  for (const char* field : {"f", "gradient", "hessian"}) checkClose(got[field], want[field], 1e-12);
}

TEST_CASE("a sampled grid has the formula's own values") {
  constexpr int columns = 150;  // more than one block
  std::vector<std::string> texts = everyOperation;
  texts.insert(texts.end(), {"y/x", "x^3 + x^4", "7", "y"});
  for (const std::string& text : texts) {
    const Json grid = ask("sample", {{"problem", typed(text)},
                                     {"x", {-1, -0.5}},
                                     {"across", {1.0 / 64, 0}},
                                     {"up", {0, 1}},
                                     {"columns", columns},
                                     {"rows", 2}});
    for (const int k : {0, 64, 149, 150, 214, 277, 278, 299}) {
      CAPTURE(text, k);
      const int row = k / columns;
      const double want = evaluate(typed(text), {-1 + (k % columns) / 64.0, row - 0.5})["f"];
      const double got = grid[k];
      CHECK((got == want || (std::isnan(got) && std::isnan(want))));
    }
  }
}

TEST_CASE("a formula says when it is a quadratic") {
  const auto facts = [](const std::string& text) {
    return ask("facts", {{"problem", typed(text)}, {"x", {0, 0}}});
  };
  for (const std::string text : {"x + y", "(x - y)(x + 2)/sqrt(3)", "-(x + y)^(1 + 1)"}) {
    CHECK(facts(text)["quadratic"] == true);
    CHECK(!facts(text).contains("minimizer"));
  }
  for (const std::string text : {"x^2 y", "x/y", "|x|", "2^x", "sqrt(x)^4", "(x^2)^0.5"}) {
    CHECK(facts(text)["quadratic"] == false);
  }
  const Json bowl = facts("(x - 1)^2 + 3(y + 2)^2 + xy");
  checkClose(bowl["minimizer"], {24.0 / 11, -26.0 / 11}, 1e-14);
  checkClose(bowl["L"], 4 + std::sqrt(5.0), 1e-14);
}

TEST_CASE("the adjoints query lists both sweeps") {
  const Json list = ask("adjoints", {{"problem", typed("3sin(xy) + xy")}, {"x", {2, 5}}});
  std::string lines;
  for (const Json& line : list)
    lines += line["symbol"].get<std::string>() + "=" + line["tex"].get<std::string>() + ";";
  CHECK(lines ==
        R"(x=x;y=y;v_{1}=x y;v_{2}=\sin\left(v_{1}\right);v_{3}=3 v_{2};v_{4}=v_{3} + v_{1};)");
  CHECK(list[4]["expanded"] == R"(3 \sin\left(x y\right))");
  checkClose(list[2]["value"], 10, 0);
  checkClose(list[2]["operands"], {0, 1}, 0);
  checkClose(list[2]["partials"], {5, 2}, 0);
  checkClose(list[2]["adjoint"], 3 * std::cos(10) + 1, 1e-15);
  checkClose(list[0]["adjoint"], 5 * (3 * std::cos(10) + 1), 1e-15);
}

}  // namespace
}  // namespace descent::test::formulas
