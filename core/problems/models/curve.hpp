#pragma once

#include "formula/tape.hpp"
#include "options/settings.hpp"
#include "problems/finite_sum.hpp"
#include "problems/sum_of_squares.hpp"

namespace descent {

/// Σ ((m(dataᵢ; x) − yᵢ) / σᵢ)², for a formula m in named parameters x and predictors.
class Curve final : public SumOfSquares, public FiniteSum {
 public:
  explicit Curve(const Settings& settings);

  Index dimension() const override { return tape_.unknowns; }
  std::string variableName(Index i) const override { return parameters_[i]; }
  Vector residuals(const Vector& x) const override;
  ComplexVector complexResiduals(const ComplexVector& x) const override;
  Linearization linearize(const Vector& x) const override;
  double roundingError(const Vector& r) const override;
  Matrix hessian(const Vector& x) const override;
  bool isQuadratic() const override { return formula::degree(tape_) <= 1; }
  std::string whyUndefinedAtStart(const Vector& x) const override;

  const FiniteSum* finiteSum() const override { return this; }
  Index terms() const override { return y_.size(); }
  Vector batchGradient(const Vector& x, Batch batch) const override;
  Index dataSize() const override { return data_.size() + y_.size(); }

  /// The curve at other values of the predictors, given in the shape of the problem's `data`.
  Vector predictions(const Vector& x, const Field& data) const;

 private:
  Vector predictions(const Vector& x, const Matrix& data) const;
  /// What the tape reads for one row: the parameters, then the predictors.
  void fillInputs(const Vector& x, const Matrix& data, Index row, Vector& inputs) const;
  double residual(double prediction, Index row) const {
    return (prediction - y_[row]) / sigma_[row];
  }
  /// "row 3, where t = 0"
  std::string rowInWords(Index row) const;

  std::vector<std::string> parameters_;
  std::vector<std::string> predictors_;
  Vector y_;
  Vector sigma_;
  Vector rowNumbers_;  ///< what messages call the rows
  Matrix data_;        ///< a column for each predictor
  formula::Tape tape_;
};

}  // namespace descent
