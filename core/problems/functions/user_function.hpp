#pragma once

#include <utility>

#include "descent/callbacks.hpp"
#include "problems/problem.hpp"

namespace descent {

/// A function that the caller wrote in C++ or JavaScript. It may throw anything.
class UserFunction final : public Problem {
 public:
  UserFunction(detail::Callbacks callbacks, Index dimension)
      : callbacks_(std::move(callbacks)), dimension_(dimension) {}

  Index dimension() const override { return dimension_; }
  bool isUserDefined() const override { return true; }
  bool hasGradient() const override { return static_cast<bool>(callbacks_.gradient); }
  bool hasHessian() const override { return static_cast<bool>(callbacks_.hessian); }
  /// Without a Hessian, a product is a difference of two gradients.
  bool hasHessianProduct() const override { return !hasHessian(); }

  double value(const Vector& x) const override { return callbacks_.value(spanOf(x)); }

  Vector gradient(const Vector& x) const override {
    Vector g(dimension_);
    callbacks_.gradient(spanOf(x), {g.data(), g.data() + g.size()});
    return g;
  }

  Matrix hessian(const Vector& x) const override {
    Matrix H(dimension_, dimension_);
    callbacks_.hessian(spanOf(x), {H.data(), H.data() + H.size()});
    return (H + H.transpose()) / 2;  // some factorizations read only one triangle
  }

 private:
  static std::span<const double> spanOf(const Vector& x) { return {x.data(), x.data() + x.size()}; }

  detail::Callbacks callbacks_;
  Index dimension_;
};

}  // namespace descent
