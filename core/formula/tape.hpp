#pragma once

#include <vector>

#include "formula/parser.hpp"

namespace descent::formula {

/// One operation, on single numbers or on whole arrays. Each entry of its result is a sum of terms
/// op(an entry of a, an entry of b), and the form says which.
struct Instruction {
  enum class Form : char {
    entrywise,      ///< an operand of one entry goes with every entry of the other
    gather,         ///< entry k is a[table[k]]
    sum,            ///< a[k] is added to entry table[k], or to the only entry
    join,           ///< a, then b
    matrixProduct,  ///< of matrices stored by rows
  };

  Op op;
  int a = 0;  ///< the first operand's slot
  int b = 0;  ///< the second's; the same as `a` where there is only one
  double constant = 0;
  bool varies = false;  ///< whether it depends on an unknown
  Form form = Form::entrywise;
  int size = 1;
  int table = absent;  ///< in `Tape::tables`; for a constant array, its start in `Tape::constants`
  int inner = 0;       ///< the length that the factors of a matrix product share

  // Where its entries and its operands' lie among all the entries of a sweep.
  int at = 0;
  int aAt = 0;
  int bAt = 0;
  int aSize = 1;
  int bSize = 1;
};

/// A formula as straight-line code, with constants folded and repeated parts shared. Instruction i
/// fills slot i, and the inputs come first: each in a slot of its own, or all as one vector.
struct Tape {
  std::vector<Instruction> code;
  std::vector<std::vector<int>> tables;
  std::vector<double> constants;
  int inputs = 0;
  int unknowns = 0;  ///< the leading inputs, with respect to which derivatives are taken
  int inputSlots = 0;
  int result = 0;
  int entries = 0;         ///< of all the slots together
  int terms = 0;           ///< that one sweep visits, or a few more
  bool hasArrays = false;  ///< if not, entry i is slot i

  int size() const { return static_cast<int>(code.size()); }
};

/// Calls `visit(entry, a, b)` for each term of an instruction, with places among all the entries.
template <class Visit>
[[gnu::flatten]] void forEachTerm(const Tape& tape, const Instruction& step, Visit visit) {
  using Form = Instruction::Form;
  const int at = step.at;
  const int aAt = step.aAt;
  const int bAt = step.bAt;
  if (step.form == Form::entrywise) {
    const int aStride = step.aSize == 1 ? 0 : 1;
    const int bStride = step.bSize == 1 ? 0 : 1;
    for (int k = 0; k < step.size; ++k) visit(at + k, aAt + k * aStride, bAt + k * bStride);
  } else if (step.form == Form::matrixProduct) {
    const int columns = step.bSize / step.inner;
    for (int k = 0; k < step.size; ++k) {
      const int row = aAt + k / columns * step.inner;
      const int column = bAt + k % columns;
      for (int j = 0; j < step.inner; ++j) visit(at + k, row + j, column + j * columns);
    }
  } else {
    const int* table = step.table == absent ? nullptr : tape.tables[step.table].data();
    const bool sums = step.form == Form::sum;
    for (int k = 0; k < (sums ? step.aSize : step.size); ++k) {
      const int listed = table != nullptr ? table[k] : 0;
      const int from = step.form == Form::gather ? aAt + listed
                       : k < step.aSize          ? aAt + k
                                                 : bAt + k - step.aSize;
      visit(at + (sums ? listed : k), from, from);
    }
  }
}

/// Throws `Error` if the shapes of arrays do not fit, or the result is not one number.
Tape compile(const Reading& reading, Index inputs, Index unknowns);

/// The same function with a slot for each single number. Throws `Error` if that is too large.
Tape unrolled(const Tape& tape);

/// The degree of the polynomial in the unknowns that the formula is by its form, or else infinity.
double degree(const Tape& tape);

/// A bound on |i − j| over the entries of the Hessian that can differ from zero.
int hessianBandwidth(const Tape& tape);

}  // namespace descent::formula
