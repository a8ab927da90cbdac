#include "formula/names.hpp"

#include <algorithm>
#include <cstdlib>
#include <numbers>
#include <utility>

#include "base/text.hpp"
#include "formula/name_advice.hpp"

namespace descent::formula {
namespace {

/// A longer word has to be one name.
constexpr std::size_t longestRunOfNames = 32;

bool isPi(std::string_view name) {
  return name == "pi" || name == "Pi" || name == "PI";
}

class NameResolver {
 public:
  NameResolver(const Source& source, Variables& variables)
      : source_(source), variables_(variables) {}

  void run(Statements& statements) {
    int count = 0;
    for (std::size_t k = 0; k < statements.all.size(); ++k) {
      if (k == statements.heading.firstStatement) {
        for (const Token& argument : statements.heading.arguments) defined_.erase(argument.text);
      }
      Statement& statement = statements.all[k];
      statement.tokens = resolve(std::move(statement.tokens));
      for (const Token& name : statement.names) {
        if (!variables_.areFree() && variables_.knows(name.text)) {
          throw Error(name.span,
                      "defines " + source_.quoted(name.span) + ", which is one of its variables,",
                      "Give the constant another name");
        }
        defined_[name.text] = count++;
      }
    }
  }

 private:
  using Kind = Token::Kind;

  Tokens resolve(Tokens tokens) {
    tokens_ = std::move(tokens);
    findIndices();
    for (at_ = 0; at_ < tokens_.size(); ++at_) {
      if (takeTranspose()) continue;
      if (tokens_[at_].kind == Kind::word && !isKeyword()) {
        resolveWord(tokens_[at_]);
      } else {
        resolved_.push_back(tokens_[at_]);
      }
    }
    return std::exchange(resolved_, {});
  }

  const Token& ahead(std::size_t count) const {
    return tokens_[std::min(at_ + count, tokens_.size() - 1)];
  }

  bool follows(char symbol) const { return at_ > 0 && tokens_[at_ - 1].is(symbol); }

  /// An index may be used before it is named, as in `x[i] for i in …`.
  void findIndices() {
    indices_.clear();
    otherN_.clear();
    for (at_ = 0; at_ < tokens_.size(); ++at_) {
      Token& each = tokens_[at_];
      if (each.isWord("for") && ahead(1).kind == Kind::word) {
        if (!ahead(2).isWord("in")) {
          throw Error(each.span, "has an unclear loop",
                      "Loop over one index, as in for i in range(n)");
        }
        indices_[ahead(1).text] = 0;
      }
      // Books also end their sums at N or d.
      if (const Token& limit = ahead(ahead(1).is('{') ? 2 : 1);
          each.is('^') && follows('}') && !indices_.empty() &&
          isAmong(limit.text, {"N", "d", "D"})) {
        otherN_ = limit.text;
      }
      if (!ahead(1).is('_')) {
        if ((each.is(Token::bigSum) || each.is(Token::bigProduct)) && !isName("i"))
          indices_["i"] = 0;
        continue;
      }
      if (each.kind == Kind::word && isAmong(each.text, {"sum", "Sigma", "prod", "Pi"}) &&
          !isName(each.text)) {
        each.kind = Kind::symbol;
        each.symbol =
            each.text == "sum" || each.text == "Sigma" ? Token::bigSum : Token::bigProduct;
      }
      if (!each.is(Token::bigSum) && !each.is(Token::bigProduct) && !each.isWord("max") &&
          !each.isWord("min"))
        continue;
      for (std::size_t k = ahead(2).is('{') ? 3 : 2; ahead(k).kind == Kind::word; k += 2) {
        indices_[ahead(k).text] = 0;
        if (!ahead(2).is('{') || !ahead(k + 1).is(',')) break;
      }
    }
  }

  bool isName(std::string_view text) const {
    return indices_.count(text) > 0 || defined_.count(text) > 0 || variables_.knows(text);
  }

  /// The words that the parser reads by their place.
  bool isKeyword() const {
    const std::string& text = ahead(0).text;
    const bool method = follows('.') && !ahead(0).followsSpace;
    if (method || (ahead(1).is('=') && (follows(',') || follows('(')) && indices_.count(text) == 0))
      return true;
    if (isName(text)) return false;
    const bool below = follows('_') || (follows('{') && at_ > 1 && tokens_[at_ - 2].is('_'));
    if (isAmong(text, {"inf", "Inf", "fro"}) || (text == "F" && below))
      return below || follows(',') || follows('=');
    return isAmong(text, {"for", "in", "end"}) ||
           (follows('=') && isAmong(text, {"float", "float64"}));
  }

