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
  /// Differentiates both sweeps along a direction.
  Vector hessianTimes(const Vector& direction) const;
  /// The same along each unknown in turn.
  Matrix hessian() const;

  // For a tape without arrays.
  double value(int slot) const { return values_[slot]; }
  double adjoint(int slot) const { return adjoints_[slot]; }
  Partials partialsAt(int slot) const;

 private:
  /// How each value and each adjoint changes along a direction.
  struct Changes {
    std::vector<double> tangents;
    std::vector<double> bends;
    std::vector<Partials> partials;  ///< of each slot, where they are worth keeping
  };

  bool isDefined() const;
  /// Fills in the changes from the tangents of the unknowns.
  void differentiate(Changes& changes) const;

  const Tape& tape_;
  std::vector<double> values_;
  std::vector<double> adjoints_;
};

/// Fills one instruction's entries from its operands'.
void execute(const Tape& tape, const Instruction& step, double* entries);

Complex evaluate(const Tape& tape, const ComplexVector& inputs);

/// Fills `values[i]` with the result at origin + i·step, a block of points at a time if the tape
/// has no arrays.
void evaluateLine(const Tape& tape, const Vector& origin, const Vector& step,
                  std::span<double> values);

}  // namespace descent::formula
