#include <cmath>

#include "formula/ask.hpp"
#include "problems/functions/formula_function.hpp"

namespace descent::test::formulas {
namespace {

using Texts = std::vector<std::string>;

const std::string numpyData = "A = np.array([[2, 1], [0, 3]])\nb = np.array([1, -2])\n";
const std::string matlabData = "A = [2 1; 0 3];\nb = [1; -2]; % the data\n";
const std::string latexData = R"(A = \begin{bmatrix} 2 & 1 \\ 0 & 3 \end{bmatrix}, \quad
b = \begin{pmatrix} 1 \\ -2 \end{pmatrix}
)";

/// Each text is the function that is written out in single numbers, by every means of evaluation.
void checkSame(const std::string& writtenOut, int dimension, const Texts& texts) {
  Random random(11);
  Numbers x(dimension);
  for (double& each : x) each = random.uniform(0.2, 1.2) * (random.below(3) == 0 ? -1 : 1);
  const Json want = evaluate(typed(writtenOut), x);
  for (const std::string& text : texts) {
    CAPTURE(text);
    const Json got = evaluate(typed(text), x);
    for (const char* field : {"f", "gradient", "hessian"})
      checkClose(got[field], want[field], 1e-13);
    const Json steps = ask("differences", {{"problem", typed(text)}, {"x", x}, {"steps", {1e-40}}});
    checkClose(steps["gradients"]["complex-step"]["estimates"][0], want["gradient"], 1e-13);
    const Json line =
        ask("sample", {{"problem", typed(text)}, {"x", x}, {"across", x}, {"columns", 2}});
    checkClose(line[0], want["f"], 1e-13);
    CHECK(ask("formula", {{"formula", text}, {"dimension", dimension}})["dimension"] == dimension);
  }
}

TEST_CASE("quadratics are read in every spelling") {
  checkSame(
      "x1^2 + x1 x2/2 + 1.5x2^2 - x1 + 2x2", 2,
      {numpyData + "0.5 * x @ A @ x - b @ x", numpyData + "-b.T @ x + x.T.dot(A.dot(x))/2",
       "import numpy as np\n" + numpyData +
           "def f(w):\n  \"\"\"A bowl.\"\"\"\n  return np.dot(w, np.dot(A, w))/2 - (b*w).sum()",
       numpyData + "sum(A[i, j]*x[i]*x[j] for i in range(2) for j in range(n))/2 - np.inner(b, x)",
       matlabData + "f = @(x) 0.5*x'*A*x - b'*x;",
       matlabData + "0.5*[x y]*A*[x; y] - b(1)*x - b(end)*y",
       "A = [2 1\n 0 3]; c = [1 -2]; x.'*(A*x)/2 - c*x", latexData + R"(\frac12 x^TAx - b \cdot x)",
       latexData +
           R"(\min_{x \in \mathbb{R}^2} \frac{1}{2}\mathbf{x}^\top A\mathbf{x} - \langle b, x \rangle)",
       latexData + R"(\frac12 \sum_{i,j} A_{ij} x_i x_j - \sum_i b_i x_i)",
       latexData + "½xᵀAx − b₁x₁ − A_{12}b_2x_2"});
  checkSame("(2x + y - 1)^2 + (3y + 2)^2", 2,
            {numpyData + "np.linalg.norm(A @ x - b)**2",
             numpyData + "sum((A[i] @ x - b[i])**2 for i in range(A.shape[0]))",
             numpyData + "np.sum((np.sum(A*x, axis=1) - b)**2)",
             matlabData + "function f = misfit(x)\n  r = A*x - b;\n  f = r'*r;\nend",
             matlabData + "sum((sum(A.*x', 2) - b).^2)",
             matlabData + R"(\sum_{i=1}^2 (A(i,:)*x - b(i))^2)", latexData + R"(\|Ax-b\|_2^2)",
             latexData + R"(\left\lVert Ax - b \right\rVert^2_2)", latexData + "||Ax - b||^2",
             "X = [[2, 1], [0, 3]]\ny = [1, -2]\nJ(θ) = (Xθ - y)^T (Xθ - y)"});
  checkSame("(3x^2 - xy + 2y^2)/6", 2, {latexData + "x^T A^{-1} x", matlabData + "x'*inv(A)*x"});
}

TEST_CASE("slices and sums over an index are read in every spelling") {
  checkSame("100(x2 - x1^2)^2 + (1 - x1)^2 + 100(x3 - x2^2)^2 + (1 - x2)^2", 3,
            {"np.sum(100*(x[1:] - x[:-1]**2)**2 + (1 - x[:-1])**2)",
             "sum(100*(x(2:end) - x(1:end-1).^2).^2 + (1 - x(1:end-1)).^2);",
             "a, b = 1, 100\ni = 1:numel(x)-1;\nsum(b*(x(i+1) - x(i).^2).^2 + (a - x(i)).^2)",
             "sum(100*(x[i+1] - x[i]**2)**2 + (1 - x[i])**2 for i in range(len(x) - 1))",
             R"(\sum_{i=1}^{n-1} \left[ 100 (x_{i+1} - x_i^2)^2 + (1 - x_i)^2 \right])",
             "∑_{i=2}^n (100(xᵢ − xᵢ₋₁²)² + (1 − xᵢ₋₁)²)"});
  checkSame(
      "x2 x1^2 + x4 x3^2", 4,
      {"x[1::2] @ x[::2]**2", "sum(x(2:2:end).*x(1:2:end).^2)", "x[-1:0:-2] @ x[[2, 0]]**2",
       R"(\sum_{i=1}^{n/2} x_{2i} x_{2i-1}^2)", "sum(x[2*i+1]*x[2*i]**2 for i in range(n//2))"});
  checkSame("x1^2 + (x1 + x2)^2 + (x1 + x2 + x3)^2", 3,
            {"sum(cumsum(x)^2)", R"(\sum_{i=1}^n \left(\sum_{j=1}^i x_j\right)^2)",
             "sum(np.sum(x[:i])**2 for i in range(n + 1))"});
  checkSame("x1^2 + 2x2^2 + 3x3^2", 3,
            {R"(\sum_{i=1}^{n} i x_i^2)", R"(\sum i x_i^2)", R"(\sum_{k=1}^N kx^2_k)", "(1:n)*x.^2",
             "sum((i + 1)*(x**2)[i] for i in range(n))", "x'*diag([1 2 3])*x",
             "np.arange(1, x.size + 1) @ np.square(x)", "linspace(1, 3, 3)*(x.^2.*ones(size(x)))",
             "x @ (np.eye(3) + np.diag(np.arange(3))) @ x"});
  checkSame("(x - 1)^2 + (x - 2)^2", 1, {R"(\sum_{k=1}^2 (x - k)^2)", "sum((x - [1, 2])^2)"});
}

TEST_CASE("norms, products and other functions of a vector have exact derivatives") {
  checkSame("sqrt(x^2 + y^2 + z^2)", 3,
            {"norm(x)", "‖x‖", "min ‖x‖", "min_w |w|_2", "norm([x y z])", "norm(diag(x), 'fro')",
             "sqrt(trace(x*x'))"});
  checkSame("|x| + |y| + |z|", 3,
            {"np.linalg.norm(x, ord=1)", R"(\|x\|_1)", "sum(abs(v) for v in x)"});
  checkSame(
      "max(|x|, |y|, |z|)", 3,
      {"np.linalg.norm(x, np.inf)", R"(\|x\|_\infty)", R"(\max_i |x_i|)", "-(-abs(x)).min()"});
  checkSame("(|x|^3 + |y|^3 + |z|^3)^(1/3)", 3, {"norm(x, 3)"});
  checkSame("xyz", 3, {"prod(x)", R"(\prod_{i=1}^n x_i)", "np.prod([x, y, z])"});
  checkSame("log(e^x + e^y + e^z)", 3, {"logsumexp(x)", R"(\log \sum_i e^{x_i})"});
  checkSame("(x^2 + (y - x)^2 + y^2)/3", 2,
            {"np.mean(np.diff(np.concatenate(([0], x, [0])))**2)", "mean(diff([0; x; 0]).^2)"});
  checkSame("xz^2 + yx^2 + zy^2", 3, {"x @ np.roll(x, 1)**2"});
  checkSame("hypot(x, y - 1) + hypot(x - 2, y - 3)", 2,
            {"P = np.array([[0, 1], [2, 3]])\nnp.linalg.norm(P - x, axis=1).sum()",
             "sum(norm(x - p) for p in [[0, 1], [2, 3]])"});

  checkClose(evaluate(typed("prod(x)"), {0, 2, 3})["gradient"], {6, 0, 0}, 0);
  checkClose(evaluate(typed("norm(x)^2"), {0, 0})["hessian"], {{2, 0}, {0, 2}}, 0);
  checkClose(evaluate(typed("logsumexp(x)"), {1000, 1000})["gradient"], {0.5, 0.5}, 1e-15);
  CHECK(std::isnan(evaluate(typed("sum(log(x))"), {1, -1})["gradient"][0].get<double>()));
}

TEST_CASE("a line defines a name, unless it goes on with the expression") {
  checkSame("(1 - x)^2 + 9(y - x^2)^2", 2,
            {"a = 1\nb = 9\n(a - x)^2 + b(y - x^2)^2",
             "a = 1, b = 9, f(u, v) = (a - u)^2 + b(v - u^2)^2", "z = (1 - x)^2\n  + 9(y - x^2)^2",
             "z = 9\n(y - x^2)^2 + (1 - x)^2", "b = 9\nf = (1 - x)^2\n  + b(y - x^2)^2",
             "b = -9\n-b(y - x^2)^2 + (1 - x)^2", "v = y\n  - x^2\ns = (1 - x)^2\ns = s + 9v^2\ns",
             "def f(v):\n  x, y = v\n  return (1 - x)**2 + 9*(y - x**2)**2"});
  const auto curveAt = [](const std::string& text) {
    const Json curve = {{"model", "curve"},
                        {"formula", text},
                        {"parameters", {"a"}},
                        {"data", {{"day", {1, 2}}}},
                        {"y", {0, 0}}};
    return ask("predict", {{"problem", curve}, {"x", {3}}});
  };
  checkClose(curveAt("k = 10\ny = a + k day"), {13, 23}, 0);
  checkClose(curveAt("y = a\n + day"), {4, 5}, 0);
  checkClose(curveAt(R"(\sum_{k=0}^2 a day^k)"), {9, 21}, 0);
}

TEST_CASE("brackets that were products and groups still are") {
  checkSame("x^2 y - 2x", 2, {"x[x y] + [1 -3]x", "x(xy - 2)", "x(-2) + ||x|| |x| y"});
  checkSame("2.5x", 1, {"2½x", "x^1 ½ (5)", "Log[2, 32]x/2", "log[32, 2]x/2"});
}

TEST_CASE("a formula on a vector shows how it was read") {
  const auto tex = [](const std::string& text) {
    std::string shown = ask("formula", typed(text)).at("tex");
    for (const std::string noise : {"\\left", "\\right", "\\boldsymbol", "\\mathbin", "\\mathop",
                                    "\\mathrm", "{", "}", " "}) {
      for (std::size_t at = 0; (at = shown.find(noise)) != std::string::npos;)
        shown.erase(at, noise.size());
    }
    return shown;
  };
  CHECK(tex("2 * x @ eye(n) @ x") == R"(2x^\topeye(n)x)");
  CHECK(tex("sum(x*x)") == R"(sum(x\odotx))");
  CHECK(tex("x[1:] @ x[:-1]") == R"(x_2:n^\topx_1:n-1)");
  CHECK(tex("sum(x[i-1] for i in range(1, n)) * x[-1]") == R"((\sum_i=1^n-1x_i)x_n)");
  CHECK(tex("a = 2; a norm(x, 1)") == R"(a=2,\mkern18mu\allowbreaka\|x\|_1)");

  const auto fit = [](const std::string& text, int preferred) {
    const Json reading = ask("formula", {{"formula", text}, {"dimension", preferred}});
    return std::pair(reading.at("dimension").get<int>(), reading.at("resizable").get<bool>());
  };
  CHECK(fit("sum(x^2)", 7) == std::pair(7, true));
  CHECK(fit("norm(x - [1, 2, 3, 4, 5])", 2) == std::pair(5, false));
  CHECK(fit("norm(diff(x) - [1, 2, 3])", 9) == std::pair(4, false));
  CHECK(fit("x[::2] @ x[1::2]", 5) == std::pair(6, true));
  CHECK(fit("x[::4] @ x[3::4]", 2) == std::pair(4, true));
  CHECK(fit("c = [1, 2, 3]\n\\sum_i x_i c_i", 2) == std::pair(3, false));

  const Json list = ask("adjoints", {{"problem", typed("sum(x^2)")}, {"x", {3, 4}}});
  CHECK(list.size() == 5);
  CHECK(list.back()["expanded"] == "x_{1}^{2} + x_{2}^{2}");
  checkClose(list[1]["adjoint"], 8, 0);
}

TEST_CASE("what is unclear on vectors is refused, with advice that fits") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"A = [[1, 2], [3, 4]]\nnorm(A*x)", "write @ for the matrix product"},
      {"A = [1 2; 3 4];\nx'*A^2*x", "A @ A"},
      {"A = [1 2; 3 4];\nnorm(A \\ x)", "inv(A)"},
      {"A = [1 2; 2 4];\nx'*inv(A)*x", "singular"},
      {"norm(x*x')", "'fro'"},
      {"x*x'", "a'*b"},
      {"sum(sum(x - x'))", "double sum"},
      {"sum(x.^2*x)", "a.*b"},
      {"sum(x.^2/x)", "./"},
      {"sum(np.max(x, 0))", "np.maximum"},
      {"x - [1, 2]", "sum(…)"},
      {"A = [1, 2]", "line of its own"},
      {"norm(x - [1, 2, 3])", "variables has 2 numbers"},
      {"sum([1 2; 3])", "same length"},
      {"norm(x - y)", "[x, y]"},
      {"x + y'", "no derivatives"},
      {"sum(x, y)", "sum([a, b])"},
      {"norm(x - (1, 2))", "square brackets"},
      {R"(\sum_{i=0}^{n-1} x_i)", "count from 1"},
      {R"(\sum_{i=1}^{n} x[i])", "count from 0"},
      {R"(\sum_{i=1}^{n} x_{i+1})", "Stop at 2"},
      {R"(\sum_i x_i^2 + x_i)", "brackets around"},
      {R"(\sum_{i=1}^{m} x_i)", "write n"},
      {"t = [1, 2, 3]\n\\sum_{i=1}^n (sum(x) - t_i)^2", "n = 3"},
      {"t = [1, 2, 3]\n\\sum_{i=1}^n (x - y t_i)^2", "earlier line"},
      {"x_i^2", "under a sum"},
      {"x^n", "earlier line"},
      {"a x^2", "a = 2"},
      {"x = [1, 2]\nsum(x^2)", "as the start"},
      {"(x - 1)^2\na = 1", "earlier lines"},
      {"s = 0\nfor i in range(2):\n  s = s + x[i]\ns", "as a sum"},
      {"sum(np.where(x, x, 0))", "no conditions"},
      {"x1^2 + ... + x2^2", "Write a sum"},
      {"max x(1 - x)", "its negative"},
      {R"(\sum_{j<i} x_j)", "one index and its limits"},
      {"def f(x, A): return x @ A @ x", "only argument"},
      {"x % 2", "no remainder"},
      {"2.5½x", "before the fraction"},
      {"log[2, x]", "log(a, base)"},
      {"sum(ones(1e5, 1e5)*x)", "10 million"},
      {R"(\sum_{i=1}^{1e9} x_1)", "10 million"},
      {R"(\sum_{i=1}^{9000} \sum_{j=1}^{9000} x_1^j)", "10 million"}};
  for (const auto& [text, advice] : cases) {
    const std::string refusal = refusalOf(specFor(typed(text), {1, 1}, "gradient-descent"));
    CAPTURE(text, refusal);
    CHECK(mentions(refusal, advice));
  }
  CHECK(mentions(
      ask("formula", {{"formula", "a - mean(t)"}, {"names", {"a", "t"}}})["error"]["message"],
      "one number"));
}

