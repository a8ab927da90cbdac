#pragma once

#include <span>

#include "formula/tape.hpp"

namespace descent::formula {

/// Reverse-mode differentiation of a tape. Each step needs the one before it.
class Sweep {
 public:
  explicit Sweep(const Tape& tape);

  /// Fills every slot with its value, and gives the result's.
  double forward(const Vector& inputs);
  /// Carries ∂result/∂slot, the adjoint, back to the unknowns, whose adjoints are the gradient.
  Vector backward();
  /// Differentiates both sweeps along each unknown in turn.
  Matrix hessian() const;

  double value(int slot) const { return values_[slot]; }
  double adjoint(int slot) const { return adjoints_[slot]; }
  Partials partialsAt(int slot) const;

 private:
  const Tape& tape_;
  std::vector<double> values_;
  std::vector<double> adjoints_;
};

Complex evaluate(const Tape& tape, const ComplexVector& inputs);

/// Fills `values[i]` with the result at origin + i·step, a block of points at a time.
void evaluateLine(const Tape& tape, const Vector& origin, const Vector& step,
                  std::span<double> values);

}  // namespace descent::formula
