#include "problems/standard_errors.hpp"

#include <vector>

#include "base/linear_algebra.hpp"

namespace descent {

Vector standardErrors(const SumOfSquares& problem, const Vector& x, const Box& box) {
  Linearization local = problem.linearize(x);
  std::vector<Index> held;
  for (Index j = 0; j < x.size(); ++j) {
    if (box.touches(x, j)) held.push_back(j);
  }
  for (const Index j : held) local.J.col(j).setZero();
  if (!local.r.allFinite() || !local.J.allFinite()) return Vector::Constant(x.size(), notANumber);

  auto [errors, rank] = leastSquaresSpread(local.J);
  const auto degreesOfFreedom = static_cast<double>(local.r.size() - rank);
  const double s = local.r.stableNorm() / std::sqrt(degreesOfFreedom);
  for (double& error : errors) {
    error = degreesOfFreedom > 0 && std::isfinite(error) ? s * error : infinity;
  }
  for (const Index j : held) errors[j] = notANumber;
  return errors;
}

}  // namespace descent
