#include "options/metric.hpp"

#include "base/text.hpp"

namespace descent {

std::optional<Metric> readMetric(const Field& field, Index dimension) {
  if (!field.given()) return std::nullopt;
  const Matrix P = field.matrix();
  if (P.rows() != dimension || P.cols() != dimension) {
    field.refuse("must have " + counted(dimension, "row") + " and as many columns, but has " +
                 counted(P.rows(), "row") + " and " + counted(P.cols(), "column"));
  }
  if (!P.isApprox(P.transpose(), 1e-9)) field.refuse("must be symmetric");
  std::optional<PositiveDefinite> factors = PositiveDefinite::factorize(P);
  if (!factors) field.refuse("must be positive definite, but has an eigenvalue of zero or less");
  return Metric{P, *std::move(factors)};
}

}  // namespace descent
