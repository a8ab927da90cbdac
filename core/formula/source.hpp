#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace descent::formula {

inline constexpr int mostCharacters = 100'000;
inline constexpr int deepestNesting = 200;
inline constexpr int mostVariables = 1000;  ///< that have names of their own
inline constexpr int longestVector = 1'000'000;
inline constexpr int mostNumbers = 10'000'000;  ///< that all the operations together may hold

/// Characters of a formula, counted from zero. `end` is one past the last.
struct Span {
  int start = 0;
  int end = 0;
};

/// Text that cannot be read. `what()` completes "The formula ...", up to the last full stop.
class Error : public std::runtime_error {
 public:
  Error(Span place, std::string_view fault, std::string_view fix);

  Span span;
};

/// Two lengths differ, which another number of variables might mend.
class LengthError : public Error {
 public:
  LengthError(const Error& error, int oneLength, int otherLength)
      : Error(error), one(oneLength), other(otherLength) {}

  int one;
  int other;
};

/// A formula's text as characters. It stops decoding one past the limit on length.
class Source {
 public:
  explicit Source(std::string_view utf8);

  int size() const { return static_cast<int>(characters_.size()); }
  /// The character at a place, in its plainest form: − as -, × as *, 𝑥 as x. Zero past the end.
  char32_t plain(int place) const;
  /// What was typed there.
  std::string text(Span span) const;
  std::string quoted(Span span) const;
  /// A place as JavaScript counts it.
  int utf16Offset(int place) const;

 private:
  std::u32string characters_;
};

void appendUtf8(std::string& text, char32_t character);

/// "theta" for θ, or an empty view if the character is no Greek letter that TeX names.
std::string_view greekName(char32_t character);
bool isGreekName(std::string_view name);

}  // namespace descent::formula
