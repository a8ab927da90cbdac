#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>

#include "formula/tape.hpp"

namespace descent::formula {

/// The number that changes no sum, product, maximum or minimum.
double neutral(Op op);

/// Writes a tape. Each call gives the slot of its result, which is a constant if the operands are,
/// and an earlier slot if that holds the same. An array is flat here: `Arrays` knows its shape.
class TapeBuilder {
 public:
  TapeBuilder(int inputs, int unknowns, bool asOneVector);

  int constant(double value);
  int constants(const std::vector<double>& values);
  /// Entry by entry, in the form that is best for derivatives.
  int apply(Op op, int a, int b);
  int apply(Op op, int a) { return apply(op, a, a); }
  /// Entry by entry, as it stands.
  int emit(Op op, int a, int b);
  int gather(int a, std::vector<int> positions);
  int total(int a);
  /// Adds a[k] to entry targets[k] of `size` zeros.
  int sums(int a, std::vector<int> targets, int size);
  int join(int a, int b);
  int matrixProduct(int a, int b, int rows, int inner, int columns);

  int sizeOf(int slot) const { return at(slot).size; }
  bool isConstant(int slot) const { return at(slot).op == Op::constant; }
  /// A constant's entries, until the next slot is made.
  std::span<const double> valuesOf(int slot) const;

  /// Throws `Error` unless the limit leaves room for so many more numbers.
  void checkRoom(double count) const;
  void spend(double count);

  Tape finish(int result);

  Span place;  ///< the text being compiled, for errors

 private:
  using Form = Instruction::Form;

  const Instruction& at(int slot) const { return tape_.code[slot]; }
  bool isNumber(int slot) const { return isConstant(slot) && sizeOf(slot) == 1; }
  bool isEvenPower(int slot) const;
  int raised(int base, double exponent);
  int add(Instruction step, std::vector<int> table = {});
  int folded(Instruction step);
  int constantAtEnd(int size);
  void locateOperands(Instruction& step) const;

  Tape tape_;
  std::vector<double> pool_;  ///< the entries of every constant, each from its `at`
  std::map<std::array<std::int64_t, 4>, int> slots_;
  double spent_ = 0;
};

}  // namespace descent::formula
