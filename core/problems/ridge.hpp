#pragma once

#include "problems/squared_loss.hpp"
#include "spec/entries.hpp"

namespace descent {

/// Squared loss + λ‖w‖²
class Ridge final : public SquaredLossModel {
 public:
  using SquaredLossModel::SquaredLossModel;

  double value(const Vector& x) const override;
  Vector gradient(const Vector& x) const override;
  Matrix hessian(const Vector& x) const override;
  Vector hessianTimes(const Vector& x, const Vector& v) const override;
  Vector hessianDiagonal(const Vector& x) const override;
  bool isMatrixFree() const override { return true; }
  bool isQuadratic() const override { return true; }

  /// The duality gap of w with its best intercept at any λ, over the objective at w = 0.
  Certificate certifyAt(double lambda, const Vector& w) const;

  void writeFacts(Writer& out) const override;

  double penalty() const { return lambda().value_or(0); }
  /// What the normal equations add to the diagonal of XᵀX: nλ, or λ for a summed loss.
  double shift() const { return penalty() / lossScale(); }

 private:
  /// The penalty's Hessian, which leaves the intercept alone, times v.
  Vector penaltyHessianTimes(Vector v) const;
};

inline constexpr Needs ridgeModel{"the ridge model", [](const Problem& problem) {
                                    return dynamic_cast<const Ridge*>(&problem) != nullptr;
                                  }};

}  // namespace descent
