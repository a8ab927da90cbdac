// The tuned loops against Eigen, at sizes that leave every remainder of their blocks.

#include "kernels/columns.hpp"
#include "kernels/cross_entropy.hpp"
#include "kernels/valley.hpp"
#include "kernels/vectors.hpp"
#include "support/check.hpp"

namespace descent::test {
namespace {

Matrix normalMatrix(Random& random, Index rows, Index columns) {
  Matrix A(rows, columns);
  for (Index i = 0; i < A.size(); ++i) A(i) = random.normal();
  return A;
}

bool isNear(const Matrix& got, const Matrix& want) {
  return got.rows() == want.rows() && got.cols() == want.cols() &&
         (got - want).norm() <= 1e-13 * (1 + want.norm());
}

}  // namespace

TEST_CASE("Kernels: vector arithmetic agrees with Eigen") {
  Random random(1);
  for (Index n = 1; n <= 27; ++n) {
    CAPTURE(n);
    const Vector a = normalMatrix(random, n, 1);
    const Vector b = normalMatrix(random, n, 1);
    checkClose(dot(a, b), a.dot(b), 1e-14);
    checkClose(absoluteDot(a, b), a.cwiseProduct(b).cwiseAbs().sum(), 1e-14);
    checkClose(sumAbove(2, a.data(), n), a.sum() - 2 * static_cast<double>(n), 1e-14);
    CHECK(largestMagnitude(a) == a.cwiseAbs().maxCoeff());
    CHECK(isNear(plusMultiple(a, 3, b), a + 3 * b));
    CHECK(isNear(multiple(3, b), 3 * b));
    Vector changed = a;
    addMultiple(changed, 3, b);
    addToEach(changed.data(), 2, n);
    CHECK(isNear(changed, a + 3 * b + Vector::Constant(n, 2)));
    for (const double unit : {1e-300, 1e-150, 1.0, 1e300}) {
      checkClose(descent::lengthOf(unit * a) / unit, a.norm(), 1e-14);
    }
  }
}

TEST_CASE("Kernels: one odd component is noticed wherever it is") {
  const Vector ones = Vector::Ones(19);
  CHECK(allFinite(1e308 * ones));
  CHECK(areEqual(ones, ones));
  CHECK_FALSE(areEqual(ones, Vector()));
  for (Index i = 0; i < ones.size(); ++i) {
    for (const double odd : {infinity, -infinity, notANumber, -1.5}) {
      CAPTURE(i, odd);
      Vector x = ones;
      x[i] = odd;
      CHECK_FALSE(areEqual(x, ones));
      CHECK(allFinite(x) == std::isfinite(odd));
      CHECK((std::isfinite(odd) ? largestMagnitude(x) == 1.5 : std::isnan(largestMagnitude(x))));
    }
  }
}

TEST_CASE("Kernels: products with chosen columns agree with Eigen") {
  const Index rows = GENERATE(1, 2, 7, 389);
  const Index count = GENERATE(1, 2, 3, 4, 9, 53);
  CAPTURE(rows, count);
  Random random(2);
  const Matrix all = normalMatrix(random, rows + 1, 60);
  std::vector<Index> chosen;
  Matrix A(rows, count);
  for (Index k = 0; k < count; ++k) {
    chosen.push_back(random.below(60));
    A.col(k) = all.col(chosen.back()).head(rows);
  }
  const Columns columns = Columns(all, chosen).corner(rows, count);

  const Vector v = normalMatrix(random, rows, 1);
  Vector w = normalMatrix(random, count, 1);
  w[count / 2] = 0;
  CHECK(isNear(columns.dots(v.data()), A.transpose().lazyProduct(v)));
  CHECK(isNear(columns.times(w.data()), A.lazyProduct(w)));

  // The Gram matrix of the first few columns, extended to all of them.
  Matrix G = Matrix::Zero(count, count);
  columns.corner(rows, count / 8).addGram(2, G);
  columns.addGram(2, G, count / 8);
  CHECK(isNear(G / 2, A.transpose().lazyProduct(A)));
}

TEST_CASE("Kernels: the cross-entropy and its derivatives keep their digits") {
  const double size = GENERATE(1, 30, 300);
  const double side = GENERATE(-1, 1);
  Random random(3);
  constexpr Index n = 21;
  Vector predictions(n), signs(n), slopes(n), curvatures(n);
  for (Index i = 0; i < n; ++i) {
    signs[i] = i % 3 == 0 ? -1 : 1;
    predictions[i] = side * signs[i] * (size + 2 * random.normal());
  }
  const double loss = crossEntropy(predictions, signs, slopes.data(), curvatures.data());
  CHECK(crossEntropy(predictions, signs, nullptr, nullptr) == loss);

  double sum = 0;
  for (Index i = 0; i < n; ++i) {
    const double margin = signs[i] * predictions[i];
    sum += std::log1p(std::exp(-margin));
    checkClose(slopes[i] * (1 + std::exp(margin)), -signs[i], 1e-14);
    checkClose(curvatures[i] * square(2 * std::cosh(margin / 2)), 1, 1e-14);
  }
  checkClose(loss / sum, 1, 1e-14);
}

TEST_CASE("Kernels: the valley agrees with its formula") {
  Random random(4);
  std::string formula = "0";
  for (Index n = 2; n <= 13; ++n) {
    const std::string u = "x" + std::to_string(n - 1);
    formula += " + 7*(x" + std::to_string(n) + " - " + u;
    formula += "^2)^2 + 3*(1 - " + u + ")^2";
    const Vector x = normalMatrix(random, n, 1);
    const Json want = evaluate({{"formula", formula}}, Numbers(x.begin(), x.end()));
    const Vector g = valleyGradient(x, 7, 3);
    checkClose(valleyValue(x, 7, 3), want["f"], 1e-13);
    checkClose(Numbers(g.begin(), g.end()), want["gradient"], 1e-13);
  }
}

}  // namespace descent::test
