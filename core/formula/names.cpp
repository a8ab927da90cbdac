#include "formula/names.hpp"

#include <algorithm>
#include <cstdlib>
#include <numbers>

#include "base/text.hpp"

namespace descent::formula {
namespace {

using Kind = Token::Kind;

/// A longer word has to be one name.
constexpr std::size_t longestRunOfNames = 32;

bool isPi(std::string_view name) {
  return name == "pi" || name == "Pi" || name == "PI";
}

bool isWhole(std::string_view digits) {
  return !digits.empty() && std::all_of(digits.begin(), digits.end(), isDigit);
}

class NameResolver {
 public:
  NameResolver(const Source& source, const Tokens& tokens, Variables& variables)
      : source_(source), tokens_(tokens), variables_(variables) {}

  Tokens run() {
    for (; at_ < tokens_.size(); ++at_) {
      if (tokens_[at_].kind == Kind::word) {
        resolveWord(tokens_[at_]);
      } else {
        resolved_.push_back(tokens_[at_]);
      }
    }
    return std::move(resolved_);
  }

 private:
  const Token& ahead(std::size_t count) const {
    return tokens_[std::min(at_ + count, tokens_.size() - 1)];
  }

  /// `word` if the text means nothing. Digits may follow a function, as in sin2x.
  Kind kindOf(std::string_view text, bool afterFunction) const {
    if (variables_.knows(text)) return Kind::variable;
    if (functionNamed(text) != nullptr) return Kind::function;
    if (isPi(text) || ((text == "e" || text == "E") && !afterFunction)) return Kind::constant;
    return afterFunction && isWhole(text) ? Kind::number : Kind::word;
  }

  /// The longest name that begins at this byte of the word.
  Token pieceAt(const Token& word, std::size_t from, bool afterFunction) const {
    const std::string_view text = word.text;
    for (std::size_t to = text.size(); to > from; --to) {
      const bool last = to == text.size();
      if (!last && text.size() > longestRunOfNames) break;
      if (!last && (word.places[to] == word.places[to - 1] ||
                    (isDigit(text[to]) && isDigit(text[to - 1])))) {
        continue;
      }
      const Kind kind = kindOf(text.substr(from, to - from), afterFunction);
      if (kind == Kind::word) continue;
      Token piece;
      piece.kind = kind;
      piece.text = text.substr(from, to - from);
      piece.span = {from == 0 ? word.span.start : word.places[from],
                    last ? word.span.end : word.places[to]};
      return piece;
    }
    refuseWord(word);
  }

  void resolveWord(const Token& word) {
    Tokens pieces;
    bool hasFunction = false;
    for (std::size_t from = 0; from < word.text.size(); from += pieces.back().text.size()) {
      pieces.push_back(pieceAt(word, from, from > 0 && pieces.back().kind == Kind::function));
      hasFunction = hasFunction || pieces.back().kind == Kind::function;
    }
    // Before a bracket, "sinx" is more likely a misspelt function than a product.
    if (hasFunction && pieces.back().kind != Kind::function && ahead(1).is('(') &&
        ahead(1).span.start == word.span.end) {
      refuseWord(word);
    }
    for (Token& piece : pieces) {
      if (piece.kind == Kind::function) piece.function = functionNamed(piece.text);
      if (piece.kind == Kind::number) piece.value = std::strtod(piece.text.c_str(), nullptr);
      if (piece.kind == Kind::constant) {
        piece.value = isPi(piece.text) ? std::numbers::pi : std::numbers::e;
        piece.text = isPi(piece.text) ? "pi" : "e";
      }
      if (piece.kind == Kind::variable && !(&piece == &pieces.back() && takeIndex(piece))) {
        piece.variable = variables_.use(piece.text, piece.span);
      }
      resolved_.push_back(piece);
    }
  }

  /// Reads x[0] as Python does, and x(1) as MATLAB does. Any other bracket is a factor.
  bool takeIndex(Token& name) {
    if (!variables_.isVector(name.text) || ahead(1).span.start != name.span.end) return false;
    const bool python = ahead(1).is('[') && ahead(3).is(']');
    const bool matlab = ahead(1).is('(') && ahead(3).is(')');
    if (ahead(1).is('[') && ahead(2).is('-') && isWhole(ahead(3).text) && ahead(4).is(']')) {
      throw Error({name.span.start, ahead(4).span.end}, "has a negative index",
                  "Count from the front, where " + name.text + "[0] is the first variable");
    }
    if (!(python || matlab) || !isWhole(ahead(2).text)) return false;
    name.span.end = ahead(3).span.end;
    name.variable = variables_.useComponent(ahead(2).value + (python ? 1 : 0), name.span);
    name.text += std::to_string(name.variable + 1);
    at_ += 3;
    return true;
  }

  std::string adviceOnWord(const std::string& word) const {
    const std::size_t digits = word.find_last_not_of("0123456789") + 1;
    const std::string stem = word.substr(0, digits);
    if (digits < word.size() && (variables_.knows(stem) || functionNamed(stem) != nullptr)) {
      return "For a power, write " + inQuotes(stem + "^" + word.substr(digits));
    }
    if (word == "sum" || word == "prod" || word == "norm" || word == "dot") {
      return "Write the terms out, as in x1^2 + x2^2";
    }
    std::vector<std::string_view> known = variables_.names();
    for (const std::string_view name : functionNames()) known.push_back(name);
    if (const std::string_view match = closest(word, known); !match.empty()) {
      return "Try " + inQuotes(match);
    }
    if (word.size() > 1 && ahead(1).is('(')) {
      return "Use a known function, such as sqrt, exp, log, sin, cos, tanh, abs or max";
    }
    return "The variables are " + variables_.inWords();
  }

  [[noreturn]] void refuseWord(const Token& word) const {
    throw Error(word.span, "has the unknown name " + source_.quoted(word.span),
                adviceOnWord(word.text));
  }

  const Source& source_;
  const Tokens& tokens_;
  Variables& variables_;
  Tokens resolved_;
  std::size_t at_ = 0;
};

}  // namespace

Tokens resolveNames(const Source& source, const Tokens& tokens, Variables& variables) {
  return NameResolver(source, tokens, variables).run();
}

}  // namespace descent::formula
