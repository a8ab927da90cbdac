#include "formula/operation.hpp"

#include <cmath>
#include <numbers>

namespace descent::formula {
namespace {

double logarithm(double a, double base) {
  if (a <= 0 || base <= 0 || base == 1) return notANumber;
  if (base == 10) return std::log10(a);
  return base == 2 ? std::log2(a) : std::log(a) / std::log(base);
}

Partials powerPartials(double a, double b, double value) {
  const double logA = std::log(a);
  const double lowered = std::pow(a, b - 1);
  return {.a = chain(b, lowered),
          .aa = chain(b * (b - 1), std::pow(a, b - 2)),
          .b = chain(value, logA),
          .ab = chain(lowered, 1 + b * logA),
          .bb = chain(value, square(logA))};
}

Partials logBasePartials(double a, double b, double value) {
  const double logB = std::log(b);
  return {.a = 1 / (a * logB),
          .aa = -1 / (a * a * logB),
          .b = -value / (b * logB),
          .ab = -1 / (a * b * square(logB)),
          .bb = value * (2 + logB) / square(b * logB)};
}

/// For max and min: the chosen operand has the whole slope, and a tie shares it.
Partials choicePartials(double a, double b, double value) {
  const double share = a == b ? 0.5 : value == a ? 1 : 0;
  return {.a = share, .b = 1 - share};
}

Partials hypotPartials(double a, double b, double value) {
  if (value == 0) return {.aa = infinity, .bb = infinity};
  const double c = a / value;
  const double s = b / value;
  return {.a = c, .aa = s * s / value, .b = s, .ab = -c * s / value, .bb = c * c / value};
}

Partials anglePartials(double a, double b) {
  const double da = b / (a * a + b * b);
  const double db = -a / (a * a + b * b);
  return {.a = da, .aa = 2 * da * db, .b = db, .ab = db * db - da * da, .bb = -2 * da * db};
}

/// For the inverse functions, whose second derivative is a multiple of a power of the first.
Partials withCube(double slope, double factor) {
  return {slope, factor * slope * slope * slope};
}

Partials withSquare(double slope, double factor) {
  return {slope, factor * slope * slope};
}

}  // namespace

double apply(Op op, double a, double b) {
  if (std::isnan(a) || std::isnan(b)) return notANumber;
  // clang-format off
  switch (op) {
    case Op::input:
    case Op::constant:
    case Op::identity:    return a;
    case Op::add:         return a + b;
    case Op::subtract:    return a - b;
    case Op::multiply:    return a * b;
    case Op::divide:      return b == 0 ? notANumber : a / b;
    case Op::power:
    case Op::fixedPower:  return a == 0 && b < 0 ? notANumber : std::pow(a, b);
    case Op::wholePower:  return raise(a, static_cast<int>(b));
    case Op::logBase:     return logarithm(a, b);
    case Op::max:
    case Op::ramp:        return std::max(a, b);
    case Op::min:         return std::min(a, b);
    case Op::hypot:       return std::hypot(a, b);
    case Op::atan2:       return std::atan2(a, b);
    case Op::negate:      return -a;
    case Op::nonNegative: return a < 0 ? notANumber : a;
    case Op::abs:         return std::abs(a);
    case Op::sign:        return sign(a);
    case Op::sqrt:        return std::sqrt(a);
    case Op::cbrt:        return std::cbrt(a);
    case Op::exp:         return std::exp(a);
    case Op::expm1:       return std::expm1(a);
    case Op::log:         return a <= 0 ? notANumber : std::log(a);
    case Op::log1p:       return a <= -1 ? notANumber : std::log1p(a);
    case Op::sin:         return std::sin(a);
    case Op::cos:         return std::cos(a);
    case Op::tan:         return std::tan(a);
    case Op::asin:        return std::asin(a);
    case Op::acos:        return std::acos(a);
    case Op::atan:        return std::atan(a);
    case Op::sinh:        return std::sinh(a);
    case Op::cosh:        return std::cosh(a);
    case Op::tanh:        return std::tanh(a);
    case Op::asinh:       return std::asinh(a);
    case Op::acosh:       return std::acosh(a);
    case Op::atanh:       return std::abs(a) >= 1 ? notANumber : std::atanh(a);
    case Op::erf:         return std::erf(a);
    case Op::sigmoid:     return 1 / (1 + std::exp(-a));
  }
  // clang-format on
  return notANumber;
}

Partials partials(Op op, double a, double b, double value) {
  const double v = value;
  // clang-format off
  switch (op) {
    case Op::input:
    case Op::constant:
    case Op::sign:        return {};
    case Op::add:         return {.a = 1, .b = 1};
    case Op::subtract:    return {.a = 1, .b = -1};
    case Op::multiply:    return {.a = b, .b = a, .ab = 1};
    case Op::divide:      return {.a = 1 / b, .b = -v / b, .ab = -1 / b / b, .bb = 2 * v / b / b};
    case Op::power:       return powerPartials(a, b, v);
    case Op::fixedPower:  return {chain(b, std::pow(a, b - 1)),
                                  chain(b * (b - 1), std::pow(a, b - 2))};
    case Op::wholePower:  return {b * raise(a, static_cast<int>(b) - 1),
                                  b * (b - 1) * raise(a, static_cast<int>(b) - 2)};
    case Op::logBase:     return logBasePartials(a, b, v);
    case Op::max:
    case Op::min:         return choicePartials(a, b, v);
    case Op::ramp:        return {a > b ? 1.0 : 0.0};
    case Op::hypot:       return hypotPartials(a, b, v);
    case Op::atan2:       return anglePartials(a, b);
    case Op::negate:      return {-1};
    case Op::identity:
    case Op::nonNegative: return {1};
    case Op::abs:         return {sign(a)};
    case Op::sqrt:        return withCube(0.5 / std::abs(v), -2);  // the root of −0 is −0
    case Op::cbrt:        return {1 / (3 * v * v), -2 / (9 * a * v * v)};
    case Op::exp:         return {v, v};
    case Op::expm1:       return {std::exp(a), std::exp(a)};
    case Op::log:         return withSquare(1 / a, -1);
    case Op::log1p:       return withSquare(1 / (1 + a), -1);
    case Op::sin:         return {std::cos(a), -v};
    case Op::cos:         return {-std::sin(a), -v};
    case Op::tan:         return {1 + v * v, 2 * v * (1 + v * v)};
    case Op::asin:        return withCube(1 / std::sqrt((1 - a) * (1 + a)), a);
    case Op::acos:        return withCube(-1 / std::sqrt((1 - a) * (1 + a)), a);
    case Op::atan:        return withSquare(1 / (1 + a * a), -2 * a);
    case Op::sinh:        return {std::cosh(a), v};
    case Op::cosh:        return {std::sinh(a), v};
    case Op::asinh:       return withCube(1 / std::hypot(1.0, a), -a);
    case Op::acosh:       return withCube(1 / std::sqrt((a - 1) * (a + 1)), -a);
    case Op::atanh:       return withSquare(1 / ((1 - a) * (1 + a)), 2 * a);
    // clang-format on
    case Op::tanh: {
      const double slope = 1 / square(std::cosh(a));  // 1 − v² would cancel in the tails
      return {slope, -2 * v * slope};
    }
    case Op::erf: {
      const double slope = 2 * std::numbers::inv_sqrtpi * std::exp(-a * a);
      return {slope, chain(-2 * a, slope)};
    }
    case Op::sigmoid: {
      const double slope = v / (1 + std::exp(a));
      return {slope, slope * (1 - 2 * v)};
    }
  }
  return {};
}

}  // namespace descent::formula
