#pragma once

#include "formula/scanner.hpp"

namespace descent::formula {

/// What may come before the expression: `z =`, `f(x, y) =`, `lambda x, y:`, `@(x, y)`, `\min_x`,
/// `def f(x, y): return` or `function z = f(x, y)`.
struct Heading {
  std::string result;  ///< the z of `z =`
  Tokens arguments;
  std::size_t firstStatement = 0;  ///< that comes after the arguments
};

/// `a = 1`, `x, y = v`, or the expression itself, which has no names.
struct Statement {
  Tokens names;
  Tokens tokens;  ///< the last is `end`
};

struct Statements {
  Heading heading;
  std::vector<Statement> all;          ///< the expression is last
  Dialect dialect = Dialect::unknown;  ///< of the heading
};

/// Parts a formula into its definitions, its heading and its expression, and drops imports and
/// closing punctuation. `known` are the names that need no definition. Throws `Error`.
Statements splitStatements(const Source& source, Tokens tokens,
                           const std::vector<std::string_view>& known);

}  // namespace descent::formula
