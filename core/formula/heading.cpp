#include "formula/heading.hpp"

namespace descent::formula {
namespace {

/// Each `read` either passes over all of its pattern or leaves everything as it was.
class HeadingReader {
 public:
  explicit HeadingReader(const Tokens& tokens) : tokens_(tokens) {}

  Heading heading;
  std::ptrdiff_t length = 0;

  void read() {
    skipWord("minimize") || skipWord("minimise") || skipWord("def");
    skipIf(next().isWord("min") && tokens_[length + 1].kind != Token::Kind::symbol);
    readDefinition();
    readAnonymous();
    skipWord("return");
  }

 private:
  const Token& next() const { return tokens_[length]; }

  bool skipIf(bool wanted) {
    length += wanted ? 1 : 0;
    return wanted;
  }
  bool skip(char symbol) { return skipIf(next().is(symbol)); }
  bool skipWord(std::string_view word) { return skipIf(next().isWord(word)); }

  bool skipNames(Tokens& names) {
    do {
      if (next().kind != Token::Kind::word) return false;
      names.push_back(tokens_[length++]);
    } while (skip(','));
    return true;
  }

  void readDefinition() {
    const std::ptrdiff_t start = length;
    const Token& name = next();
    Tokens names;
    if (skipIf(name.kind == Token::Kind::word) && (!skip('(') || (skipNames(names) && skip(')'))) &&
        (skip('=') || skip('~') || (!names.empty() && skip(':')))) {
      heading = {names.empty() ? name.text : "", names};
    } else {
      length = start;
    }
  }

  void readAnonymous() {
    const std::ptrdiff_t start = length;
    Tokens names;
    if (skipWord("lambda") ? skipNames(names) && skip(':')
                           : skip('@') && skip('(') && skipNames(names) && skip(')')) {
      heading = {"", names};
    } else {
      length = start;
    }
  }

  const Tokens& tokens_;
};

}  // namespace

Heading takeHeading(Tokens& tokens) {
  HeadingReader reader(tokens);
  reader.read();
  tokens.erase(tokens.begin(), tokens.begin() + reader.length);
  const auto closes = [](const Token& last) {
    return last.is(';') || last.is(',') || last.is('.');
  };
  while (tokens.size() > 1 && closes(tokens.end()[-2])) tokens.erase(tokens.end() - 2);
  return reader.heading;
}

}  // namespace descent::formula
