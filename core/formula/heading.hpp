#pragma once

#include "formula/scanner.hpp"

namespace descent::formula {

/// What may come before the expression: `z =`, `f(x, y) =`, `lambda x, y:`, `@(x, y)` or
/// `def f(x, y): return`.
struct Heading {
  std::string result;  ///< the z of `z =`
  Tokens arguments;
};

/// Takes the heading off the front of the tokens, and closing punctuation off the back.
Heading takeHeading(Tokens& tokens);

}  // namespace descent::formula