  /// ^T, ^{T} and ^\top become one symbol, unless T is a name.
  bool takeTranspose() {
    if (!ahead(0).is('^')) return false;
    const bool braced = ahead(1).is('{') && ahead(3).is('}');
    const std::size_t place = std::min(at_ + (braced ? 2 : 1), tokens_.size() - 1);
    Token& raised = tokens_[place];
    const bool letter = raised.kind == Kind::word && raised.text[0] == 'T' && !isName("T") &&
                        !isName(raised.text) && functionNamed(raised.text) == nullptr;
    const bool runsOn = letter && raised.text.size() > 1;
    if ((!letter && !raised.is(Token::raisedT)) || (braced && runsOn)) return false;

    Token transpose = ahead(0);
    transpose.symbol = Token::raisedT;
    transpose.span.end = runsOn ? raised.places[1] : ahead(braced ? 3 : 1).span.end;
    resolved_.push_back(transpose);
    if (runsOn) {  // as in x^TAx
      raised.text.erase(0, 1);
      raised.places.erase(raised.places.begin());
      raised.span.start = raised.places[0];
      for (Span& subscript : raised.subscripts)
        subscript = {subscript.start - 1, subscript.end - 1};
    } else {
      at_ += braced ? 3 : 1;
    }
    return true;
  }

  /// `word` if the text means nothing. Digits may follow a function, as in sin2x.
  Kind kindOf(std::string_view text, bool takesDigits) const {
    if (indices_.count(text) > 0) return Kind::index;
    if (defined_.count(text) > 0) return Kind::named;
    if (variables_.knows(text)) return Kind::variable;
    if (functionNamed(text) != nullptr) return Kind::function;
    if (isPi(text) || ((text == "e" || text == "E") && !takesDigits)) return Kind::constant;
    return takesDigits && isWhole(text) ? Kind::number : Kind::word;
  }

  bool isDimension(std::string_view text) const {
    return (text == "n" || text == otherN_) && variables_.areFree() && !isName(text);
  }

  /// The longest name that begins at this byte of the word, and ends by `limit`.
  Token pieceAt(const Token& word, std::size_t from, std::size_t limit, bool takesDigits) const {
    const std::string_view text = word.text;
    for (std::size_t to = limit; to > from; --to) {
      const bool last = to == text.size();
      if (!last && text.size() > longestRunOfNames) break;
      if (!last && (word.places[to] == word.places[to - 1] ||
                    (isDigit(text[to]) && isDigit(text[to - 1])))) {
        continue;
      }
      const std::string_view name = text.substr(from, to - from);
      // Only a formula with a sum or a subscript has n within a longer word.
      const bool mayBeN = text.size() == 1 || !indices_.empty() || !word.subscripts.empty();
      const Kind kind = mayBeN && isDimension(name) ? Kind::dimension : kindOf(name, takesDigits);
      if (kind == Kind::word) continue;
      Token piece;
      piece.kind = kind;
      piece.text = name;
      piece.span = {from == 0 ? word.span.start : word.places[from],
                    last ? word.span.end : word.places[to]};
      return piece;
    }
    refuseWord(word);
  }

  /// The first subscript from this byte on that picks an entry, as opposed to being part of a name.
  std::optional<Span> nextEntry(const Token& word, std::size_t from) const {
    if (word.text.size() > longestRunOfNames || isName(word.text)) return std::nullopt;
    for (const Span subscript : word.subscripts) {
      if (subscript.start <= static_cast<int>(from) || subscript.start == subscript.end) continue;
      const std::string_view text = word.text;
      const std::string_view below = text.substr(subscript.start, subscript.end - subscript.start);
      bool isPartOfName = false;
      bool hasBase = false;
      for (std::size_t k = from; k < static_cast<std::size_t>(subscript.start); ++k) {
        const std::string_view base = text.substr(k, subscript.start - k);
        isPartOfName = isPartOfName || isName(text.substr(k, subscript.end - k));
        hasBase = hasBase || defined_.count(base) > 0 || indices_.count(base) > 0 ||
                  variables_.isVector(base);
      }
      if (hasBase && !isPartOfName && !variables_.knows(below)) return subscript;
    }
    return std::nullopt;
  }

  static Token symbolAt(char symbol, Span span) {
    Token token;
    token.kind = Kind::symbol;
    token.symbol = symbol;
    token.span = span;
    return token;
  }

  /// Writes the subscript ij as _{i, j}, and gives the byte after it.
  std::size_t takeEntry(const Token& word, Span subscript, Tokens& pieces) const {
    const Span place = {word.places[subscript.start], word.span.end};
    pieces.push_back(symbolAt('_', place));
    pieces.push_back(symbolAt('{', place));
    std::size_t from = subscript.start;
    const auto end = static_cast<std::size_t>(subscript.end);
    // A_ij has lost its braces.
    while (from < end ||
           (from < word.text.size() && indices_.count(word.text.substr(from, 1)) > 0)) {
      if (from > static_cast<std::size_t>(subscript.start) && pieces.back().kind != Kind::number) {
        pieces.push_back(symbolAt(',', place));
      }
      pieces.push_back(pieceAt(word, from, std::max(end, from + 1), true));
      from += pieces.back().text.size();
    }
    pieces.push_back(symbolAt('}', place));
    return from;
  }

