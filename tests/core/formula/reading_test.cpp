#include <cmath>

#include "formula/ask.hpp"

namespace descent::test::formulas {
namespace {

void checkReadings(const Numbers& x, const std::vector<std::pair<std::string, double>>& cases) {
  for (const auto& [text, value] : cases) {
    CAPTURE(text);
    checkClose(evaluate(typed(text), x)["f"], value, 1e-14);
  }
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

std::string errorIn(const std::string& text) {
  const Json reading = ask("formula", typed(text));
  return reading.contains("error") ? reading["error"]["message"].get<std::string>() : "accepted";
}

TEST_CASE("formulas are read as on paper") {
  const double e = std::exp(1.0);
  const double pi = std::acos(-1.0);
  checkReadings({3, 2}, {{"-x^2", -9},
                         {"2^-x", 0.125},
                         {"2^x^2", 512},
                         {"5 - -4*x", 17},
                         {"1/2x", 1.5},
                         {"x/y/2", 0.75},
                         {"2xy", 12},
                         {"x(y+1)", 9},
                         {"(x)(2)", 6},
                         {"x^2y", 18},
                         {"x 2^y", 12},
                         {"2e-3x", 0.006},
                         {"2e - x", 2 * e - 3},
                         {"xe^y", 3 * e * e},
                         {"2pix", 6 * pi},
                         {"sin 2x cos y", std::sin(6) * std::cos(2)},
                         {"xsiny", 3 * std::sin(2)},
                         {"sin x^2", std::sin(9)},
                         {"sin(x)^2", std::pow(std::sin(3), 2)},
                         {"COS(PI)", -1},
                         {"tan^-1 x", std::atan(3)},
                         {"ln|y - x| y", 0},
                         {"||y - x| - 5|", 4},
                         {"|x|y|-y|", 12},
                         {"[x + {y}]y", 10},
                         {"f(x, y) = x + .5", 3.5},
                         {"z = xy.", 6},
                         {"minimize f(y, x) = y", 3},
                         {"g(a, b) := ab^2", 12},
                         {"min 2x", 6},
                         {"x1x2", 6},
                         {"x_1 - x_2", 1},
                         {"max(x, y, 7)", 7}});
}

TEST_CASE("formulas are read with Unicode signs") {
  checkReadings({3, 2}, {{"x² − 2·x", 3},
                         {"x₁⁻¹ × x₂¹⁰", 1024.0 / 3},
                         {"√(x+1) ÷ y", 1},
                         {"½x", 1.5},
                         {"∛(−8)", -2},
                         {"𝑥𝑦", 6},
                         {"eˣ", std::exp(3)},
                         {"sin²x + cos²x", 1},
                         {"log₂ 8", 3},
                         {"cos πx", -1},
                         {"x\u00A0＋\u2009y", 5},
                         {"J(θ) = θ₁θ₂", 6}});
}

TEST_CASE("formulas are read from Python and MATLAB") {
  checkReadings({3, 2}, {{"np.sqrt(x**2 + 16) * math.e**0", 5},
                         {"lambda x, y: x - y", 1},
                         {"f = lambda w: w[0]**2 + w[1]  # a bowl", 11},
                         {"def f(x):\n  return x[1]", 2},
                         {"np.maximum(0, 1 - x) + np.power(y, 3)", 8},
                         {"Math.pow(x, 2)", 9},
                         {"math.log(8, y)", 3},
                         {"@(x,y) x.^2.*y./2.;", 9},
                         {"f = @(x) x(1)^2 + ...\n x(2);", 11},
                         {"Z = X.^2 + 2.^Y", 13}});
}

TEST_CASE("formulas are read from LaTeX") {
  checkReadings({3, 2}, {{R"($\frac{x^{2}}{2}$)", 4.5},
                         {R"(\frac12 x\,y)", 3},
                         {R"(\[ \left( x - 1 \right)^2 \cdot y \])", 8},
                         {R"(\sqrt[3]{x^3} + \sqrt{4}y)", 7},
                         {R"(e^{-x_{1}x_{2}})", std::exp(-6)},
                         {R"(\sin^2 x + \cos^{2}(x))", 1},
                         {R"(\left|2\left|x\right| - 7\right|)", 1},
                         {R"(\max\{0, 1 - x\})", 0},
                         {R"(\log_{3} 9 + \log_2(y))", 3},
                         {R"(\mathrm{e}^0 \operatorname{sign}(y))", 1},
                         {R"(f\left(\theta\right) = \theta_1 - \theta_{2})", 1},
                         {R"(\dfrac{x}{y}\times 2)", 3}});
}

TEST_CASE("the formula query shows how the text was read") {
  const auto tex = [](const std::string& text) {
    return ask("formula", typed(text))["tex"].get<std::string>();
  };
  CHECK(tex("1/2x") == R"(\frac{1}{2} x)");
  CHECK(tex("1/(2x)") == R"(\frac{1}{2 x})");
  CHECK(tex("(-x)^2 - (y - 1)") == R"(\left(-x\right)^{2} - \left(y - 1\right))");
  CHECK(tex("2*(1/2)*3") == R"(2 \cdot \frac{1}{2} \cdot 3)");
  CHECK(tex("1e-03^x[0]") == R"(\left(1 \times 10^{-3}\right)^{x_{1}})");
  CHECK(tex("sin 2x") == R"(\sin\left(2 x\right))");

  const auto variables = [](const std::string& text) {
    const Json reading = ask("formula", typed(text));
    CHECK(reading["dimension"] == reading["variables"].size());
    return reading["variables"].dump();
  };
  CHECK(variables("5") == R"(["x"])");
  CHECK(variables("z") == R"(["x","y","z"])");
  CHECK(variables("x_3 + x_{2}") == R"(["x1","x_{2}","x_3"])");
  CHECK(variables("x[1]") == R"(["x[0]","x[1]"])");
  CHECK(variables("f(u, θ) = u") == R"(["u","θ"])");
  CHECK(ask("formula", {{"formula", "Vmax*s"}, {"names", {"Vmax", "s"}}})["tex"] ==
        R"(\mathit{Vmax} \cdot s)");
}

TEST_CASE("an error in a formula has a place and a fix") {
  struct Case {
    std::string text;
    int start;
    int end;
    std::string fix;
  };
  const std::vector<Case> cases = {{"", 0, 0, "x^2 + y^2"},
                                   {"1.2.3*x", 0, 5, "one decimal point"},
                                   {"2(x + 1", 1, 2, "Add \")\""},
                                   {"(x]", 2, 3, "Put \")\""},
                                   {"x)", 1, 2, "Remove"},
                                   {"x +", 2, 3, "Add"},
                                   {"x + * y", 4, 5, "Add"},
                                   {"sine(x)", 0, 4, "\"sin\""},
                                   {"x + t", 4, 5, "x, y and z"},
                                   {"y2", 0, 2, "y^2"},
                                   {"(x+1)2", 5, 6, "^ for a power"},
                                   {"1,5x", 1, 2, "point"},
                                   {"x + x2", 4, 6, "Number every variable"},
                                   {"x0", 0, 2, "x1"},
                                   {"x[end]", 2, 5, "x[-1]"},
                                   {"max(y)", 0, 6, "max(a, b)"},
                                   {"x^2 = 1", 4, 5, "not an equation"},
                                   {"z = z^2", 4, 5, "f ="},
                                   {"\\frak{x}{2}", 0, 5, "\\frac"},
                                   {"1e999", 0, 5, "1e308"},
                                   {"np.sum(y)", 3, 6, "a vector"},
                                   {"𝑥 + 😀", 5, 7, "Remove"},
                                   {"ln^-1 x", 0, 2, "1/ln"}};
  for (const Case& each : cases) {
    CAPTURE(each.text);
    const Json error = ask("formula", typed(each.text)).at("error");
    CHECK(error["start"] == each.start);
    CHECK(error["end"] == each.end);
    CHECK(mentions(error["message"], each.fix));
    CHECK(mentions(refusalOf(specFor(typed(each.text), {1, 1, 1}, "gradient-descent")),
                   "problem.formula "));
  }
  CHECK(mentions(refusalOf(specFor(typed("x + z"), {1, 1}, "gradient-descent")),
                 "\"z\" at character 5"));
}

TEST_CASE("formulas are refused beyond their limits") {
  for (const std::string piece : {"(", "-", "x^", "sin ", "√", "x/", "|", "\\frac ", "log_", "sin^",
                                  "[", "sum(", "\\sum ", "\\sum_i^", "x_{1+", "x.dot("}) {
    CAPTURE(piece);
    CHECK(mentions(errorIn(repeated(piece, 1000) + "x"), "nested too deeply"));
  }
  checkReadings({3}, {{repeated("(", 200) + "x" + repeated(")", 200), 3},
                      {repeated("x+", 5000) + "x", 15003}});
  CHECK(mentions(errorIn(repeated("x+", 50000) + "x"), "100000 characters"));
  CHECK(errorIn("x1000") == "accepted");
  CHECK(mentions(errorIn("x99999999999999999999"), "at most 1000"));
  CHECK(
      mentions(refusalOf(specFor(typed("x"), Numbers(1001), "gradient-descent")), "at most 1000"));
}

TEST_CASE("any jumble of signs is either read or refused with a place") {
  const std::vector<std::string> pieces = {
      "x",   "y", "2", ".", "e",    "+", "-",      "*",       "/",       "^",       "(",   ")",
      "[",   "]", "{", "}", "|",    ",", "=",      "_",       " ",       "\\",      "sin", "log",
      "max", "²", "⁻", "₁", "√",    "𝑥", "\\frac", "\\left",  "\\text{", "lambda ", ":",   "@",
      "np.", "ₓ", ";", "#", "sum(", "'", "\n",     "\\sum_i", "x_i",     "‖"};
  Random random(3);
  int read = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    std::string text;
    for (int i = random.below(7); i >= 0; --i)
      text += pieces[random.below(static_cast<int>(pieces.size()))];
    CAPTURE(text);
    const Json reading = ask("formula", typed(text));
    if (reading.contains("error")) {
      REQUIRE(reading["error"]["start"] <= reading["error"]["end"]);
    } else {
      REQUIRE(evaluate(typed(text), Numbers(reading["dimension"].get<int>(), 0.5)).contains("f"));
      ++read;
    }
  }
  CHECK(read > 50);
}

}  // namespace
}  // namespace descent::test::formulas
