#pragma once

#include <string>
#include <vector>

#include "formula/tree.hpp"

namespace descent::formula {

struct Token {
  enum class Kind {
    end,
    symbol,
    number,
    word,  ///< letters and digits. `resolveNames` leaves only keywords so, and makes the rest
           ///< these:
    constant,
    variable,
    function,
    arrayFunction,
    named,      ///< a name that an earlier line defines
    index,      ///< of a sum
    dimension,  ///< n
  };

  // The symbols that have no ASCII character of their own.
  static constexpr char openingBar = 'L';
  static constexpr char closingBar = 'R';
  static constexpr char fraction = 'F';
  static constexpr char radical = 'V';
  static constexpr char doubleBar = 'N';
  static constexpr char openingDoubleBar = 'O';
  static constexpr char closingDoubleBar = 'C';
  static constexpr char bigSum = 'S';
  static constexpr char bigProduct = 'P';
  static constexpr char raisedT = 'T';  ///< a transpose; a prime is one too

  Kind kind = Kind::end;
  Span span;
  char symbol = 0;
  /// A number's digits, or a name without its subscript marks: x_{1} and x₁ are "x1", θ is "theta".
  std::string text;
  std::vector<int> places;       ///< where each byte of a word's text was typed
  std::vector<Span> subscripts;  ///< which bytes of a word's text were typed as subscripts
  double value = 0;
  int variable = 0;  ///< its position; for a defined name, which definition it is
  const Function* function = nullptr;
  Spelling spelling = Spelling::plain;
  Dialect dialect = Dialect::unknown;  ///< of which it is a mark
  bool followsSpace = false;
  bool startsLine = false;

  bool is(char other) const { return symbol == other; }
  bool isWord(std::string_view other) const { return kind == Kind::word && text == other; }
};

using Tokens = std::vector<Token>;

inline bool isDigit(char32_t c) {
  return c >= '0' && c <= '9';
}

inline bool isWhole(std::string_view digits) {
  return !digits.empty() && digits.find_first_not_of("0123456789") == std::string_view::npos;
}

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words);

/// 1 for a bracket that opens, −1 for one that closes, and otherwise 0. Bars do not count.
int nestingOf(const Token& token);

/// Brings every notation down to one set of tokens, the last of which is `end`. Throws `Error`.
Tokens scan(const Source& source);

}  // namespace descent::formula
