// The rules for lists, ranges and subscripts.

#include <utility>

#include "base/text.hpp"
#include "formula/grammar.hpp"

namespace descent::formula {

/// x is a vector exactly if something is done to it that only an array allows.
void Parser::requireArray(int operand, const Token& user) {
  const Traits& traits = traits_[operand];
  if (traits.bare && variables_.mayBeVector()) reading_.onVector = true;
  if (traits.touches || (traits.bare && variables_.mayBeVector())) return;
  const std::string fault = "applies " + quoted(user) + " to a single number";
  if (user.is('\'')) {
    throw Error(user.span, fault,
                "A prime transposes a vector or matrix; there are no derivatives");
  }
  throw Error(
      user.span, fault,
      !variables_.areFree() ? "Each name stands for one number here; list several as in [a, b]"
      : variables_.vectorName().empty()
          ? "Each of several arguments is one number. Keep the vector as the only argument, and "
            "define the rest on earlier lines"
      : traits.bare ? "Beside other variables, " + variables_.vectorName() +
                          " is one number. List them as in [x, y], or give the others their values "
                          "on earlier lines"
                    : "Give it a vector, such as [a, b]; bars, as in |a|, give an absolute value");
}

/// MATLAB's first:last or first:step:last, or else a sum.
int Parser::value() {
  const int first = sum();
  if (!next().is(':')) return first;
  const Token& colon = take();
  int last = sum();
  const int step = skip(':') ? std::exchange(last, sum()) : absent;
  return add({.kind = Kind::range,
              .span = colon.span,
              .spelling = Spelling::matlab,
              .items = {first, last, step}});
}

/// Whether spaces part the entries of the square bracket just opened. [2 x] is also a product, and
/// [1 -2] a difference, so something else has to show that the bracket is a list.
bool Parser::spacesPartList() const {
  bool hasComma = false;
  bool hasNumber = false;
  bool hasName = false;
  bool onlyLeaves = true;
  std::size_t k = 0;
  for (int depth = 0; ahead(k).kind != Token::Kind::end; ++k) {
    const Token& token = ahead(k);
    if (depth == 0 && nestingOf(token) < 0) break;
    if (depth == 0) {
      const bool number = token.kind == Token::Kind::number;
      if (token.isWord("for")) return false;
      if (token.is(';') || (number && ahead(k + 1).kind == Token::Kind::number &&
                            !(k > 0 && ahead(k - 1).is(Token::fraction))))
        return true;
      hasComma = hasComma || token.is(',');
      hasNumber = hasNumber || number;
      hasName = hasName || (isLeaf(token) && !number);
      onlyLeaves = onlyLeaves && (isLeaf(token) || token.is('-') || token.is('+') || token.is('/'));
    }
    depth += nestingOf(token);
  }
  if (hasComma) return isMatlab();
  const Token& after = ahead(k + 1);
  const bool isValue = defining_ && at_ == 1 && after.kind == Token::Kind::end;
  const bool isArgument = at_ > 2 && tokens_[at_ - 2].is('(') && (after.is(')') || after.is(',')) &&
                          (tokens_[at_ - 3].kind == Token::Kind::arrayFunction ||
                           (after.is(')') && isAmong(tokens_[at_ - 3].text, {"max", "min"})));
  return isValue || isArgument || after.is('\'') || after.is(Token::raisedT) ||
         (hasArrayMarks_ && (isMatlab() || (onlyLeaves && hasNumber != hasName)));
}

/// In [1 -2] the sign begins an entry, and in [1 - 2] it does not.
bool Parser::beginsItem() const {
  if (!context_.spacesPart || !next().followsSpace) return false;
  if (next().is('+') || next().is('-')) return !ahead(1).followsSpace;
  return isLeaf(next()) || nestingOf(next()) > 0 || next().kind == Token::Kind::function ||
         next().kind == Token::Kind::arrayFunction;
}

/// Square brackets: a vector, a matrix, a comprehension, or a mere group.
int Parser::list() {
  const Token& opener = take();
  const bool latex = opener.spelling == Spelling::latex;
  const Context outer =
      std::exchange(context_, {']', !latex && spacesPartList(), context_.array, context_.axis});
  if (next().is(']'))
    throw Error(opener.span, "has an empty list", "Put its entries in the brackets");
  std::vector<std::vector<int>> rows(1);
  bool spaced = false;
  bool nests = true;
  bool hasComma = false;
  while (true) {
    nests = nests && next().is('[');
    rows.back().push_back(nested(&Parser::argument));
    const bool comma = skip(',');
    hasComma = hasComma || comma;
    const bool newRow = skip(';') || (!comma && context_.spacesPart && next().startsLine);
    if (next().is(']')) break;
    if (newRow) {
      rows.emplace_back();
    } else if (!comma) {
      if (!beginsItem()) break;
      spaced = true;
    }
  }
  close(opener, outer);
  const Span span = {opener.span.start, previous().span.end};
  const int only = rows[0][0];
  const bool single = rows.size() == 1 && rows[0].size() == 1;
  const bool isRowOfList = outer.closer == ']' && (next().is(',') || next().is(']')) && at_ > 3 &&
                           !traits_[only].varies && hasArrayMarks_;
  if (single && !hasComma && !isRowOfList) return only;

  if (!latex && !nests && (spaced || rows.size() > 1)) note(Dialect::matlab);
  const Spelling spelling = latex                       ? Spelling::latex
                            : nests                     ? Spelling::python
                            : spaced || rows.size() > 1 ? Spelling::matlab
                                                        : Spelling::plain;
  // MATLAB's [0; x; 0] joins a vector to other entries.
  for (const std::vector<int>& row : rows) {
    if (!isMatlab() || !variables_.mayBeVector() || (rows.size() > 1 && row.size() > 1)) continue;
    for (const int item : row) reading_.onVector = reading_.onVector || traits_[item].bare;
  }
  std::vector<int> made;
  made.reserve(rows.size());
  for (std::vector<int>& row : rows) {
    made.push_back(rows.size() > 1 && row.size() == 1 ? row[0]
                                                      : add({.kind = Kind::list,
                                                             .span = span,
                                                             .spelling = spelling,
                                                             .items = std::move(row)}));
  }
  return made.size() == 1 ? made[0]
                          : add({.kind = Kind::rows, .span = span, .items = std::move(made)});
}

int Parser::postfixed() {
  int base = primary();
  // What follows the 2 of x^2 or x^{2} belongs to x.
  if (node(base).is(Op::constant)) return base;
  while (true) {
    if (next().is('\'') || next().is(Token::raisedT)) {
      requireArray(base, next());
      base = callOf(ArrayOp::transpose, {base}, take());
    } else if (next().is('.') && ahead(1).kind == Token::Kind::word) {
      base = method(base);
    } else if (beginsSubscript(base)) {
      base = subscript(base);
    } else {
      return base;
    }
  }
}

/// x(y + 1) is a product, and x(i + 1) an entry: an index cannot depend on the variables.
bool Parser::beginsSubscript(int base) const {
  if (next().is('_')) return true;
  const bool square = next().is('[') && next().spelling != Spelling::latex;
  if (!(square || next().is('(')) || next().followsSpace) return false;
  const Node& array = node(base);
  const Traits& traits = traits_[base];
  const bool isName = isLeaf(previous()) && (array.kind == Kind::name || array.is(Op::input));
  if (!(square || isName) || !(traits.bare || traits.touches)) return false;

  bool picksMany = false;
  bool hasIndex = false;
  bool hasName = false;
  int skipped = 0;  // the depth of a len(…), whose argument does not count
  std::size_t k = 1;
  for (int depth = 1; ahead(k).kind != Token::Kind::end && (depth += nestingOf(ahead(k))) > 0;
       ++k) {
    const Token& token = ahead(k);
    if (skipped > 0 && depth > skipped) continue;
    const bool counts = token.kind == Token::Kind::arrayFunction &&
                        isAmong(token.text, {"len", "numel", "length", "size"});
    skipped = counts ? depth : 0;
    const bool named = token.kind == Token::Kind::named;
    if (token.kind == Token::Kind::variable ||
        (named && traits_[reading_.definitions[token.variable].node].varies)) {
      if (!ahead(k + 1).is('.')) return false;  // x.size is no variable
    }
    picksMany = picksMany || token.is(':') || token.is(',') ||
                (named && traits_[reading_.definitions[token.variable].node].listed);
    hasIndex = hasIndex || counts || token.kind == Token::Kind::index ||
               token.kind == Token::Kind::dimension || token.kind == Token::Kind::word;
    hasName = hasName || named;
  }
  if (picksMany || (traits.touches && (isName || python_ || traits.listed || k == 2))) return true;
  const bool fromEnd = square && k == 3 && ahead(1).is('-') && isWhole(ahead(2).text);
  if (!isName)
    return python_ && previous().is(')') && variables_.mayBeVector() &&
           (hasIndex || hasName || fromEnd || (k == 2 && isWhole(ahead(1).text)));
  const bool beyondNames = k == 2 && ahead(1).value >= mostVariables && isWhole(ahead(1).text);
  if (array.kind == Kind::name) return hasIndex || square || isMatlab() || reading_.onVector;
  return hasIndex || fromEnd || (beyondNames && variables_.mayBeVector()) ||
         (hasName && (square || isMatlab()));
}

int Parser::subscript(int base) {
  const std::size_t first = at_;
  const bool below = skip('_');
  requireArray(base, tokens_[first]);
  const Spelling spelling = below            ? Spelling::latex
                            : next().is('[') ? Spelling::python
                                             : Spelling::matlab;
  std::vector<int> items;
  if (below && !next().is('{')) {
    items.push_back(nested(&Parser::primary));
  } else {
    // With one index, `end` is the last of all the entries.
    const int axis = holdsComma() ? 0 : absent;
    const Token& opener = take();
    const Context outer = std::exchange(
        context_, {closerOf(opener), false, spelling == Spelling::python ? absent : base, axis});
    do {
      const bool all = next().is(':') && (ahead(1).is(',') || ahead(1).is(context_.closer));
      items.push_back(
          nested(all || spelling == Spelling::python ? &Parser::slice : &Parser::value));
      context_.axis = 1;
    } while (skip(','));
    close(opener, outer);
  }
  if (!below) note(spelling == Spelling::python ? Dialect::python : Dialect::matlab);
  const Span span = {std::min(node(base).span.start, tokens_[first].span.start),
                     previous().span.end};
  return add({.kind = Kind::subscript,
              .a = base,
              .span = span,
              .spelling = spelling,
              .items = std::move(items)});
}

/// Python's start:stop:step, of which any part may be missing, or else a sum.
int Parser::slice() {
  const auto part = [&] {
    return next().is(':') || next().is(',') || next().is(context_.closer) ? absent : sum();
  };
  const int start = next().is(':') ? absent : sum();
  if (!next().is(':')) return start;
  const Token& colon = take();
  const int stop = part();
  const int step = skip(':') ? part() : absent;
  return add({.kind = Kind::slice, .span = colon.span, .items = {start, stop, step}});
}

int Parser::end() {
  const Token& word = take();
  if (context_.array == absent) {
    throw Error(word.span, "has \"end\" outside an index in round brackets",
                "Write x(end) as in MATLAB, or x[-1] as in Python");
  }
  const int axis = context_.axis == absent ? absent : whole(context_.axis);
  return callOf(ArrayOp::count, {context_.array}, word, axis);
}

}  // namespace descent::formula
