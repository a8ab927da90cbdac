#pragma once

#include "problems/linear_model.hpp"

namespace descent {

/// A linear model of two classes: a loss on each margin yᵢ(wᵀxᵢ + b), with yᵢ = ±1, plus λ‖w‖².
class Classifier : public LinearModel {
 public:
  /// Refuses labels other than 0 and 1, or −1 and +1.
  explicit Classifier(const Settings& settings);
  explicit Classifier(ModelData data);

  /// A model with the same loss on other data.
  virtual std::unique_ptr<Classifier> onData(ModelData data) const = 0;

  double value(const Vector& x) const override;
  Vector gradient(const Vector& x) const override;
  void sampleLine(const Vector& origin, const Vector& step,
                  std::span<double> values) const override;

  /// The labels as ±1.
  const Vector& signs() const { return signs_; }
  Vector margins(const Vector& x) const { return predictions(x).cwiseProduct(signs_); }
  double penalty() const { return lambda().value_or(0); }

 protected:
  /// ∇f(x), given the slopes of the cases' losses there.
  Vector gradientFrom(const Vector& slopes, const Vector& x) const;

 private:
  Vector signs_;
};

}  // namespace descent
