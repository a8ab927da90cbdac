#include "formula/scanner.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "base/text.hpp"

namespace descent::formula {
namespace {

/// The character of `to` at the place that `c` has in `from`, or zero.
char translated(char32_t c, std::u32string_view from, std::string_view to) {
  const std::size_t found = from.find(c);
  return found == std::u32string_view::npos ? '\0' : to[found];
}

char fromSuperscript(char32_t c) {
  return translated(c, U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟˣʸᶻᵃᵇᶜᵏⁿᵗⁱʲᵐᵖ", "0123456789+-()/xyzabckntijmp");
}

char fromSubscript(char32_t c) {
  return translated(c, U"₀₁₂₃₄₅₆₇₈₉ₐₑₖₘₙₓᵢⱼₚ₊₋₌", "0123456789aekmnxijp+-=");
}

bool isAsciiLetter(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Latin, Greek, Cyrillic and East Asian letters, since data may name its columns in any of them.
bool isLetter(char32_t c) {
  return isAsciiLetter(c) || (c >= 0xC0 && c < 0x250) || (c >= 0x386 && c < 0x530) ||
         (c >= 0x3041 && c < 0xD7A4);
}

bool isFontCommand(std::string_view name) {
  return isAmong(name, {"operatorname", "mathrm", "mathit", "mathbf", "text", "textrm", "mathsf",
                        "mathbb", "boldsymbol", "bm", "vec"});
}

constexpr std::string_view onComparisons =
    "Give only the function to minimize; max, min and abs can stand for cases";

constexpr std::string_view onLimits =
    "Give each sum one index and its limits, as in \\sum_{j=1}^{i-1}";

std::string adviceOnCharacter(char32_t c) {
  if (c == '%') return "There is no remainder or percentage; for a comment, write #";
  if (c == '!') return "There is no factorial; for a whole number k, write prod(1:k)";
  if (c == U'°') return "Angles are in radians: multiply by pi/180";
  if (c == U'∫' || c == U'∂' || c == U'∇')
    return "There are no integrals or derivatives: work it out first";
  if (c == U'…' || c == U'⋯') return "Write a sum, as in \\sum_{i=1}^{n} x_i^2";
  if (c == '<' || c == '>' || c == U'≤' || c == U'≥' || c == '?') return std::string(onComparisons);
  return "Remove it; the operators are + - * / ^ and @";
}

std::string adviceOnCommand(const std::string& name) {
  if (isAmong(name, {"le", "leq", "ge", "geq", "lt", "gt", "ne", "neq"})) {
    return adviceOnCharacter('<');
  }
  if (isAmong(name, {"dots", "ldots", "cdots"})) return adviceOnCharacter(U'…');
  if (isAmong(name, {"int", "partial", "nabla"})) return adviceOnCharacter(U'∫');
  if (name.size() == 1) return "Write / to divide, or inv(A)*b to solve a system";
  std::vector<std::string_view> known = functionNames();
  known.insert(known.end(), {"frac", "cdot", "times", "left", "right", "pi", "top", "begin"});
  const std::string match(closest(name, known));
  return match.empty() || match == name ? "Remove it, or write that part in plain text"
                                        : "Try \\" + match;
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
    checkBackslash();
    return std::move(tokens_);
  }

 private:
  /// To LaTeX a backslash and a space are a space, but after A = [1 2; 3 4] they solve a system.
  void checkBackslash() const {
    if (!backslash_) return;
    const std::string before = source_.text({0, backslash_->start});
    if (before.find('\\') == std::string::npos &&
        (before.find("= [") != std::string::npos || before.find("=[") != std::string::npos)) {
      throw Error(*backslash_, "has a backslash", adviceOnCommand("b"));
    }
  }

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
    token.followsSpace = std::exchange(passedSpace_, false);
    token.startsLine = std::exchange(passedLine_, false);
    return token;
  }

  /// Takes back the last token, as if it had not been typed.
  void dropToken() {
    passedSpace_ = tokens_.back().followsSpace;
    passedLine_ = tokens_.back().startsLine;
    tokens_.pop_back();
  }

  void addSymbol(char symbol, Spelling spelling = Spelling::plain,
                 Dialect dialect = Dialect::unknown) {
    Token& token = add(Token::Kind::symbol);
    token.symbol = symbol;
    token.spelling = spelling;
    token.dialect = dialect;
  }

  void addNumber(const std::string& digits) {
    const double value = std::strtod(digits.c_str(), nullptr);
    if (!std::isfinite(value)) fail("has too large a number,", "Keep numbers below 1e308");
    add(Token::Kind::number, digits).value = value;
  }

  void addWord(const std::string& text) {
    add(Token::Kind::word, text).places.assign(text.size(), start_);
  }

  [[noreturn]] void fail(std::string_view fault, std::string_view fix) const {
    throw Error({start_, at_}, std::string(fault) + " " + source_.quoted({start_, at_}), fix);
  }

  /// Whether the last token is the first in the braces below a Σ or Π.
  bool isBelowSum() const {
    return tokens_.size() > 3 && tokens_.end()[-2].is('{') &&
           (tokens_.end()[-4].is(Token::bigSum) || tokens_.end()[-4].is(Token::bigProduct));
  }

  void skipLine() {
    while (peek() != 0 && peek() != '\n') ++at_;
  }

  /// A % that is followed by words, or by nothing that it could divide, as opposed to x % 2.
  bool isComment() const {
    if (tokens_.empty() || passedLine_ || tokens_.back().is(';')) return true;
    int first = 1;
    while (peek(first) == ' ') ++first;
    int last = first;
    while (isLetter(peek(last))) ++last;
    return (last - first > 2 && peek(last) != '(' && peek(last) != '.') ||
           (last > first && peek(last) == ' ' && isLetter(peek(last + 1)));
  }

  bool skipBlank() {
    if (skip("$") || skip("`")) return true;
    if (peek() == '#' || (peek() == '%' && isComment())) {
      skipLine();
    } else if (skip(R"(""")")) {
      while (peek() != 0 && !skip(R"(""")")) ++at_;
    } else if (skip("\n")) {
      passedLine_ = true;
    } else if (skip("...")) {
      const bool followsSign =
          !tokens_.empty() &&
          (tokens_.back().is('+') || tokens_.back().is('*') || tokens_.back().is(','));
      skipSpaces();
      if (followsSign && (peek() == '+' || peek() == '*' || peek() == ','))
        fail("leaves terms out with", adviceOnCharacter(U'…'));
      skip("\n");
    } else if (!skip(" ") && !(aligned_ && matrices_ == 0 && skip("&"))) {
      return false;
    }
    passedSpace_ = true;
    return true;
  }

  void scanNext() {
    if (skipBlank()) return;
    const char32_t c = peek();
    if (isDigit(c) || (c == '.' && isDigit(peek(1)))) return scanNumber();
    if (isLetter(c)) return scanWord();
    if (fromSuperscript(c) != 0) return scanScript('^', fromSuperscript);
    if (fromSubscript(c) != 0) return scanScript('_', fromSubscript);
    if (skip("\\")) return scanCommand();
    if (skip("_")) return scanSubscript();
    if (skip("**")) return addSymbol('^', Spelling::dotted, Dialect::python);
    if (skip(":=")) return addSymbol('=');
    if (skip("'fro'") || skip("\"fro\"")) return addWord("fro");
    if (skip("'inf'") || skip("\"inf\"")) return addWord("inf");
    if (skip(".'") || skip("'")) return addSymbol('\'', Spelling::plain, Dialect::matlab);
    if (const char symbol = translated(peek(1), U"*/^", "*/^"); c == '.' && symbol != 0) {
      at_ += 2;
      return addSymbol(symbol, Spelling::dotted, Dialect::matlab);
    }
    ++at_;
    scanCharacter(c);
  }

  void scanCharacter(char32_t c) {
    if (const char symbol =
            translated(c, U"+-*/^()[]{}|,;.=:~@√‖∑∏ᵀ⊤⟨⟩", "+-*/^()[]{}|,;.=:~@VNSPTT<>")) {
      // In x.^2.*y the number has taken the operator's dot.
      const bool dotted = start_ > 0 && source_.plain(start_ - 1) == '.';
      addSymbol(symbol, dotted ? Spelling::dotted : Spelling::plain);
    } else if (c == U'·') {
      addSymbol('*', Spelling::centred);
    } else if (c == U'⊙' || c == U'∘') {
      addSymbol('*', Spelling::dotted);
    } else if (c == '&' && matrices_ > 0) {
      addSymbol(',');
    } else if (c == U'∛' || c == U'∞' || c == U'∈' || c == U'ℝ') {
      addWord(c == U'∛' ? "cbrt" : c == U'∞' ? "inf" : c == U'∈' ? "in" : "R");
    } else if (const char numerator = translated(c, U"½⅓⅔¼¾⅕⅙⅛", "11213111")) {
      scanVulgarFraction(numerator, translated(c, U"½⅓⅔¼¾⅕⅙⅛", "23344568"));
    } else {
      const bool opensProduct =
          c == '<' &&
          (tokens_.empty() || (tokens_.back().symbol != 0 && nestingOf(tokens_.back()) >= 0));
      fail("has the unexpected character", isBelowSum()   ? std::string(onLimits)
                                           : opensProduct ? "For an inner product, write dot(a, b)"
                                           : c == '>' && !tokens_.empty() && tokens_.back().is('-')
                                               ? "Remove the annotations of types"
                                               : adviceOnCharacter(c));
    }
  }

  /// ½ is a fraction, and 2½ is two and a half. In x^2 ½y the space ends the exponent.
  void scanVulgarFraction(char numerator, char denominator) {
    const std::size_t count = tokens_.size();
    const bool inExponent = passedSpace_ && count > 1 && tokens_[count - 2].is('^');
    const bool followsDigits = count > 0 && tokens_.back().kind == Token::Kind::number &&
                               source_.text(tokens_.back().span) == tokens_.back().text;
    if (!followsDigits || inExponent || passedLine_) {
      addSymbol(Token::fraction);
      addNumber({numerator});
      return addNumber({denominator});
    }
    Token& number = tokens_.back();
    start_ = number.span.start;
    if (!isWhole(number.text)) {
      fail("has the unclear number", "Write + or * before the fraction");
    }
    number.value += 1.0 * (numerator - '0') / (denominator - '0');
    number.text = show(number.value, 10);
    number.span.end = at_;
    passedSpace_ = false;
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

  /// x⁻¹² becomes x^{-12}, and xᵢ₊₁ becomes x_{i+1}.
  void scanScript(char mark, char (*plainForm)(char32_t)) {
    std::string raised;
    for (; plainForm(peek()) != 0; ++at_) raised += plainForm(peek());
    addSymbol(mark);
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

  /// A subscript that is no part of a name. Without braces it is one letter or a whole number.
  void scanSubscript() {
    addSymbol('_');
    start_ = at_;
    if (skip("inf") || skip("fro")) return addWord(source_.text({start_, at_}));
    if (isLetter(peek())) {
      addWord("");
      takeLetter();
    }
  }

  void scanWord() {
    addWord("");
    extendWord();
    Token& word = tokens_.back();
    if (std::exchange(passedModule_, false)) word.spelling = Spelling::python;
    if (word.spelling == Spelling::python) word.dialect = Dialect::python;
    passedModule_ = peek() == '.' && isAsciiLetter(peek(1)) &&
                    isAmong(word.text, {"np", "numpy", "math", "Math", "jnp", "torch", "sp",
                                        "sympy", "scipy", "special", "linalg", "la", "LA"});
    if (passedModule_) {
      ++at_;
      dropToken();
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

  /// Whether the subscript that begins here has more than letters and digits, as x_{i+1} has.
  bool isExpressionBelow() const {
    if (peek() != '_') {
      int ahead = 0;
      while (std::isalnum(fromSubscript(peek(ahead))) != 0) ++ahead;
      return fromSubscript(peek(ahead)) != 0;
    }
    if (peek(1) != '{') return false;
    for (int ahead = 2; peek(ahead) != '}' && peek(ahead) != 0; ++ahead) {
      if (translated(peek(ahead), U"+-*/,:=(", "+-*/,:=(") != 0) return true;
    }
    return false;
  }

  /// Adds letters, digits and subscripts to the word that is the last token.
  void extendWord(bool subscriptsOnly = false) {
    while (true) {
      Token& word = tokens_.back();
      if (peek() != '_' && fromSubscript(peek()) == 0) {
        if (subscriptsOnly || !(isLetter(peek()) || isDigit(peek()))) return;
        takeLetter();
        continue;
      }
      if (word.text == "log") return scanBase();
      if (isExpressionBelow()) return;
      subscriptsOnly = false;
      const int first = static_cast<int>(word.text.size());
      const bool braced = skip("_{");
      if (braced) {
        takeBracedLetters();
      } else if (skip("_")) {
        word.span.end = at_;
        if (isLetter(peek())) {
          takeLetter();
        } else {
          while (isDigit(peek())) takeLetter();
        }
      } else {
        while (fromSubscript(peek()) != 0) takeLetter();
      }
      word.subscripts.push_back({first, static_cast<int>(word.text.size())});
      if (braced) return;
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

  /// The symbol that a command stands for, or zero.
  static char symbolFor(std::string_view name) {
    // clang-format off
    constexpr std::pair<std::string_view, char> symbols[] = {  // NOLINT(modernize-avoid-c-arrays)
        {"times", '*'}, {"ast", '*'}, {"div", '/'}, {"sqrt", Token::radical},
        {"vert", '|'}, {"lvert", Token::openingBar}, {"rvert", Token::closingBar},
        {"Vert", Token::doubleBar}, {"lVert", Token::openingDoubleBar},
        {"rVert", Token::closingDoubleBar}, {"langle", '<'}, {"rangle", '>'},
        {"sum", Token::bigSum}, {"prod", Token::bigProduct},
        {"top", Token::raisedT}, {"intercal", Token::raisedT}, {"prime", Token::raisedT}};
    // clang-format on
    for (const auto& [command, symbol] : symbols) {
      if (command == name) return symbol;
    }
    return 0;
  }

  void scanCommand() {
    const std::string name = commandName();
    if (name.empty()) return scanEscape();
    if (isAmong(name, {"left", "bigl", "Bigl", "biggl", "Biggl"}))
      return scanBar(Token::openingBar, Token::openingDoubleBar);
    if (isAmong(name, {"right", "bigr", "Bigr", "biggr", "Biggr"}))
      return scanBar(Token::closingBar, Token::closingDoubleBar);
    if (isAmong(name, {"big", "Big", "bigg", "Bigg", "quad", "qquad", "displaystyle", "textstyle",
                       "limits", "nolimits"})) {
      return;
    }
    if (const char symbol = symbolFor(name)) return addSymbol(symbol);
    if (name == "cdot") return addSymbol('*', Spelling::centred);
    if (name == "odot" || name == "circ") return addSymbol('*', Spelling::dotted);
    if (isAmong(name, {"frac", "dfrac", "tfrac"})) return scanFraction();
    if (name == "begin" || name == "end") return scanEnvironment(name == "begin");
    if (isAmong(name, {"in", "infty", "norm"})) return addWord(name == "infty" ? "inf" : name);
    if (name == "max" || name == "min") return addWord(name);  // what is below them is an index
    if (isFontCommand(name)) {
      if (!skip("{")) return;
      addWord("");
      takeBracedLetters();
      if (tokens_.back().text.empty()) return dropToken();
    } else if (isGreekName(name) || functionNamed(name) != nullptr) {
      addWord(name);
    } else {
      fail("has the unknown command", isBelowSum() ? std::string(onLimits) : adviceOnCommand(name));
    }
    extendWord(true);
  }

  /// A matrix becomes a list in square brackets, with commas and semicolons.
  void scanEnvironment(bool begins) {
    const std::string name = skip("{") ? commandName() : "";
    skip("*");
    const bool matrix =
        isAmong(name, {"bmatrix", "pmatrix", "Bmatrix", "matrix", "smallmatrix", "array"});
    if (!skip("}") ||
        !(matrix || isAmong(name, {"equation", "align", "aligned", "gather", "split"}))) {
      fail("has the unsupported environment", name == "cases"
                                                  ? std::string(onComparisons)
                                                  : "Write a matrix as a bmatrix or a pmatrix");
    }
    aligned_ = aligned_ || !matrix;
    if (!matrix) return;
    if (begins && name == "array" && skip("{")) {
      commandName();
      skip("}");
    }
    matrices_ += begins ? 1 : -1;
    addSymbol(begins ? '[' : ']', Spelling::latex);
  }

  /// Braces group; spacing and the marks around displayed maths mean nothing here.
  void scanEscape() {
    const char32_t c = peek();
    if (c != 0) ++at_;
    if (c == '{' || c == '}') return addSymbol(static_cast<char>(c));
    if (c == '|') return addSymbol(Token::doubleBar);
    if (c == '\\' && matrices_ > 0) return addSymbol(';');
    if (c == '\\') passedLine_ = true;
    if (c == ' ' && !backslash_) backslash_ = Span{start_, start_ + 1};
    if (std::u32string_view(U",;:! \n()[]\\").find(c) != std::u32string_view::npos) return;
    fail("has the unknown command", "Write / to divide");
  }

  void scanBar(char single, char twofold) {
    skipSpaces();
    if (skip("|"))
      addSymbol(single);
    else if (skip("\\|") || skip("\\Vert"))
      addSymbol(twofold);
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
  bool passedSpace_ = false;  ///< since the last token
  bool passedLine_ = false;
  bool passedModule_ = false;
  int matrices_ = 0;               ///< that have begun and not ended
  bool aligned_ = false;           ///< whether & lines up equations
  std::optional<Span> backslash_;  ///< before a space
};

}  // namespace

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

int nestingOf(const Token& token) {
  if (token.is('(') || token.is('[') || token.is('{') || token.is('<')) return 1;
  return token.is(')') || token.is(']') || token.is('}') || token.is('>') ? -1 : 0;
}

Tokens scan(const Source& source) {
  return Scanner(source).run();
}

}  // namespace descent::formula
