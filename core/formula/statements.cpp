#include "formula/statements.hpp"

#include <algorithm>

namespace descent::formula {
namespace {

/// Each `read` either passes over all of its pattern or leaves everything as it was.
class StatementReader {
 public:
  StatementReader(const Source& source, Tokens tokens, const std::vector<std::string_view>& known)
      : source_(source), tokens_(std::move(tokens)), known_(known) {}

  Statements run() {
    while (skipImport() || readFunctionLine() || readDefinition()) {
    }
    readHeading();
    readExpression();
    return std::move(statements_);
  }

 private:
  const Token& token(std::size_t place) const {
    return tokens_[std::min(place, tokens_.size() - 1)];
  }
  const Token& next() const { return token(at_); }
  bool isWordAt(std::size_t place) const { return token(place).kind == Token::Kind::word; }
  std::size_t last() const { return tokens_.size() - 1; }

  bool skipIf(bool wanted) {
    at_ += wanted ? 1 : 0;
    return wanted;
  }
  bool skip(char symbol) { return skipIf(next().is(symbol)); }
  bool skipWord(std::string_view word) { return skipIf(next().isWord(word)); }

  bool skipNames(Tokens& names) {
    do {
      if (!isWordAt(at_)) return false;
      names.push_back(tokens_[at_++]);
    } while (skip(','));
    return true;
  }

  bool importsAt(std::size_t place) const {
    return (token(place).isWord("import") && isWordAt(place + 1)) ||
           (token(place).isWord("from") && token(place + 2).isWord("import"));
  }

  bool skipImport() {
    if (!importsAt(at_)) return false;
    do {
      ++at_;
    } while (at_ < last() && !next().startsLine && !skip(';'));
    return true;
  }

  /// Whether `a =` or `a, b =` begins here.
  bool definesAt(std::size_t place) const {
    constexpr std::size_t mostNames = 50;
    for (std::size_t k = 0; k < mostNames && isWordAt(place); ++k, place += 2) {
      if (!token(place + 1).is(',')) return token(place + 1).is('=');
    }
    return false;
  }

  /// Whether a definition or a heading begins here.
  bool beginsStatement(std::size_t place) const {
    if (definesAt(place) || importsAt(place)) return true;
    if (!isWordAt(place))
      return token(place).is('@') && token(place + 1).is('(') && !token(place + 1).followsSpace;
    if (isAmong(token(place).text, {"def", "return", "function", "minimize", "minimise"}))
      return true;
    if (!token(place + 1).is('(')) return false;
    for (place += 2; isWordAt(place) && token(place + 1).is(',');) place += 2;
    return token(place + 1).is(')') && token(place + 2).is('=');
  }

  /// Whether a word from this place on could hold the name, as `ax` holds a.
  bool usesLater(const std::string& name, std::size_t from) const {
    return std::any_of(tokens_.begin() + static_cast<std::ptrdiff_t>(from), tokens_.end(),
                       [&](const Token& each) {
                         return each.kind == Token::Kind::word &&
                                (each.text == name ||
                                 (each.text.find(name) != std::string::npos &&
                                  functionNamed(each.text) == nullptr && !isKnown(each.text)));
                       });
  }

  static bool isOperator(const Token& each) {
    return each.symbol != 0 &&
           std::string_view("+-*/^@=,:").find(each.symbol) != std::string_view::npos;
  }

  /// The next line that does not go on from the one before it, or the end.
  std::size_t statementAfter(std::size_t place) {
    if (nextStatement_ > place) return nextStatement_;
    for (int depth = 0; place < last();) {
      depth += nestingOf(token(place++));
      if (depth == 0 && place < last() && beginsLineAt(place) && !isOperator(token(place - 1)) &&
          !isOperator(token(place)) && !closes(place))
        break;
    }
    return nextStatement_ = place;
  }

