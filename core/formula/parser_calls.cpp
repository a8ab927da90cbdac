// The rules for the arguments of a call, which may be comprehensions.

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "formula/grammar.hpp"

namespace descent::formula {

int Parser::callOf(ArrayOp function, std::vector<int> items, const Token& name, int axis) {
  return add({.kind = Kind::call,
              .b = axis,
              .text = name.text,
              .span = name.span,
              .spelling = name.spelling,
              .function = function,
              .items = std::move(items)});
}

/// Takes the nodes made since there were so many unclaimed, for a loop to evaluate.
std::vector<int> Parser::claim(std::size_t from) {
  std::vector<int> body(unclaimed_.begin() + static_cast<std::ptrdiff_t>(from), unclaimed_.end());
  unclaimed_.resize(from);
  return body;
}

/// A value, or a comprehension.
int Parser::argument() {
  const std::size_t from = unclaimed_.size();
  const int body = value();
  return next().isWord("for") ? comprehension(body, claim(from)) : body;
}

/// `for i in …`, once or more, after its body.
int Parser::comprehension(int body, std::vector<int> bodyNodes) {
  const Token& word = take();
  if (next().kind != Token::Kind::index || !ahead(1).isWord("in")) {
    throw Error(word.span, "has an unclear loop", "Loop over one index, as in for i in range(n)");
  }
  const Token& index = take();
  ++at_;
  const int source = sum();
  requireArray(source, word);
  if (node(source).kind == Kind::range) unclaimed_.pop_back();  // the loop reads its limits
  const std::size_t from = unclaimed_.size();
  if (next().isWord("for")) {
    limitNesting(++depth_);
    body = comprehension(body, std::move(bodyNodes));
    reading_.nodes[body].spelling = Spelling::implicit;
    --depth_;
  } else {
    unclaimed_.insert(unclaimed_.end(), bodyNodes.begin(), bodyNodes.end());
  }
  return loopOver(word, Op::identity, index, source, body, from);
}

int Parser::loopOver(const Token& sign, Op op, const Token& index, int source, int body,
                     std::size_t from) {
  return add({.kind = Kind::loop,
              .op = op,
              .a = source,
              .b = body,
              .text = index.text,
              .span = sign.span,
              .items = claim(from)});
}

Parser::Arguments Parser::arguments(bool ofArrays) {
  const bool ofMethod = at_ > 1 && tokens_[at_ - 2].is('.') && previous().kind == Token::Kind::word;
  const Token& opener = take();
  const Context outer =
      std::exchange(context_, {closerOf(opener), false, context_.array, context_.axis});
  Arguments given;
  do {
    const Token& keyword = next();
    if (keyword.kind == Token::Kind::word && ahead(1).is('=')) {
      if (!ofArrays || !isAmong(keyword.text, {"axis", "ord", "k", "dtype"})) {
        throw Error(keyword.span, "has the unknown option " + quoted(keyword),
                    "Remove it; there are only axis, ord and k");
      }
      given.hasOffset = given.hasOffset || keyword.text == "k";
      at_ += 2;
    }
    if (keyword.isWord("dtype") && (skipWord("float") || skipWord("float64"))) continue;
    if (keyword.isWord("axis")) {
      given.axis = nested(&Parser::sum);
    } else if (skipWord("fro")) {
      given.frobenius = true;
    } else if (ofArrays && (skipWord("inf") || skipWord("Inf"))) {
      given.items.push_back(number(infinity, "inf"));
    } else if (beginsTuple()) {
      limitNesting(++depth_);
      std::vector<int> items = arguments(false).items;
      --depth_;
      given.items.push_back(
          add({.kind = Kind::list, .span = opener.span, .items = std::move(items)}));
    } else {
      given.items.push_back(nested(&Parser::argument));
    }
  } while (skip(',') && !(next().is(')') && python_));
  close(opener, outer);
  if (given.items.empty() && !ofMethod) {
    throw Error(opener.span, "lacks an argument", "Give one before any option");
  }
  return given;
}

/// Only a few of NumPy's functions take a list in round brackets, as ones((2, 3)) does.
bool Parser::beginsTuple() const {
  return at_ > 1 && previous().is('(') && next().is('(') && holdsComma() &&
         tokens_[at_ - 2].kind == Token::Kind::arrayFunction &&
         isAmong(tokens_[at_ - 2].text, {"ones", "zeros", "concatenate", "hstack", "array"});
}

/// Whether the bracket that opens here has a comma of its own.
bool Parser::holdsComma() const {
  for (int k = 1, depth = 0; depth >= 0 && ahead(k).kind != Token::Kind::end;
       depth += nestingOf(ahead(k++))) {
    if (depth == 0 && ahead(k).is(',')) return true;
  }
  return false;
}

}  // namespace descent::formula
