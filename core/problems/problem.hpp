#pragma once

#include <optional>
#include <span>

#include "base/writer.hpp"
#include "problems/box.hpp"

namespace descent {

/// The value at a point, with a bound on how far above the minimum it is, relative to the
/// problem's scale.
struct Certificate {
  double f;
  double gap;
};

/// A function to minimize. It is NaN outside its domain, and holds no state of any run.
class Problem {
 public:
  virtual ~Problem() = default;

  virtual Index dimension() const = 0;
  virtual double value(const Vector& x) const = 0;
  /// At a kink, a subgradient.
  virtual Vector gradient(const Vector& x) const = 0;
  virtual Matrix hessian(const Vector& x) const = 0;
  /// f continued to complex points, for the complex step. Nothing if the problem cannot do that.
  virtual std::optional<Complex> complexValue(const ComplexVector& x) const {
    if (!isQuadratic()) return std::nullopt;
    // A quadratic equals its Taylor series: f(u + iv) = f(u) − ½vᵀHv + i·gᵀv.
    const Vector u = x.real();
    const Vector v = x.imag();
    return Complex(value(u) - v.dot(hessianTimes(u, v)) / 2, gradient(u).dot(v));
  }

  /// ∇²f(x)·v
  virtual Vector hessianTimes(const Vector& x, const Vector& v) const { return hessian(x) * v; }
  virtual Vector hessianDiagonal(const Vector& x) const { return hessian(x).diagonal(); }
  /// Whether those two are overridden to do without the whole Hessian.
  virtual bool isMatrixFree() const { return false; }
  /// Whether the Hessian is the same everywhere.
  virtual bool isQuadratic() const { return false; }
  /// Whether f is known to curve up everywhere, so that a stationary point is the minimum.
  virtual bool isStrictlyConvex() const { return false; }

  /// L: a bound on the curvature in every direction and at every point, if one is known.
  virtual std::optional<double> curvatureBound() const;

  /// Fills `values[i]` with f(origin + i·step), for plots.
  virtual void sampleLine(const Vector& origin, const Vector& step,
                          std::span<double> values) const {
    Vector x(origin.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      x = origin + static_cast<double>(i) * step;
      values[i] = value(x);
    }
  }

  /// A smooth problem is judged by its gradient, any other by `certify`.
  virtual bool isSmooth() const { return true; }
  virtual Certificate certify(const Vector& x) const { return {value(x), infinity}; }

  /// A proof in words that f has no minimizer in the box, or nothing. x is where a run ended.
  virtual std::string_view whyNoMinimizer(const Box& /*box*/, const Vector& /*x*/) const {
    return {};
  }

  virtual bool startsAtZero() const { return false; }
  /// Whether this is a model given without its λ, as only a path may be.
  virtual bool lacksLambda() const { return false; }

  /// What theory knows, for figures to mark: `minimizer`, `minimum`, the bounds `m` and `L` on the
  /// curvature, `lambdaMax`.
  virtual void writeFacts(Writer& /*out*/) const {}
  /// Fields that a result adds to x, such as a model's weights.
  virtual void writeSolution(const Vector& /*x*/, Writer& /*out*/) const {}
};

}  // namespace descent
