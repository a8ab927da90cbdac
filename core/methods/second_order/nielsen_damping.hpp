#pragma once

#include "methods/second_order/damping_rule.hpp"

namespace descent {

/// μ changes smoothly with the ratio, and rises ever faster after failures (Nielsen, 1999).
class NielsenDamping final : public DampingRule {
 public:
  /// A μ of zero stands for none given.
  double begin(const DampedModel& model, double mu) override {
    growth_ = 2;
    return model.visibleDamping(mu > 0 ? mu : model.firstDamping());
  }

  bool accepts(double ratio) const override { return ratio > 1e-4; }

  double afterSuccess(double mu, double ratio) override {
    return mu * std::max(1.0 / 3, 1 - std::pow(2 * ratio - 1, 3));
  }

  double afterFailure(double mu) override {
    mu *= growth_;
    growth_ *= 2;
    return mu;
  }

 private:
  double growth_ = 2;
};

}  // namespace descent
