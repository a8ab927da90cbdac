#pragma once

#include <string>
#include <vector>

#include "formula/functions.hpp"
#include "formula/source.hpp"

namespace descent::formula {

struct Token {
  enum class Kind {
    end,
    symbol,
    number,
    word,  ///< letters and digits, until `resolveNames` makes them one or more of the next three
    constant,
    variable,
    function,
  };

  // The symbols that have no ASCII character of their own.
  static constexpr char openingBar = 'L';
  static constexpr char closingBar = 'R';
  static constexpr char fraction = 'F';
  static constexpr char radical = 'V';

  Kind kind = Kind::end;
  Span span;
  char symbol = 0;
  /// A number's digits, or a name without its subscript marks: x_{1} and x₁ are "x1", θ is "theta".
  std::string text;
  std::vector<int> places;  ///< where each byte of a word's text was typed
  double value = 0;
  int variable = 0;
  const Function* function = nullptr;

  bool is(char other) const { return symbol == other; }
  bool isWord(std::string_view other) const { return kind == Kind::word && text == other; }
};

using Tokens = std::vector<Token>;

inline bool isDigit(char32_t c) {
  return c >= '0' && c <= '9';
}

/// Brings every notation down to one set of tokens, the last of which is `end`. Throws `Error`.
Tokens scan(const Source& source);

}  // namespace descent::formula
