#include "formula/scanner.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <initializer_list>

#include "base/text.hpp"

namespace descent::formula {
namespace {

/// The character of `to` at the place that `c` has in `from`, or zero.
char translated(char32_t c, std::u32string_view from, std::string_view to) {
  const std::size_t found = from.find(c);
  return found == std::u32string_view::npos ? '\0' : to[found];
}

char fromSuperscript(char32_t c) {
  return translated(c, U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟˣʸᶻᵃᵇᶜᵏⁿᵗ", "0123456789+-()/xyzabcknt");
}

char fromSubscript(char32_t c) {
  return translated(c, U"₀₁₂₃₄₅₆₇₈₉ₐₑₖₘₙₓ", "0123456789aekmnx");
}

bool isAsciiLetter(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Latin, Greek, Cyrillic and East Asian letters, since data may name its columns in any of them.
bool isLetter(char32_t c) {
  return isAsciiLetter(c) || (c >= 0xC0 && c < 0x250) || (c >= 0x386 && c < 0x530) ||
         (c >= 0x3041 && c < 0xD7A4);
}

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool isFontCommand(std::string_view name) {
  return isAmong(name, {"operatorname", "mathrm", "mathit", "mathbf", "text", "textrm"});
}

std::string adviceOnCharacter(char32_t c) {
  if (c == '%') return "There is no remainder or percentage: remove it";
  if (c == '\'') return "There are no transposes or derivatives: write the terms out";
  if (c == U'‖') return "Write a norm out, as in sqrt(x^2 + y^2)";
  if (c == U'∑') return "Write the terms of the sum out";
  if (c == U'°') return "Angles are in radians: multiply by pi/180";
  if (c == '<' || c == '>' || c == U'≤' || c == U'≥') {
    return "Give only the function to minimize; max, min and abs can stand for cases";
  }
  return "Remove it; the operators are + - * / and ^";
}

class Scanner {
 public:
  explicit Scanner(const Source& source) : source_(source) {}

  Tokens run() {
    if (source_.size() > mostCharacters) {
      throw Error({mostCharacters, mostCharacters + 1}, "becomes too long",
                  "Shorten it to at most " + counted(mostCharacters, "character"));
    }
    while (peek() != 0) {
      start_ = at_;
      scanNext();
    }
    start_ = at_;
    add(Token::Kind::end);
    return std::move(tokens_);
  }

 private:
  char32_t peek(int ahead = 0) const { return source_.plain(at_ + ahead); }

  bool skip(std::string_view text) {
    const int length = static_cast<int>(text.size());
    for (int i = 0; i < length; ++i) {
      if (peek(i) != static_cast<char32_t>(text[i])) return false;
    }
    at_ += length;
    return true;
  }

  void skipSpaces() {
    while (peek() == ' ') ++at_;
  }

  Token& add(Token::Kind kind, std::string text = "") {
    Token& token = tokens_.emplace_back();
    token.kind = kind;
    token.span = {start_, at_};
    token.text = std::move(text);
    return token;
  }

  void addSymbol(char symbol) { add(Token::Kind::symbol).symbol = symbol; }

  void addNumber(const std::string& digits) {
    const double value = std::strtod(digits.c_str(), nullptr);
    if (!std::isfinite(value)) fail("has too large a number,", "Keep numbers below 1e308");
    add(Token::Kind::number, digits).value = value;
  }

  void addWord(const std::string& text) {
    add(Token::Kind::word, text).places.assign(text.size(), start_);
  }

  [[noreturn]] void fail(const std::string& fault, const std::string& fix) const {
    throw Error({start_, at_}, fault + " " + source_.quoted({start_, at_}), fix);
  }

  void scanNext() {
    const char32_t c = peek();
    if (skip(" ") || skip("\n") || skip("$") || skip("`") || skip("...")) return;
    if (isDigit(c) || (c == '.' && isDigit(peek(1)))) return scanNumber();
    if (isLetter(c)) return scanWord();
    if (fromSuperscript(c) != 0) return scanSuperscript();
    if (skip("\\")) return scanCommand();
    if (skip("**") || skip(".^")) return addSymbol('^');
    if (skip(".*")) return addSymbol('*');
    if (skip("./")) return addSymbol('/');
    if (skip(":=")) return addSymbol('=');
    ++at_;
    if (c == '#') {
      while (peek() != 0 && peek() != '\n') ++at_;
    } else if (const char symbol = translated(c, U"+-*/^()[]{}|,;.=:~@√", "+-*/^()[]{}|,;.=:~@V")) {
      addSymbol(symbol);
    } else if (c == U'∛') {
      addWord("cbrt");
    } else if (const char numerator = translated(c, U"½⅓⅔¼¾", "11213")) {
      addSymbol(Token::fraction);
      addNumber({numerator});
      addNumber({translated(c, U"½⅓⅔¼¾", "23344")});
    } else {
      fail("has the unexpected character", adviceOnCharacter(c));
    }
  }

  void scanNumber() {
    std::string digits;
    const auto take = [&] { digits += static_cast<char>(source_.plain(at_++)); };
    while (isDigit(peek()) || (peek() == '.' && peek(1) != '.')) take();
    const int signLength = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    if ((peek() == 'e' || peek() == 'E') && isDigit(peek(1 + signLength))) {
      for (int i = 0; i <= signLength; ++i) take();
      while (isDigit(peek())) take();
    }
    if (std::count(digits.begin(), digits.end(), '.') > 1) {
      fail("has the malformed number", "Keep one decimal point, and write * for a product");
    }
    addNumber(digits);
  }

  /// x⁻¹² becomes x^{-12}.
  void scanSuperscript() {
    std::string raised;
    for (; fromSuperscript(peek()) != 0; ++at_) raised += fromSuperscript(peek());
    addSymbol('^');
    addSymbol('{');
    for (std::size_t i = 0; i < raised.size();) {
      const std::size_t digits = raised.find_first_not_of("0123456789", i) - i;
      const std::string piece = raised.substr(i, std::max<std::size_t>(digits, 1));
      if (digits > 0) {
        addNumber(piece);
      } else if (isAsciiLetter(piece[0])) {
        addWord(piece);
      } else {
        addSymbol(piece[0]);
      }
      i += piece.size();
    }
    addSymbol('}');
  }

  void scanWord() {
    addWord("");
    extendWord();
    const bool module = isAmong(tokens_.back().text, {"np", "numpy", "math", "Math", "jnp", "torch",
                                                      "sp", "sympy", "scipy", "special"});
    if (module && peek() == '.' && isAsciiLetter(peek(1))) {
      ++at_;
      tokens_.pop_back();
    }
  }

  /// Adds the next character to the word that is the last token.
  void takeLetter() {
    Token& word = tokens_.back();
    const char32_t c = fromSubscript(peek()) != 0 ? fromSubscript(peek()) : peek();
    if (greekName(c).empty()) appendUtf8(word.text, c);
    word.text += greekName(c);
    word.places.resize(word.text.size(), at_);
    word.span.end = ++at_;
  }

  /// Adds letters, digits and subscripts to the word that is the last token.
  void extendWord(bool subscriptsOnly = false) {
    while (true) {
      const bool subscript = peek() == '_' || fromSubscript(peek()) != 0;
      if (subscript && tokens_.back().text == "log") return scanBase();
      if (skip("_{")) return takeBracedLetters();
      if (subscript) subscriptsOnly = false;
      if (skip("_")) {
        tokens_.back().span.end = at_;
      } else if (subscript || (!subscriptsOnly && (isLetter(peek()) || isDigit(peek())))) {
        takeLetter();
      } else {
        return;
      }
    }
  }

  /// Reads to the brace that closes one just passed, and drops commands such as \text on the way.
  void takeBracedLetters() {
    for (int depth = 1; depth > 0;) {
      if (isLetter(peek()) || isDigit(peek())) {
        takeLetter();
      } else if (skip("\\")) {
        const int name = at_;
        if (!isFontCommand(commandName())) at_ = name;
      } else if (skip("{")) {
        ++depth;
      } else if (skip("}")) {
        --depth;
      } else if (!skip(" ")) {
        fail("has the unfinished name", "Put only letters and digits in its braces, as in x_{1}");
      }
    }
    tokens_.back().span.end = at_;
  }

  void scanBase() {
    start_ = at_;
    std::string digits;
    for (; isDigit(fromSubscript(peek())); ++at_) digits += fromSubscript(peek());
    if (digits.empty() && !skip("_")) {
      const char letter = fromSubscript(source_.plain(at_++));
      addSymbol('_');
      return addWord({letter});
    }
    addSymbol('_');
    if (!digits.empty()) addNumber(digits);
  }

  std::string commandName() {
    std::string name;
    while (isAsciiLetter(peek())) name += static_cast<char>(source_.plain(at_++));
    return name;
  }

  void scanCommand() {
    const std::string name = commandName();
    if (name.empty()) return scanEscape();
    if (isAmong(name, {"left", "bigl", "Bigl", "biggl", "Biggl"}))
      return scanBar(Token::openingBar);
    if (isAmong(name, {"right", "bigr", "Bigr", "biggr", "Biggr"}))
      return scanBar(Token::closingBar);
    if (isAmong(name, {"big", "Big", "bigg", "Bigg", "quad", "qquad", "displaystyle"})) return;
    if (isAmong(name, {"cdot", "times", "ast"})) return addSymbol('*');
    if (isAmong(name, {"frac", "dfrac", "tfrac"})) return scanFraction();
    if (name == "div") return addSymbol('/');
    if (name == "sqrt") return addSymbol(Token::radical);
    if (name == "lvert") return addSymbol(Token::openingBar);
    if (name == "rvert") return addSymbol(Token::closingBar);
    if (name == "vert") return addSymbol('|');
    if (isFontCommand(name) && skip("{")) {
      addWord("");
      takeBracedLetters();
      if (tokens_.back().text.empty()) return tokens_.pop_back();
    } else if (isGreekName(name) || functionNamed(name) != nullptr) {
      addWord(name);
    } else if (isAmong(name, {"sum", "prod"})) {
      fail("has the unsupported command", "Write the terms out");
    } else {
      std::vector<std::string_view> known = functionNames();
      known.insert(known.end(), {"frac", "cdot", "times", "left", "right", "pi"});
      const std::string match(closest(name, known));
      fail("has the unknown command",
           match.empty() ? "Remove it, or write that part in plain text" : "Try \\" + match);
    }
    extendWord(true);
  }

  /// Braces group; spacing and the marks around displayed maths mean nothing here.
  void scanEscape() {
    const char32_t c = peek();
    if (c != 0) ++at_;
    if (c == '{' || c == '}') return addSymbol(static_cast<char>(c));
    if (std::u32string_view(U",;:! \n()[]\\").find(c) != std::u32string_view::npos) return;
    fail("has the unknown command", c == '|' ? adviceOnCharacter(U'‖') : "Write / to divide");
  }

  void scanBar(char symbol) {
    skipSpaces();
    if (skip("|")) addSymbol(symbol);
  }

  /// As in TeX, \frac12 takes one digit for each part.
  void scanFraction() {
    addSymbol(Token::fraction);
    for (int part = 0; part < 2; ++part) {
      skipSpaces();
      if (!isDigit(peek())) return;
      start_ = at_++;
      addNumber({static_cast<char>(source_.plain(start_))});
    }
  }

  const Source& source_;
  Tokens tokens_;
  int start_ = 0;  ///< of the token being read
  int at_ = 0;
};

}  // namespace

Tokens scan(const Source& source) {
  return Scanner(source).run();
}

}  // namespace descent::formula