  /// A line break ends `a = 2`, but not a long `z = …` that goes on in the next line.
  bool lineEnds(const std::string& name, std::size_t from, std::size_t place) {
    const Token& first = token(place);
    if (isOperator(token(place - 1))) return false;
    if (beginsStatement(place)) return true;
    const bool signedLine = first.is('+') || first.is('-');
    if (isOperator(first) && !signedLine) return false;
    const bool isFirst = statements_.all.empty();
    if (!signedLine && !isFirst) return true;

    const std::size_t later = statementAfter(place);
    if (later < last() && (signedLine || beginsStatement(later))) return !signedLine;
    if (usesLater(name, place)) return true;
    bool hasWord = false;
    for (std::size_t k = from; k < place && !hasWord; ++k) hasWord = isWordAt(k);
    goesOn_ = hasWord || isAmong(name, {"f", "y", "z"}) || (isFirst && signedLine);
    return !goesOn_;
  }

  bool beginsLineAt(std::size_t place) const {
    return token(place).startsLine || token(place - 1).is(';');
  }

  /// Where the value of a definition ends, which may be the end of the text.
  std::size_t endOfValue(const Tokens& names, std::size_t from) {
    goesOn_ = false;
    int depth = 0;
    for (std::size_t place = from; place < last(); depth += nestingOf(token(place++))) {
      if (depth != 0 || place == from) continue;
      const Token& each = token(place);
      if (each.is(';')) return place;
      const bool parts = token(place + 1).startsLine || beginsStatement(place + 1);
      if (each.is(',') && names.size() == 1 && parts) return place;
      if (each.startsLine && !goesOn_ && lineEnds(names[0].text, from, place)) return place;
    }
    return last();
  }

  bool closes(std::size_t place) const {
    const Token& each = token(place);
    return each.is(';') || each.is(',') || each.is('.') || (inFunction_ && each.isWord("end"));
  }

  Statement statementOf(Tokens names, std::size_t from, std::size_t to) const {
    Tokens tokens(tokens_.begin() + static_cast<std::ptrdiff_t>(from),
                  tokens_.begin() + static_cast<std::ptrdiff_t>(to));
    tokens.push_back(tokens_.back());
    if (!names.empty()) tokens.back().span = token(to).span;
    return {std::move(names), std::move(tokens)};
  }

  /// The last `name = …` is no definition: it is the expression, with its heading.
  bool readDefinition() {
    if (!definesAt(at_)) return false;
    const std::size_t start = at_;
    Tokens names;
    skipNames(names);
    const std::size_t from = ++at_;
    const bool anonymous = readAnonymous();
    at_ = anonymous ? last() : endOfValue(names, from);
    const std::size_t to = at_;
    while (closes(at_)) ++at_;
    if (at_ == last()) {
      at_ = start;
      return false;
    }
    statements_.all.push_back(statementOf(std::move(names), from, to));
    return true;
  }

  void setArguments(Tokens names) {
    statements_.heading = {"", std::move(names), statements_.all.size()};
  }

  /// Whether this word comes next and says what is sought, as in min (x - 1)^2, and is no function.
  bool isGoal(std::string_view word) const {
    const Token& following = token(at_ + 1);
    if (!next().isWord(word) || isKnown(word) || following.is('_') || following.is('^') ||
        following.is('='))
      return false;
    if (nestingOf(following) <= 0) return true;
    int depth = 1;
    for (std::size_t place = at_ + 2; depth > 0 && place < last();
         depth += nestingOf(token(place++))) {
      if (token(place).is(',') && depth == 1) return false;
    }
    return following.followsSpace;
  }

  bool isKnown(std::string_view name) const {
    return std::find(known_.begin(), known_.end(), name) != known_.end();
  }

  void readHeading() {
    skipWord("minimize") || skipWord("minimise");
    if (isAmong(next().text, {"maximize", "maximise"}) || isGoal("max")) {
      throw Error(next().span, "asks for a maximum",
                  "Minimize its negative, or write max(a, b) for the larger of two values");
    }
    skipIf(isGoal("min"));
    readMinimum();
    readNamed();
    readAnonymous();
    skipWord("return");
  }

  /// Python's `def f(x):` or MATLAB's `function z = f(x)`, which definitions may follow.
  bool readFunctionLine() {
    const std::size_t start = at_;
    const bool python = skipWord("def");
    Tokens names;
    if ((python || (skipWord("function") && skipIf(isWordAt(at_)) && skip('='))) &&
        skipIf(isWordAt(at_)) && skip('(') && skipNames(names) && skip(')') &&
        (!python || skip(':') || skip('='))) {
      if (!statements_.heading.arguments.empty()) {
        throw Error(token(start).span, "defines a second function",
                    "Keep one, written out in full");
      }
      setArguments(std::move(names));
      inFunction_ = !python;
      statements_.dialect = python ? Dialect::python : Dialect::matlab;
      return true;
    }
    at_ = start;
    return false;
  }

