#pragma once

#include "problems/problem.hpp"

namespace descent {

/// Residuals near a point: r(x + p) ≈ r + Jp.
struct Linearization {
  Vector r;
  Matrix J;

  Vector gradient() const { return 2 * J.transpose() * r; }
};

/// f = ‖r(x)‖², for methods that can use the residuals one by one.
class SumOfSquares : public Problem {
 public:
  virtual Vector residuals(const Vector& x) const = 0;
  virtual ComplexVector complexResiduals(const ComplexVector& x) const = 0;
  virtual Linearization linearize(const Vector& x) const = 0;
  /// How far rounding may move f where the residuals are r.
  virtual double roundingError(const Vector& r) const = 0;

  const SumOfSquares* sumOfSquares() const override { return this; }
  double value(const Vector& x) const override { return residuals(x).squaredNorm(); }
  Vector gradient(const Vector& x) const override { return linearize(x).gradient(); }
  std::optional<Complex> complexValue(const ComplexVector& x) const override {
    return complexResiduals(x).array().square().sum();
  }
};

}  // namespace descent
