#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/writer.hpp"
#include "problems/box.hpp"

namespace descent {

class Classifier;
class Composite;
class DualityGap;
class FiniteSum;
class LeastSquares;
class LinearModel;
class SumOfSquares;

/// A function to minimize. It is NaN outside its domain, and holds no state of any run.
///
/// Every problem has values. A method asks for anything more as a capability, and never for the
/// problem's class.
class Problem {
 public:
  virtual ~Problem() = default;

  virtual Index dimension() const = 0;
  /// What messages call a variable.
  virtual std::string variableName(Index i) const { return "variable " + std::to_string(i + 1); }
  virtual double value(const Vector& x) const = 0;

  // Derivatives. Those that a problem lacks are never asked for: differences stand in for them.

  virtual bool isSmooth() const { return true; }
  virtual bool hasGradient() const { return true; }
  /// At a kink, a subgradient.
  virtual Vector gradient(const Vector& x) const = 0;

  virtual bool hasHessian() const { return true; }
  virtual Matrix hessian(const Vector& x) const = 0;

  /// Whether ∇²f(x)·v and the Hessian's diagonal can be had without the whole matrix.
  virtual bool hasHessianProduct() const { return false; }
  virtual Vector hessianTimes(const Vector& x, const Vector& v) const { return hessian(x) * v; }
  virtual Vector hessianDiagonal(const Vector& x) const { return hessian(x).diagonal(); }

  /// f continued to complex points, for the complex step. Nothing if the problem cannot do that.
  virtual std::optional<Complex> complexValue(const ComplexVector& x) const;

  // Structure. Each is null unless the problem has it.

  /// f = ‖r(x)‖²
  virtual const SumOfSquares* sumOfSquares() const { return nullptr; }
  /// f = Σ fᵢ(x)
  virtual const FiniteSum* finiteSum() const { return nullptr; }
  /// f = a smooth part + a part with a proximal operator
  virtual const Composite* composite() const { return nullptr; }
  /// A bound on f(x) − f*
  virtual const DualityGap* dualityGap() const { return nullptr; }
  /// f = Σ loss(wᵀxᵢ + b) + penalty(w); the same with squared loss; and with a loss on the margin
  virtual const LinearModel* linearModel() const { return nullptr; }
  virtual const LeastSquares* leastSquares() const { return nullptr; }
  virtual const Classifier* classifier() const { return nullptr; }

  // What is known in advance.

  /// Whether the Hessian is known to be the same everywhere.
  virtual bool isQuadratic() const { return false; }
  /// Whether f is known to curve up everywhere, so that a stationary point is the minimum.
  virtual bool isStrictlyConvex() const { return false; }
  /// L: a bound on the curvature in every direction and at every point, if one is known.
  virtual std::optional<double> curvatureBound() const;
  /// A proof in words that f has no minimizer in the box, or nothing. x is where a run ended.
  virtual std::string_view whyNoMinimizer(const Box& /*box*/, const Vector& /*x*/) const {
    return {};
  }

  /// Sentences on why f or its gradient is undefined at the start x, if the problem can tell.
  virtual std::string whyUndefinedAtStart(const Vector& /*x*/) const { return {}; }

  /// Whether f is the caller's own code. Every call then counts, and none is made for display.
  virtual bool isUserDefined() const { return false; }
  virtual bool startsAtZero() const { return false; }
  /// Whether this is a model given without its λ, as only a path may be.
  virtual bool lacksLambda() const { return false; }

  // For figures.

  /// Fills `values[i]` with f(origin + i·step).
  virtual void sampleLine(const Vector& origin, const Vector& step, std::span<double> values) const;
  /// What theory knows: `minimizer`, `minimum`, the bounds `m` and `L` on the curvature,
  /// `lambdaMax`.
  virtual void writeFacts(Writer& /*out*/) const {}
};

/// Whether f measures a misfit to data, so that it is never negative and has no arbitrary offset.
inline bool isLoss(const Problem& problem) {
  return problem.sumOfSquares() != nullptr || problem.linearModel() != nullptr;
}

}  // namespace descent
