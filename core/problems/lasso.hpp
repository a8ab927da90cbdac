#pragma once

#include "problems/squared_loss.hpp"
#include "spec/entries.hpp"

namespace descent {

/// soft(t, λ) = sign(t)·max(|t| − λ, 0)
inline double softThreshold(double t, double threshold) {
  return std::abs(t) <= threshold ? 0 : t - std::copysign(threshold, t);
}

inline Vector softThreshold(Vector t, const Vector& thresholds) {
  for (Index j = 0; j < t.size(); ++j) t[j] = softThreshold(t[j], thresholds[j]);
  return t;
}

/// Squared loss + λ‖w‖₁
class Lasso final : public SquaredLossModel {
 public:
  using SquaredLossModel::SquaredLossModel;

  double value(const Vector& x) const override;
  Vector gradient(const Vector& x) const override;
  Matrix hessian(const Vector& /*x*/) const override { return lossHessian(); }

  double penaltyOn(const Vector& w) const override { return penalty() * w.lpNorm<1>(); }
  Vector penaltyGradient(const Vector& w) const override { return penalty() * w.cwiseSign(); }
  /// A kink has none. As a scale for steps, this is λ over the largest weight that could pay off.
  double penaltyCurvature() const override;

  bool isSmooth() const override { return false; }
  Certificate certify(const Vector& x) const override { return certifyAt(penalty(), x); }
  /// The duality gap at any λ, over the objective at w = 0.
  Certificate certifyAt(double lambda, const Vector& x) const;
  /// The same for w at its best intercept, given its correlations and its loss.
  Certificate certifyFrom(double lambda, const Vector& w, const Vector& pull, double fit) const;

  void writeFacts(Writer& out) const override;

  /// The smallest λ at which every weight is zero.
  double lambdaMax() const { return lambdaMax_; }
  /// The problem's λ. A path, which needs none, starts from λmax.
  double penalty() const { return lambda().value_or(lambdaMax_); }
  /// aⱼ: the loss's second derivative along each weight.
  const Vector& curvatures() const { return curvatures_; }
  /// How hard the residuals pull on each weight: minus the loss's gradient.
  Vector correlations(const Vector& residual) const;
  const Vector& correlationsAtZero() const { return correlationsAtZero_; }

 private:
  Vector curvatures_ = 2 * lossScale() * squaredNorms();
  Vector correlationsAtZero_ = correlations(target());
  double lambdaMax_ = correlationsAtZero_.lpNorm<Eigen::Infinity>();
};

inline constexpr Needs lassoModel{"the lasso model", [](const Problem& problem) {
                                    return dynamic_cast<const Lasso*>(&problem) != nullptr;
                                  }};

}  // namespace descent
