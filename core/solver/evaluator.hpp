#pragma once

#include "problems/sum_of_squares.hpp"
#include "solver/differences.hpp"

namespace descent {

/// Several matrices of this side fit in a browser's memory, and factorize in seconds.
inline constexpr Index largestDenseHessian = 2000;

struct Evaluations {
  long long value = 0;
  long long gradient = 0;
  long long hessian = 0;

  DESCENT_FIELDS(value, gradient, hessian)
};

/// The spec's `derivatives`. The step belongs to the gradient if that is estimated, and otherwise
/// to the Hessian.
struct DerivativeRules {
  Scheme gradient = Scheme::exact;
  Scheme hessian = Scheme::exact;
  std::optional<double> step;
};

/// Gets values and derivatives from a problem, exactly or by estimates. It counts what the problem
/// was really asked for, so a gradient by differences counts as the values that it took.
class Evaluator {
 public:
  Evaluator(const Problem& problem, const Box& box, DerivativeRules rules, Evaluations& counts);

  const DerivativeRules& rules() const { return rules_; }

  double value(const Vector& x);
  Vector gradient(const Vector& x);
  Matrix hessian(const Vector& x);
  Vector hessianTimes(const Vector& x, const Vector& v);
  Vector hessianDiagonal(const Vector& x);
  /// For a sum of squares. It is free where the last gradient was taken.
  const Linearization& linearize(const Vector& x);
  /// The residuals of a sum of squares, or else f alone. Differences are taken of these.
  Vector outputs(const Vector& x);

 private:
  Vector rememberedOutputs(const Vector& x);
  Matrix estimateJacobian(const Vector& x, const Differences& differences);
  Differences gradientDifferences() const;

  /// Differences of the gradient, and the gradient that they should be taken of.
  Differences hessianDifferences() const;
  Vector gradientForHessian(const Vector& x);
  Vector rememberedGradient(const Vector& x);
  bool differencesTwice() const;

  /// A result, with the point that it belongs to.
  template <class Result>
  struct Memory {
    Vector x;
    Result result;

    bool isAt(const Vector& point) const { return x.size() > 0 && x == point; }
  };

  const Problem& problem_;
  const SumOfSquares* squares_;  ///< the same problem, if it is one
  const Box& box_;
  DerivativeRules rules_;
  Evaluations& counts_;
  Memory<Vector> outputs_;
  Memory<Vector> gradient_;
  Memory<Linearization> linearization_;
};

}  // namespace descent
