#include "problems/problem.hpp"

#include "base/linear_algebra.hpp"

namespace descent {

// A quadratic equals its Taylor series: f(u + iv) = f(u) − ½vᵀHv + i·gᵀv.
std::optional<Complex> Problem::complexValue(const ComplexVector& x) const {
  if (!isQuadratic()) return std::nullopt;
  const Vector u = x.real();
  const Vector v = x.imag();
  return Complex(value(u) - v.dot(hessianTimes(u, v)) / 2, gradient(u).dot(v));
}

void Problem::sampleLine(const Vector& origin, const Vector& step, std::span<double> values) const {
  Vector x(origin.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    x = origin + static_cast<double>(i) * step;
    values[i] = value(x);
  }
}

std::optional<double> Problem::curvatureBound() const {
  constexpr Index largestCheapSpectrum = 200;
  if (!isQuadratic() || dimension() > largestCheapSpectrum) return std::nullopt;
  const Matrix H = hessian(Vector::Zero(dimension()));
  if (!H.allFinite()) return std::nullopt;
  const double L = spectrum(H).values.maxCoeff();
  return std::isnormal(L) && L > 0 ? std::optional(L) : std::nullopt;
}

}  // namespace descent