  /// A word that spells a product of variables stays one, whatever function shares its letters.
  bool takeArrayFunction(const Token& word) {
    const bool like = word.text == "oneslike" || word.text == "zeroslike";
    const bool bracketed = ahead(1).is('(') || ahead(1).is('[') || ahead(1).is('{');
    if (!bracketed || isName(word.text) || (!like && arrayFunctionNamed(word.text) == nullptr) ||
        std::all_of(word.text.begin(), word.text.end(), [&](char c) {
          return variables_.knows({&c, 1});
        })) {
      return false;
    }
    resolved_.push_back(word);
    resolved_.back().kind = Kind::arrayFunction;
    return true;
  }

  /// A bold 1 is the vector of ones.
  bool takeOnes(const Token& word) {
    if (word.text != "1" || !variables_.areFree()) return false;
    Token name = word;
    name.kind = Kind::arrayFunction;
    name.text = "ones";
    Token n = word;
    n.kind = Kind::dimension;
    n.text = "n";
    resolved_.insert(resolved_.end(),
                     {name, symbolAt('(', word.span), n, symbolAt(')', word.span)});
    return true;
  }

  Tokens piecesOf(const Token& word) const {
    Tokens pieces;
    bool hasFunction = false;
    for (std::size_t from = 0; from < word.text.size();) {
      const std::optional<Span> entry = nextEntry(word, from);
      const std::size_t limit = entry ? entry->start : word.text.size();
      pieces.push_back(
          pieceAt(word, from, limit, from > 0 && pieces.back().kind == Kind::function));
      hasFunction = hasFunction || pieces.back().kind == Kind::function;
      from += pieces.back().text.size();
      if (entry && from == limit) from = takeEntry(word, *entry, pieces);
    }
    // Before a bracket, "sinx" is more likely a misspelt function than a product.
    if (hasFunction && pieces.back().kind != Kind::function && ahead(1).is('(') &&
        ahead(1).span.start == word.span.end) {
      refuseWord(word);
    }
    pieces[0].followsSpace = word.followsSpace;
    pieces[0].startsLine = word.startsLine;
    pieces[0].spelling = word.spelling;
    pieces[0].dialect = word.dialect;
    return pieces;
  }

  void resolveWord(const Token& word) {
    if (takeArrayFunction(word) || takeOnes(word)) return;
    Tokens pieces = piecesOf(word);
    for (Token& piece : pieces) {
      if (piece.kind == Kind::function) piece.function = functionNamed(piece.text);
      if (piece.kind == Kind::number) piece.value = std::strtod(piece.text.c_str(), nullptr);
      if (piece.kind == Kind::dimension) piece.text = "n";
      if (piece.kind == Kind::named) piece.variable = defined_.at(piece.text);
      if (piece.kind == Kind::constant) {
        piece.value = isPi(piece.text) ? std::numbers::pi : std::numbers::e;
        piece.text = isPi(piece.text) ? "pi" : "e";
      }
      if (piece.kind == Kind::variable && !(&piece == &pieces.back() && takeComponent(piece))) {
        piece.variable = variables_.use(piece.text, piece.span);
        piece.spelling = variables_.isComponent(piece.text) ? Spelling::component : Spelling::plain;
      }
      resolved_.push_back(piece);
    }
  }

  /// Reads x[0] as Python does, and x(1) as MATLAB does. Any other bracket is left to the parser.
  bool takeComponent(Token& name) {
    if (!variables_.isVector(name.text) || ahead(1).span.start != name.span.end) return false;
    const bool python = ahead(1).is('[') && ahead(3).is(']');
    const bool matlab = ahead(1).is('(') && ahead(3).is(')');
    const double number = ahead(2).value + (python ? 1 : 0);
    if (!(python || matlab) || !isWhole(ahead(2).text) || number > mostVariables) return false;
    name.span.end = ahead(3).span.end;
    name.variable = variables_.useComponent(number, name.span);
    name.text += std::to_string(name.variable + 1);
    name.spelling = Spelling::component;
    at_ += 3;
    return true;
  }

  [[noreturn]] void refuseWord(const Token& word) const {
    std::vector<std::string_view> names;
    for (const auto& [name, number] : defined_) names.push_back(name);
    const bool isLimit = (follows('^') || (follows('{') && at_ > 1 && tokens_[at_ - 2].is('^'))) &&
                         !indices_.empty() && isAmong(word.text, {"M", "m", "p", "K"});
    throw Error(word.span, "has the unknown name " + source_.quoted(word.span),
                isLimit
                    ? "Give its value on an earlier line, or write n for the number of variables"
                    : adviceOnName(word, ahead(1), variables_, names));
  }

  const Source& source_;
  Variables& variables_;
  std::map<std::string, int, std::less<>> defined_;  ///< the number of each name's last definition
  std::map<std::string, int, std::less<>> indices_;  ///< of the statement's sums
  std::string otherN_;                               ///< another name of n in the statement
  Tokens tokens_;
  Tokens resolved_;
  std::size_t at_ = 0;
};

}  // namespace

void resolveNames(const Source& source, Statements& statements, Variables& variables) {
  NameResolver(source, variables).run(statements);
}

}  // namespace descent::formula
