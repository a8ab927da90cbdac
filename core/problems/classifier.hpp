#pragma once

#include "problems/linear_model.hpp"

namespace descent {

/// σ(z) = 1/(1 + e⁻ᶻ). If the exponential overflows, the result is rightly 0.
inline double sigmoid(double z) {
  return 1 / (1 + std::exp(-z));
}

enum class MarginLoss { logistic, hinge };

/// A linear model of two classes: a loss on each margin yᵢ(wᵀxᵢ + b), with yᵢ = ±1, plus λ‖w‖².
class Classifier : public LinearModel {
 public:
  /// Refuses labels other than 0 and 1, or −1 and +1.
  explicit Classifier(const Settings& settings);
  explicit Classifier(ModelData data);

  const Classifier* classifier() const override { return this; }
  virtual MarginLoss marginLoss() const = 0;

  double value(const Vector& x) const override;
  Vector gradient(const Vector& x) const override;
  void sampleLine(const Vector& origin, const Vector& step,
                  std::span<double> values) const override;

  /// The labels as ±1.
  const Vector& signs() const { return signs_; }
  Vector margins(const Vector& x) const { return predictions(x).cwiseProduct(signs_); }

 protected:
  /// ∇f(x), given the slopes of the cases' losses there.
  Vector gradientFrom(const Vector& slopes, const Vector& x) const;

 private:
  Vector signs_;
};

}  // namespace descent