TEST_CASE("a formula on a vector says when it is a quadratic") {
  const auto facts = [](const std::string& text) {
    return ask("facts", {{"problem", typed(text)}, {"x", {0, 0}}});
  };
  checkClose(facts(matlabData + "norm(A*x - b)^2")["minimizer"], {5.0 / 6, -2.0 / 3}, 1e-14);
  CHECK(facts(R"(\sum_i \sum_j x_i x_j)")["quadratic"] == true);
  for (const std::string text : {"norm(x)", "(x'*x)^2", "max(x)", "x @ x**2"}) {
    CHECK(facts(text)["quadratic"] == false);
  }
}

TEST_CASE("Hessian products, diagonals and grids of a long vector agree with the whole") {
  constexpr Index n = 300;  // too long to be unrolled
  Random random(13);
  Vector x(n);
  Vector v(n);
  for (Index i = 0; i < n; ++i) {
    x[i] = random.normal();
    v[i] = random.normal();
  }
  for (const Json text : {"sum(100*(x[1:] - x[:-1]**2)**2 + sin(x[1:]*x[:-1]))",
                          "norm(x) + sum(x[3:]/(2 + x[:-3]**2))"}) {
    const FormulaFunction f(Field(text), n);
    REQUIRE(f.smallTape().hasArrays);
    CHECK(f.smallTape().size() < 25);
    const Matrix H = f.hessian(x);
    const Vector differenced = (f.gradient(x + 1e-6 * v) - f.gradient(x - 1e-6 * v)) / 2e-6;
    CHECK((f.hessianTimes(x, v) - differenced).norm() < 1e-8 * differenced.norm());
    CHECK((f.hessianDiagonal(x) - H.diagonal()).norm() < 1e-14 * H.norm());
    Numbers line(3);
    f.sampleLine(x, v, line);
    CHECK(line[2] == f.value(x + 2 * v));
  }
}

}  // namespace
}  // namespace descent::test::formulas