  /// \min_x or \min_{x \in \mathbb{R}^n}. With i, j or k it is the least of some terms.
  void readMinimum() {
    const std::size_t start = at_;
    Tokens names;
    if (next().text.starts_with("min") && next().subscripts.size() == 1 &&
        next().subscripts[0].start == 3 && next().text.size() == 4 && !isKnown(next().text)) {
      names = {tokens_[at_++]};  // min_x is one word
      names[0].text.erase(0, 3);
      names[0].span.start = names[0].places[3];
      if (!isAmong(names[0].text, {"i", "j", "k"})) return setArguments(std::move(names));
    } else if (skipWord("min") && skip('_')) {
      const bool braced = skip('{');
      if (skipNames(names) && !next().is('=') && !isAmong(names[0].text, {"i", "j", "k"})) {
        if (braced && skipWord("in") && skipWord("R") && skip('^')) {
          const bool inner = skip('{');
          skipIf(at_ < last());
          skipIf(inner && next().is('}'));
        }
        if (!braced || skip('}')) return setArguments(std::move(names));
      }
    }
    at_ = start;
  }

  void readNamed() {
    const std::size_t start = at_;
    const Token& name = next();
    Tokens names;
    if (skipIf(name.kind == Token::Kind::word) && (!skip('(') || (skipNames(names) && skip(')'))) &&
        (skip('=') || skip('~') || (!names.empty() && skip(':')))) {
      if (names.empty()) statements_.heading.result = name.text;
      if (!names.empty()) setArguments(std::move(names));
    } else {
      at_ = start;
    }
  }

  bool readAnonymous() {
    const std::size_t start = at_;
    Tokens names;
    const bool python = skipWord("lambda");
    if (python ? skipNames(names) && skip(':')
               : skip('@') && skip('(') && skipNames(names) && skip(')')) {
      setArguments(std::move(names));
      statements_.dialect = python ? Dialect::python : Dialect::matlab;
      return true;
    }
    at_ = start;
    return false;
  }

  void readExpression() {
    std::size_t to = last();
    while (to > at_ && closes(to - 1)) --to;
    int depth = 0;
    for (std::size_t place = at_; place < to; depth += nestingOf(token(place++))) {
      const bool begins = place > at_ && (beginsLineAt(place) || token(place - 1).is(',') ||
                                          token(place - 1).isWord("where"));
      if (depth != 0 || !begins || !beginsStatement(place)) continue;
      throw Error(
          token(place).span,
          "goes on after its expression, with " + source_.quoted(token(place).span),
          "Define constants on earlier lines, and end with one function, written out in full");
    }
    statements_.all.push_back(statementOf({}, at_, to));
  }

  const Source& source_;
  Tokens tokens_;
  const std::vector<std::string_view>& known_;
  Statements statements_;
  std::size_t nextStatement_ = 0;  ///< the last answer of `statementAfter`
  std::size_t at_ = 0;
  bool inFunction_ = false;  ///< of MATLAB's, which may close with `end`
  bool goesOn_ = false;      ///< whether the value being read is known to be the expression
};

/// A block of code would otherwise be refused for its first unknown word.
void refuseControlFlow(const Source& source, const Tokens& tokens) {
  int depth = 0;
  for (std::size_t k = 0; k + 1 < tokens.size(); depth += nestingOf(tokens[k++])) {
    const Token& each = tokens[k];
    if (depth != 0 || each.kind != Token::Kind::word || tokens[k + 1].kind != Token::Kind::word)
      continue;
    if (each.text == "for" || each.text == "while") {
      throw Error(each.span, "has a loop, " + source.quoted(each.span),
                  "Write it as a sum, as in sum(x[i]**2 for i in range(n)) or sum(x(1:n).^2)");
    }
  }
}

}  // namespace

Statements splitStatements(const Source& source, Tokens tokens,
                           const std::vector<std::string_view>& known) {
  refuseControlFlow(source, tokens);
  return StatementReader(source, std::move(tokens), known).run();
}

}  // namespace descent::formula
