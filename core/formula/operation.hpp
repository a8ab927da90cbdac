#pragma once

#include "base/types.hpp"

namespace descent::formula {

/// The elementary steps that every formula is made of.
enum class Op {
  // No operand
  input,
  constant,
  // Two operands
  add,
  subtract,
  multiply,
  divide,
  power,
  fixedPower,  ///< the exponent is a constant
  wholePower,  ///< the exponent is a small whole constant, so multiplying is enough
  logBase,
  max,
  ramp,  ///< max with a constant second operand, which wins a tie
  min,
  hypot,
  atan2,
  // One operand
  negate,
  identity,
  nonNegative,  ///< the operand itself, but undefined below zero
  abs,
  sign,
  sqrt,
  cbrt,
  exp,
  expm1,
  log,
  log1p,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
  erf,
  sigmoid,
};

inline int operandCount(Op op) {
  return op < Op::add ? 0 : op < Op::negate ? 2 : 1;
}

/// The first and second derivatives of an operation with respect to its operands a and b.
struct Partials {
  double a = 0;
  double aa = 0;
  double b = 0;
  double ab = 0;
  double bb = 0;
};

/// NaN outside the operation's domain, poles included, and whenever an operand is NaN.
double apply(Op op, double a, double b);

/// `value` is `apply(op, a, b)`.
Partials partials(Op op, double a, double b, double value);

/// The analytic continuation from the real axis, with an imaginary part that stays accurate however
/// small it is. At a kink, the real parts choose the branch.
Complex apply(Op op, Complex a, Complex b);

/// A product in which zero beats infinity and NaN: what does not move the result passes on no
/// slope, however steep it is.
inline double chain(double a, double b) {
  return a == 0 || b == 0 ? 0 : a * b;
}

template <class Number>
Number raise(Number base, int exponent) {
  Number result = 1;
  for (int left = std::abs(exponent); left > 0; left /= 2) {
    if (left % 2 == 1) result *= base;
    base *= base;
  }
  return exponent < 0 ? Number(1) / result : result;
}

}  // namespace descent::formula
