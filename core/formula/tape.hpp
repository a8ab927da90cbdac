#pragma once

#include <vector>

#include "formula/parser.hpp"

namespace descent::formula {

struct Instruction {
  Op op;
  int a = 0;  ///< the first operand's slot
  int b = 0;  ///< the second's; the same as `a` where there is only one
  double constant = 0;
  bool varies = false;  ///< whether it depends on an unknown
};

/// A formula as straight-line code, with constants folded and repeated parts shared. Instruction i
/// fills slot i, and the inputs come first.
struct Tape {
  std::vector<Instruction> code;
  int inputs = 0;
  int unknowns = 0;  ///< the leading inputs, with respect to which derivatives are taken
  int result = 0;

  int size() const { return static_cast<int>(code.size()); }
};

Tape compile(const Reading& reading, Index inputs, Index unknowns);

/// The degree of the polynomial in the unknowns that the formula is by its form, or else infinity.
double degree(const Tape& tape);

}  // namespace descent::formula
