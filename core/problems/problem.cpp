#include "problems/problem.hpp"

#include "base/linear_algebra.hpp"

namespace descent {

std::optional<double> Problem::curvatureBound() const {
  constexpr Index largestCheapSpectrum = 200;
  if (!isQuadratic() || dimension() > largestCheapSpectrum) return std::nullopt;
  const Matrix H = hessian(Vector::Zero(dimension()));
  if (!H.allFinite()) return std::nullopt;
  const double L = spectrum(H).values.maxCoeff();
  return std::isnormal(L) && L > 0 ? std::optional(L) : std::nullopt;
}

}  // namespace descent
