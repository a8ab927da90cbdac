#pragma once

#include "formula/variables.hpp"

namespace descent::formula {

struct Node {
  Op op;
  int a = 0;  ///< the first operand's node, or an input's position
  int b = 0;
  double value = 0;
  std::string text;  ///< a leaf's digits or name
};

/// A formula as a tree. Operands come before their operation and the root is last, so no reader
/// needs recursion.
struct Reading {
  std::vector<Node> nodes;
  std::vector<Variable> variables;
};

/// Reads a function of x, y, z, of x1 … xn, or of the arguments in its heading. Throws `Error`.
Reading read(const Source& source);

/// Reads an expression in the given names. Throws `Error`.
Reading read(const Source& source, const std::vector<std::string>& names);

}  // namespace descent::formula
