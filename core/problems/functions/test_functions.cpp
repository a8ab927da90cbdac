// The small functions that the lectures return to, each with its known answer.

#include <cmath>

#include "kernels/valley.hpp"
#include "problems/entry.hpp"

namespace descent {
namespace {

/// log Σ exp(aᵢᵀx − 0.1), with a = (1, 3), (1, −3), (−1, 0)
class LogSumExp final : public Problem {
 public:
  LogSumExp() { slopes_ << 1, 3, 1, -3, -1, 0; }

  Index dimension() const override { return 2; }

  double value(const Vector& x) const override {
    return (slopes_ * x).maxCoeff() + std::log(shiftedTerms(x).sum()) - offset;
  }

  Vector gradient(const Vector& x) const override { return slopes_.transpose() * shares(x); }

  Matrix hessian(const Vector& x) const override {
    const Eigen::Vector3d p = shares(x);
    const Eigen::Matrix<double, 3, 2> centred = slopes_.rowwise() - p.transpose() * slopes_;
    return centred.transpose() * p.asDiagonal() * centred;
  }

  std::optional<Complex> complexValue(const ComplexVector& x) const override {
    const double top = (slopes_ * Eigen::Vector2d(x[0].real(), x[1].real())).maxCoeff();
    Complex sum = 0;
    for (Index i = 0; i < 3; ++i)
      sum += std::exp(slopes_(i, 0) * x[0] + slopes_(i, 1) * x[1] - top);
    return top + std::log(sum) - offset;
  }

  void writeFacts(Writer& out) const override {
    out.field("minimizer", Vector(Eigen::Vector2d(-std::log(2.0) / 2, 0)));
    out.field("minimum", 1.5 * std::log(2.0) - offset);
    out.field("L", *curvatureBound());
  }

  /// The Hessian is a covariance of the slopes, which lie at most 6 apart.
  std::optional<double> curvatureBound() const override { return 9; }

 private:
  static constexpr double offset = 0.1;

  /// The exponentials divided by the largest, so that none overflows.
  Eigen::Vector3d shiftedTerms(const Vector& x) const {
    const Eigen::Vector3d exponents = slopes_ * x;
    return exponents.unaryExpr(
        [top = exponents.maxCoeff()](double e) { return std::exp(e - top); });
  }

  Eigen::Vector3d shares(const Vector& x) const {
    const Eigen::Vector3d terms = shiftedTerms(x);
    return terms / terms.sum();
  }

  Eigen::Matrix<double, 3, 2> slopes_;
};

/// Σ a·(xᵢ₊₁ − xᵢ²)² + b·(1 − xᵢ)²: a valley along a parabola.
class Rosenbrock final : public Problem {
 public:
  Rosenbrock(Index dimension, double a, double b) : dimension_(dimension), a_(a), b_(b) {}

  Index dimension() const override { return dimension_; }

  double value(const Vector& x) const override { return valleyValue(x, a_, b_); }

  Vector gradient(const Vector& x) const override { return valleyGradient(x, a_, b_); }

  Matrix hessian(const Vector& x) const override {
    Matrix H = hessianDiagonal(x).asDiagonal();
    for (Index i = 0; i + 1 < dimension_; ++i) H(i, i + 1) = H(i + 1, i) = coupling(x, i);
    return H;
  }

  Vector hessianTimes(const Vector& x, const Vector& v) const override {
    Vector product = hessianDiagonal(x).cwiseProduct(v);
    for (Index i = 0; i + 1 < dimension_; ++i) {
      product[i] += coupling(x, i) * v[i + 1];
      product[i + 1] += coupling(x, i) * v[i];
    }
    return product;
  }

  Vector hessianDiagonal(const Vector& x) const override {
    Vector diagonal = Vector::Zero(dimension_);
    for (Index i = 0; i + 1 < dimension_; ++i) {
      diagonal[i] += a_ * (12 * square(x[i]) - 4 * x[i + 1]) + 2 * b_;
      diagonal[i + 1] += 2 * a_;
    }
    return diagonal;
  }

  bool hasHessianProduct() const override { return true; }

  std::optional<Complex> complexValue(const ComplexVector& x) const override {
    Complex sum = 0;
    for (Index i = 0; i + 1 < dimension_; ++i) {
      const Complex residual = x[i + 1] - x[i] * x[i];
      sum += a_ * residual * residual + b_ * (1.0 - x[i]) * (1.0 - x[i]);
    }
    return sum;
  }

  void writeFacts(Writer& out) const override {
    out.field("minimizer", Vector(Vector::Ones(dimension_)));
    out.field("minimum", 0);
  }

 private:
  /// The Hessian is tridiagonal, and this is its entry (i, i + 1).
  double coupling(const Vector& x, Index i) const { return -4 * a_ * x[i]; }

  Index dimension_;
  double a_;
  double b_;
};

}  // namespace

ProblemEntry logSumExpEntry() {
  return {.key = "builtin",
          .name = "log-sum-exp",
          .label = "Log-sum-exp",
          .options = {},
          .make = [](const Settings&, std::optional<Index>) -> std::unique_ptr<Problem> {
            return std::make_unique<LogSumExp>();
          }};
}

ProblemEntry valleyEntry() {
  return {.key = "builtin",
          .name = "valley",
          .label = "Curved valley",
          .options = {},
          .make = [](const Settings&, std::optional<Index>) -> std::unique_ptr<Problem> {
            return std::make_unique<Rosenbrock>(2, 0.5, 0.5);
          }};
}

ProblemEntry rosenbrockEntry() {
  return {.key = "builtin",
          .name = "rosenbrock",
          .label = "Rosenbrock",
          .options = {},
          .make = [](const Settings&, std::optional<Index> dimension) -> std::unique_ptr<Problem> {
            return std::make_unique<Rosenbrock>(std::max<Index>(2, dimension.value_or(2)), 100, 1);
          }};
}

}  // namespace descent
