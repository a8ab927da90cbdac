// The operations just off the real axis, for the complex step. Standard libraries may compute the
// inverse functions and powers through logarithms that round a tiny imaginary part away, so those
// are written out here.

#include <cmath>
#include <numbers>

#include "formula/operation.hpp"

namespace descent::formula {
namespace {

constexpr Complex imaginaryUnit(0, 1);

Complex complexPower(Complex a, Complex b) {
  if (a == 0.0) return b == 0.0 ? 1 : 0;
  if (a.real() >= 0 || b.imag() != 0) return std::exp(b * std::log(a));
  return std::pow(-1.0, b.real()) * std::exp(b * std::log(-a));
}

/// Kahan, "Branch cuts for complex elementary functions" (1987).
Complex complexAsin(Complex z) {
  const Complex below = std::sqrt(1.0 - z);
  const Complex above = std::sqrt(1.0 + z);
  return {std::atan2(z.real(), (below * above).real()),
          std::asinh((std::conj(below) * above).imag())};
}

Complex complexAtan(Complex z) {
  const double x = z.real();
  const double y = z.imag();
  return {std::atan2(2 * x, 1 - x * x - y * y) / 2,
          std::log1p(4 * y / (x * x + square(y - 1))) / 4};
}

/// The real angle, plus the turn from the real point to the complex one.
Complex complexAtan2(Complex a, Complex b) {
  return std::atan2(a.real(), b.real()) +
         complexAtan((a * b.real() - b * a.real()) / (b * b.real() + a * a.real()));
}

/// Integrates erf′ up from the real axis by Simpson's rule, whose error is of fifth order.
Complex complexErf(Complex z) {
  const auto slope = [&z](double share) {
    const Complex t(z.real(), share * z.imag());
    return 2 * std::numbers::inv_sqrtpi * std::exp(-t * t);
  };
  return std::erf(z.real()) + Complex(0, z.imag() / 6) * (slope(0) + 4.0 * slope(0.5) + slope(1));
}

Complex complexSigmoid(Complex z) {
  return z.real() > 0 ? 1.0 / (1.0 + std::exp(-z)) : std::exp(z) / (1.0 + std::exp(z));
}

Complex complexTanh(Complex z) {
  return z.real() > 0 ? 1.0 - 2.0 * complexSigmoid(-2.0 * z) : 2.0 * complexSigmoid(2.0 * z) - 1.0;
}

Complex chosen(Complex a, Complex b, double real) {
  return a.real() == b.real() ? (a + b) / 2.0 : a.real() == real ? a : b;
}

}  // namespace

Complex apply(Op op, Complex a, Complex b) {
  const double real = apply(op, a.real(), b.real());
  if (std::isnan(real)) return {notANumber, notANumber};
  if (std::isinf(real) || (a.imag() == 0 && b.imag() == 0)) return real;
  const Complex i = imaginaryUnit;
  // clang-format off
  switch (op) {
    case Op::input:
    case Op::constant:
    case Op::identity:
    case Op::nonNegative: return a;
    case Op::add:         return a + b;
    case Op::subtract:    return a - b;
    case Op::multiply:    return a * b;
    case Op::divide:      return a / b;
    case Op::power:
    case Op::fixedPower:  return complexPower(a, b);
    case Op::wholePower:  return raise(a, static_cast<int>(b.real()));
    case Op::logBase:     return std::log(a) / std::log(b);
    case Op::max:
    case Op::min:         return chosen(a, b, real);
    case Op::ramp:        return a.real() > b.real() ? a : b;
    case Op::hypot:       return real == 0 ? 0 : std::sqrt(a * a + b * b);
    case Op::atan2:       return complexAtan2(a, b);
    case Op::negate:      return -a;
    case Op::abs:         return sign(a.real()) * a;
    case Op::sign:        return real;
    case Op::sqrt:        return std::sqrt(a);
    case Op::cbrt:        return real < 0 ? -complexPower(-a, 1.0 / 3) : complexPower(a, 1.0 / 3);
    case Op::exp:         return std::exp(a);
    case Op::expm1:       return 2.0 * std::exp(a / 2.0) * std::sinh(a / 2.0);
    case Op::log:         return std::log(a);
    case Op::log1p:       return std::log(1.0 + a);
    case Op::sin:         return std::sin(a);
    case Op::cos:         return std::cos(a);
    case Op::tan:         return std::sin(a) / std::cos(a);
    case Op::asin:        return complexAsin(a);
    case Op::acos:        return std::numbers::pi / 2 - complexAsin(a);
    case Op::atan:        return complexAtan(a);
    case Op::sinh:        return std::sinh(a);
    case Op::cosh:        return std::cosh(a);
    case Op::tanh:        return complexTanh(a);
    case Op::asinh:       return i * complexAsin(-i * a);
    case Op::acosh:       return std::log(a + std::sqrt(a - 1.0) * std::sqrt(a + 1.0));
    case Op::atanh:       return (std::log(1.0 + a) - std::log(1.0 - a)) / 2.0;
    case Op::erf:         return complexErf(a);
    case Op::sigmoid:     return complexSigmoid(a);
  }
  // clang-format on
  return real;
}

}  // namespace descent::formula
