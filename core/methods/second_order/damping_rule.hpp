#pragma once

#include "methods/second_order/damped_model.hpp"

namespace descent {

/// How Levenberg-Marquardt steers its damping μ by the ratio ρ of actual to predicted decrease.
class DampingRule {
 public:
  virtual ~DampingRule() = default;

  /// The μ to try first on a new model.
  virtual double begin(const DampedModel& /*model*/, double mu) { return mu; }
  virtual bool accepts(double ratio) const = 0;
  virtual double afterSuccess(double mu, double ratio) = 0;
  virtual double afterFailure(double mu) = 0;
};

}  // namespace descent
