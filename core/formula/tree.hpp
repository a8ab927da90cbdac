#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formula/functions.hpp"
#include "formula/source.hpp"

namespace descent::formula {

/// How an operator or a bracket was written, where that decides what it does to arrays.
enum class Spelling {
  plain,      ///< * / ^, and a function without a module
  dotted,     ///< .* ./ .^ ** ⊙: entry by entry
  implicit,   ///< factors side by side
  centred,    ///< · or \cdot
  at,         ///< @
  python,     ///< x[i], range(n), x.T, np.sum
  matlab,     ///< x(i), 1:n, [1 2; 3 4]
  latex,      ///< x_i, a bmatrix
  component,  ///< a variable such as x1
};

/// The language whose marks a formula bears, if it bears those of only one.
enum class Dialect { unknown, python, matlab };

inline constexpr int absent = -1;

struct Node {
  enum class Kind {
    operation,  ///< `op` of `a` and `b`, or a number or variable
    name,       ///< stands for the node `a`
    index,      ///< the index of a loop around it
    dimension,  ///< n
    call,       ///< `function` of `items`, along the axis `b`
    list,       ///< of `items`, side by side
    rows,       ///< the lists in `items`, one above the other
    range,      ///< `items` are the start, the stop and the step, or absent
    slice,      ///< the same, within a subscript
    subscript,  ///< the part of `a` that `items` pick
    loop,       ///< `b` for each index in `a`, combined by `op`; a list if that is `identity`
  };

  /// Where a Σ ends: as written, at an n that no line defines, or with the arrays that it indexes.
  enum class Limit { written, n, unwritten };

  Kind kind = Kind::operation;
  Op op = Op::identity;
  int a = absent;  ///< the first operand's node, or an input's position
  int b = absent;
  double value = 0;    ///< of a number; for a call, the number of its first axis
  std::string text{};  ///< a leaf's digits or name, or a loop's index
  Span span{};
  Spelling spelling = Spelling::plain;
  ArrayOp function = ArrayOp::array;
  Limit limit = Limit::written;
  std::vector<int> items{};  ///< for a loop, the nodes to evaluate at each index

  bool is(Op other) const { return kind == Kind::operation && op == other; }
  bool calls(ArrayOp other) const { return kind == Kind::call && function == other; }
};

struct Variable {
  std::string name;           ///< as it was typed
  std::optional<Span> place;  ///< its first use, if it has one
};

struct Definition {
  std::string name;
  int node;
  Span span;  ///< of the name
};

/// A formula as a tree, which holds for any length of its vector. Operands come before their
/// operation and the root is last, so a reader needs recursion only for loops.
struct Reading {
  std::vector<Node> nodes;
  std::vector<int> outsideLoops;  ///< the nodes that no loop evaluates, in order
  std::vector<Definition> definitions;
  std::vector<Variable> variables;
  bool onVector = false;  ///< whether the first variable stands for the vector of all the unknowns
  Dialect dialect = Dialect::unknown;
};

}  // namespace descent::formula
