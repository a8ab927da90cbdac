#pragma once

#include "problems/duality_gap.hpp"
#include "problems/linear_model.hpp"

namespace descent {

/// A linear model with the loss Σ (yᵢ − wᵀxᵢ − b)², times `lossScale`. Subclasses add the penalty.
class LeastSquares : public LinearModel {
 public:
  using LinearModel::LinearModel;

  const LeastSquares* leastSquares() const override { return this; }

  double caseLoss(Index i, double prediction) const override { return square(prediction - y()[i]); }
  double caseSlope(Index i, double prediction) const override { return 2 * (prediction - y()[i]); }
  double caseCurvatureBound() const override { return 2; }

  /// The responses, centred like the columns.
  const Vector& target() const { return target_; }
  /// The residuals of w at its best intercept.
  Vector residual(const Vector& w) const;
  double lossAtZero() const { return lossAtZero_; }
  /// b = ȳ − wᵀx̄
  double bestIntercept(const Vector& w) const { return meanResponse_ - w.dot(means()); }
  /// The variables for w at its best intercept.
  Vector withBestIntercept(const Vector& w) const;

  /// aⱼ: the loss's second derivative along each weight.
  const Vector& curvatures() const { return curvatures_; }
  /// √aⱼ: each column's length, on the scale of the loss.
  const Vector& lengths() const { return lengths_; }
  /// Each column's correlation with the residuals: minus the loss's gradient.
  Vector correlations(const Vector& residual) const;
  const Vector& correlationsAtZero() const { return correlationsAtZero_; }
  /// The smallest λ at which every weight of the lasso is zero.
  double lambdaMax() const { return lambdaMax_; }

  // Duality gaps at any λ, over the objective at w = 0.

  Certificate lassoGap(double lambda, const Vector& x) const;
  /// The same for w at its best intercept, given its correlations and its loss.
  Certificate lassoGap(double lambda, const Vector& w, const Vector& c, double fit) const;
  /// For w at its best intercept.
  Certificate ridgeGap(double lambda, const Vector& w) const;

 protected:
  double loss(const Vector& x) const;
  Vector lossGradient(const Vector& x) const;
  Matrix lossHessian() const;
  Vector lossHessianTimes(const Vector& v) const;
  Vector lossHessianDiagonal() const;
  /// What x's intercept adds to the loss by not being the best one.
  double interceptLoss(const Vector& x) const;
  /// The loss of the least-squares fit, which no penalized objective can go below.
  double leastLoss() const;
  /// A bound on f − f*, as a share of the objective at w = 0.
  double relativeGap(double gap) const;

 private:
  Vector centredResponses() const;
  double interceptError(const Vector& x) const;
  /// The rounding error at w in the correlation of a column of length 1.
  double correlationNoise(const Vector& w) const;

  double meanResponse_ = hasIntercept() ? shiftedMean(y()) : 0;
  Vector target_ = centredResponses();
  double lossAtZero_ = lossScale() * target_.squaredNorm();
  Vector curvatures_ = 2 * lossScale() * squaredNorms();
  Vector lengths_ = curvatures_.cwiseSqrt();
  Vector correlationsAtZero_ = correlations(target_);
  double lambdaMax_ = correlationsAtZero_.lpNorm<Eigen::Infinity>();
  mutable std::optional<double> leastLoss_;
};

}  // namespace descent
