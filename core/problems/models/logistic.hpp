#pragma once

#include "problems/classifier.hpp"

namespace descent {

/// Cross-entropy, log(1 + e⁻ᵐ) for the margin m, + λ‖w‖²
class Logistic final : public Classifier {
 public:
  using Classifier::Classifier;

  MarginLoss marginLoss() const override { return MarginLoss::logistic; }

  std::unique_ptr<LinearModel> onData(ModelData data) const override {
    return std::make_unique<Logistic>(std::move(data));
  }

  double caseLoss(Index i, double prediction) const override;
  double caseSlope(Index i, double prediction) const override;
  double caseCurvatureBound() const override { return 0.25; }

  double lossOf(const Vector& predictions) const override;
  CaseTerms termsOf(const Vector& predictions) const override;

  double value(const Vector& x) const override;
  Vector gradient(const Vector& x) const override;
  Matrix hessian(const Vector& x) const override { return hessianWith(termsAt(x).curvatures); }
  Vector hessianTimes(const Vector& x, const Vector& v) const override;
  Vector hessianDiagonal(const Vector& x) const override;
  bool hasHessianProduct() const override { return true; }

  std::string_view whyNoMinimizer(const Box& box, const Vector& x) const override;
  void writeFacts(Writer& out) const override;

 private:
  const CaseTerms& termsAt(const Vector& x) const;
  bool canRaiseMarginsForEver(const Box& box) const;
  std::optional<Vector> findMinimizer() const;

  // Methods ask several things about one point, and all start from the same pass over the data.
  mutable Vector lastX_;
  mutable CaseTerms lastTerms_{};
};

}  // namespace descent
