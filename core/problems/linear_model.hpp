#pragma once

#include <optional>

#include "problems/entry.hpp"
#include "problems/finite_sum.hpp"
#include "problems/path.hpp"
#include "problems/problem.hpp"

namespace descent {

/// A model as a spec gives it, in the data's units.
struct ModelData {
  Matrix X;
  Vector y;
  std::optional<double> lambda;
  bool intercept;
  bool standardize;
  bool summed;
};

enum class Penalty { l1, l2 };

/// The loss at some predictions, and the two derivatives of each case's own loss.
struct CaseTerms {
  double loss;
  Vector slopes;
  Vector curvatures;
};

/// What every model that predicts wᵀx + b shares: its data, their scaling and its λ.
///
/// The variables are x = (w, b), or w alone without an intercept. With `standardize` they belong
/// to the standardized columns, and only `weights` and `intercept` are in the data's units.
class LinearModel : public Problem, public FiniteSum {
 public:
  static Options options();

  explicit LinearModel(const Settings& settings);
  explicit LinearModel(ModelData data);

  Index dimension() const override { return columns() + (hasIntercept_ ? 1 : 0); }
  bool startsAtZero() const override { return true; }
  bool isStrictlyConvex() const override { return isSmooth() && lambda_ > 0.0; }
  bool lacksLambda() const override { return !lambda_; }
  const LinearModel* linearModel() const override { return this; }

  const FiniteSum* finiteSum() const override { return this; }
  Index terms() const override { return rows(); }
  Vector batchGradient(const Vector& x, Batch batch) const override;
  Index dataSize() const override { return X_.size(); }

  void extend(Path& path, double lambda, const Vector& x) const;

  Index rows() const { return X_.rows(); }
  Index columns() const { return X_.cols(); }
  bool hasIntercept() const { return hasIntercept_; }
  bool isStandardized() const { return standardize_; }
  std::optional<double> lambda() const { return lambda_; }
  /// What the summed loss is multiplied by: 1/n, or 1.
  double lossScale() const { return lossScale_; }

  /// The columns, centred if there is an intercept. A constant column is then exactly zero.
  const Matrix& X() const { return X_; }
  const Vector& squaredNorms() const { return squaredNorms_; }
  /// What centring took from each column: the predictions are X()·w + means()ᵀw + b.
  const Vector& means() const { return means_; }
  const Vector& y() const { return y_; }

  Vector weightsOf(const Vector& x) const { return x.head(columns()); }
  double interceptOf(const Vector& x) const { return hasIntercept_ ? x[columns()] : 0; }
  Vector weightsInDataUnits(const Vector& x) const;
  double interceptInDataUnits(const Vector& x) const;
  /// wᵀxᵢ + b for rows in the data's units.
  Vector predict(const Vector& x, const Matrix& rows) const;

  ModelData data() const;
  /// The same model on some of the rows, which may repeat.
  ModelData dataOf(const std::vector<Index>& chosen) const;
  /// A model with the same loss and penalty on other data, which it centres and scales afresh.
  virtual std::unique_ptr<LinearModel> onData(ModelData data) const = 0;

  // The model case by case: f = lossScale · Σ caseLoss(i, wᵀxᵢ + b) + penaltyOn(w).
  virtual double caseLoss(Index i, double prediction) const = 0;
  virtual double caseSlope(Index i, double prediction) const = 0;
  /// The most that a case's loss curves in its prediction.
  virtual double caseCurvatureBound() const = 0;
  // λ‖w‖², unless a model has another penalty.
  virtual Penalty penaltyKind() const { return Penalty::l2; }
  /// The λ in use, which a path need not give.
  virtual double penalty() const { return lambda_.value_or(0); }
  virtual double penaltyOn(const Vector& w) const { return lambda_.value_or(0) * w.squaredNorm(); }
  virtual Vector penaltyGradient(const Vector& w) const { return penaltyCurvature() * w; }
  virtual double penaltyCurvature() const { return 2 * lambda_.value_or(0); }

  Vector predictions(const Vector& x) const;
  /// f without the penalty.
  virtual double lossOf(const Vector& predictions) const;
  /// The same with its derivatives. By default each case curves by `caseCurvatureBound`.
  virtual CaseTerms termsOf(const Vector& predictions) const;
  Vector slopesOf(Vector predictions) const;
  /// Σ sharesᵢ·(xᵢ, 1)
  Vector sumOfRows(const Vector& shares) const;
  /// The Hessian of f if the cases' losses had these curvatures.
  Matrix hessianWith(const Vector& caseCurvatures) const;

 private:
  Matrix X_;
  Vector y_;
  bool hasIntercept_;
  bool standardize_;
  bool summed_;
  std::optional<double> lambda_;
  double lossScale_;
  Vector means_;
  Vector shifts_;      ///< a model's column is (the data's column − shift) / scale
  Vector remainders_;  ///< of `subtractMean`
  Vector scales_;
  Vector squaredNorms_;
};

/// The mean, exact for constant values so that centring leaves no rounding to be fitted.
double shiftedMean(const Eigen::Ref<const Vector>& values);
/// Centres the values. A mean far larger than their deviations is rounded by enough to leave them
/// off centre, so that remainder is subtracted too. Gives the remainder.
double subtractMean(Eigen::Ref<Vector> values, double mean);

}  // namespace descent
