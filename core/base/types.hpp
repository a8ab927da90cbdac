#pragma once

#include <Eigen/Core>
#include <complex>
#include <limits>

namespace descent {

using Index = Eigen::Index;
using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;
using Complex = std::complex<double>;
using ComplexVector = Eigen::VectorXcd;

inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();

inline double square(double value) {
  return value * value;
}

inline double sign(double value) {
  return value == 0 ? 0 : std::copysign(1.0, value);
}

}  // namespace descent
