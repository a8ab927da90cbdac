#pragma once

#include <optional>

#include "formula/tape.hpp"
#include "options/field.hpp"
#include "problems/problem.hpp"

namespace descent {

/// A function given as a formula, with derivatives by automatic differentiation.
class FormulaFunction final : public Problem {
 public:
  /// Without a `dimension`, it has the least that the formula needs. Throws `SpecError`.
  FormulaFunction(const Field& text, std::optional<Index> dimension);

  Index dimension() const override { return tape_.inputs; }
  std::string variableName(Index i) const override;
  double value(const Vector& x) const override;
  Vector gradient(const Vector& x) const override;
  Matrix hessian(const Vector& x) const override;
  bool hasHessianProduct() const override { return reading_.onVector; }
  Vector hessianTimes(const Vector& x, const Vector& v) const override;
  Vector hessianDiagonal(const Vector& x) const override;
  std::optional<Complex> complexValue(const ComplexVector& x) const override;
  void sampleLine(const Vector& origin, const Vector& step,
                  std::span<double> values) const override;

  bool isQuadratic() const override { return formula::degree(tape_) <= 2; }
  void writeFacts(Writer& out) const override;

  const formula::Reading& reading() const { return reading_; }
  /// The tape in single numbers if that is short, and otherwise as it is.
  const formula::Tape& smallTape() const { return unrolled_ ? *unrolled_ : tape_; }

 private:
  formula::Reading reading_;
  formula::Tape tape_;
  std::optional<formula::Tape> unrolled_;
};

}  // namespace descent
