// The rules for functions of arrays, norms, and sums over an index.

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "formula/grammar.hpp"

namespace descent::formula {

/// sum, prod, mean, max or min. Of a comprehension, it is what the loop does with its terms.
int Parser::reduction(ArrayOp function, const Token& name, Arguments given) {
  const int operand = given.items[0];
  requireArray(operand, name);
  const Node& terms = node(operand);
  const bool alone = given.items.size() == 1 && given.axis == absent;
  if (alone && terms.kind == Kind::loop && terms.op == Op::identity &&
      combinerOf(function) != Op::identity) {
    int loop = operand;
    do {
      reading_.nodes[loop].op = combinerOf(function);
      loop = node(loop).b;
    } while (node(loop).kind == Kind::loop && node(loop).spelling == Spelling::implicit);
    return operand;
  }
  const bool positional = given.items.size() == 2;
  const int made = callOf(function, {operand}, name, positional ? given.items[1] : given.axis);
  if (positional && name.spelling != Spelling::python) reading_.nodes[made].value = 1;
  return made;
}

int Parser::arrayCall(const Token& name, Arguments given) {
  std::vector<int>& items = given.items;
  const bool like = name.text.ends_with("like");
  const ArrayFunction& function =
      *arrayFunctionNamed(like ? name.text.substr(0, name.text.size() - 4) : name.text);
  const ArrayOp op = function.op;
  const int count = static_cast<int>(items.size());
  const bool reduces = op <= ArrayOp::min;
  if (count < function.fewest ||
      count > function.most + (op == ArrayOp::eye && given.hasOffset ? 1 : 0) ||
      (reduces && count == 2 && traits_[items[1]].varies)) {
    throw Error({name.span.start, previous().span.end},
                "gives " + counted(count, "argument") + " to " + quoted(name),
                reduces || op == ArrayOp::norm
                    ? "Give it one vector, as in " + std::string(function.name) + "([a, b])"
                    : "Give it " + std::to_string(function.fewest));
  }
  if ((given.axis != absent && op > ArrayOp::norm) || (given.frobenius && op != ArrayOp::norm)) {
    throw Error(name.span, "gives " + quoted(name) + " an option that it does not have",
                "Remove the option");
  }
  if (isAmong(name.text, {"len", "range", "arange"})) note(Dialect::python);
  if (isAmong(name.text, {"numel", "length"})) note(Dialect::matlab);
  if (reduces) return reduction(op, name, std::move(given));
  if (op == ArrayOp::array) return items[0];
  if (op == ArrayOp::range) {
    if (count == 1) items.insert(items.begin(), absent);
    items.resize(3, absent);
    return add({.kind = Kind::range,
                .span = name.span,
                .spelling = Spelling::python,
                .items = std::move(items)});
  }

  const Node first = node(items[0]);
  const bool fills = op == ArrayOp::ones || op == ArrayOp::zeros;
  if ((fills || op == ArrayOp::concatenate) && first.kind == Kind::list && count == 1 && !like &&
      !first.items.empty()) {
    std::erase(unclaimed_, items[0]);
    items = first.items;
    if (fills && items.size() > 2)
      throw Error(first.span, "has an array with more than two axes", "Give one or two lengths");
  }
  const bool ofSize = fills && count == 1 && first.calls(ArrayOp::count) && first.b == absent &&
                      isAmong(first.text, {"size", "shape"});
  if (ofSize) items = first.items;
  if ((op < ArrayOp::concatenate && op != ArrayOp::floor) || like) requireArray(items[0], name);
  if (function.fewest == 2 && op != ArrayOp::roll) requireArray(items[1], name);
  if (op == ArrayOp::concatenate) {
    for (const int item : items)
      reading_.onVector = reading_.onVector || (traits_[item].bare && variables_.mayBeVector());
  }
  const bool alongAxis = op == ArrayOp::count && count == 2;
  if (alongAxis) {
    given.axis = items.back();
    items.pop_back();
  }
  const int made = callOf(op, std::move(items), name, given.axis);
  Node& call = reading_.nodes[made];
  if (alongAxis && name.spelling != Spelling::python) call.value = 1;
  if (like || ofSize) call.text = "like";
  if (given.frobenius) call.text = "fro";
  return made;
}

/// x.T, x.size, A.shape[0], A.dot(x) or x.sum().
int Parser::method(int base) {
  ++at_;
  Token name = take();
  name.spelling = Spelling::python;
  note(Dialect::python);
  requireArray(base, name);
  if (name.text == "T") return callOf(ArrayOp::transpose, {base}, name);
  if (name.text == "size") return callOf(ArrayOp::count, {base}, name);
  if (name.text == "shape") {
    return callOf(ArrayOp::count, {base}, name, next().is('[') ? nested(&Parser::primary) : absent);
  }
  if (name.text == "max" || name.text == "min") name.text.insert(0, "a");
  const ArrayFunction* function = arrayFunctionNamed(name.text);
  if (function == nullptr || function->op >= ArrayOp::concatenate || !next().is('(')) {
    throw Error(
        name.span, "has the unknown method " + quoted(name),
        function == nullptr
            ? "Use .T, .dot(v), .sum(), .mean(), .prod(), .max(), .min(), .size or .shape[0]"
            : "Write " + name.text + "(…)");
  }
  Arguments given;
  if (ahead(1).is(')')) {
    at_ += 2;
  } else {
    given = arguments(true);
  }
  given.items.insert(given.items.begin(), base);
  return arrayCall(name, std::move(given));
}

/// What follows the closing bars: the order below, which may come after a power above.
int Parser::norm(int operand, const Token& opener) {
  requireArray(operand, opener);
  const bool braced = ahead(1).is('{') && ahead(3).is('}');
  const bool powerFirst = next().is('^') && ahead(braced ? 4 : 2).is('_');
  const int exponent = powerFirst && skip('^') ? nested(&Parser::primary) : absent;
  std::vector<int> items = {operand};
  bool frobenius = false;
  if (skip('_')) {
    const bool inBraces = next().is('{') && ahead(1).kind == Token::Kind::word && ahead(2).is('}');
    at_ += inBraces ? 1 : 0;
    frobenius = skipWord("F") || skipWord("fro");
    if (!frobenius)
      items.push_back(skipWord("inf") ? number(infinity, "inf") : nested(&Parser::primary));
    if (inBraces) skip('}');
  }
  const int made = callOf(ArrayOp::norm, std::move(items), opener);
  if (frobenius) reading_.nodes[made].text = "fro";
  return exponent == absent ? made : add(Op::power, made, exponent);
}

int Parser::innerProduct() {
  const Token& opener = next();
  std::vector<int> items = arguments(false).items;
  if (items.size() != 2)
    throw Error(opener.span, "has an inner product without two vectors",
                "Write \\langle a, b \\rangle");
  for (const int item : items) requireArray(item, opener);
  return callOf(ArrayOp::dot, std::move(items), opener);
}

/// Σ, Π, max or min, with its index below it and its upper limit above. It takes one term.
int Parser::bigOperator() {
  const Token& sign = take();
  const Op op = sign.is(Token::bigSum)       ? Op::add
                : sign.is(Token::bigProduct) ? Op::multiply
                                             : sign.function->op;
  const auto refuseLimits = [&] {
    throw Error(sign.span, "has unclear limits on " + quoted(sign),
                "Write them as in \\sum_{i=1}^{n}");
  };
  if (next().is('^')) refuseLimits();
  if (!skip('_')) return withoutLimits(sign, op);

  const Token& opener = next();
  const bool braced = skip('{');
  const Context outer = std::exchange(context_, {'}'});
  std::vector<const Token*> indices;
  do {
    if (next().kind != Token::Kind::index || indices.size() == 2) refuseLimits();
    indices.push_back(&take());
  } while (braced && skip(','));
  const std::size_t limitsFrom = reading_.nodes.size();
  const int first = braced && skip('=') ? sum() : whole(1);
  if (braced && !next().is('}') && next().kind != Token::Kind::end) refuseLimits();
  if (braced) close(opener, outer);
  context_ = outer;
  const int last = skip('^') ? primary() : absent;
  bool endsAtN = false;
  for (std::size_t k = limitsFrom; k < reading_.nodes.size(); ++k) {
    const Kind kind = reading_.nodes[k].kind;
    endsAtN = endsAtN || kind == Kind::dimension;
    if (kind == Kind::loop && indices.size() > 1) refuseLimits();  // their TeX would double
  }

  const std::size_t from = unclaimed_.size();
  const std::size_t firstNode = reading_.nodes.size();
  int body = term();
  for (; !indices.empty(); indices.pop_back()) {
    body = countingLoop(sign, op, *indices.back(), {first, last}, body, from, firstNode);
    if (endsAtN && last != absent) reading_.nodes[body].limit = Node::Limit::n;
  }
  return body;
}

/// Σ xᵢ runs over i, and Σ x over the entries of x.
int Parser::withoutLimits(const Token& sign, Op op) {
  const int first = whole(1);
  const std::size_t from = unclaimed_.size();
  const std::size_t firstNode = reading_.nodes.size();
  const int body = term();
  for (std::size_t k = from; k < unclaimed_.size(); ++k) {
    const Node& each = node(unclaimed_[k]);
    if (each.kind != Kind::index || each.text != "i") continue;
    Token index;
    index.text = each.text;
    index.span = each.span;
    return countingLoop(sign, op, index, {first, absent}, body, from, firstNode);
  }
  return reduction(op == Op::add ? ArrayOp::sum : ArrayOp::prod, sign, {{body}});
}

/// The body's nodes begin at `firstNode`, and are unclaimed from `from` on.
int Parser::countingLoop(const Token& sign, Op op, const Token& index, Limits limits, int body,
                         std::size_t from, std::size_t firstNode) {
  const std::vector<int> bodyNodes = claim(from);
  const int last = limits.last != absent ? limits.last : lengthIndexedBy(sign, index, firstNode);
  const int range = add({.kind = Kind::range,
                         .span = sign.span,
                         .spelling = Spelling::latex,
                         .items = {limits.first, last, absent}});
  unclaimed_.pop_back();  // the loop reads its limits
  const std::size_t inner = unclaimed_.size();
  unclaimed_.insert(unclaimed_.end(), bodyNodes.begin(), bodyNodes.end());
  const int loop = loopOver(sign, op, index, range, body, inner);
  if (limits.last == absent) reading_.nodes[loop].limit = Node::Limit::unwritten;
  return loop;
}

/// Without an upper limit, an index runs along the first array that has it as a subscript.
int Parser::lengthIndexedBy(const Token& sign, const Token& index, std::size_t firstNode) {
  for (std::size_t k = firstNode; k < reading_.nodes.size(); ++k) {
    const Node each = reading_.nodes[k];
    if (each.kind != Kind::subscript || each.spelling == Spelling::python) continue;
    if (node(each.a).kind != Kind::name && !node(each.a).is(Op::input)) continue;
    for (std::size_t axis = 0; axis < each.items.size(); ++axis) {
      const Node& item = node(each.items[axis]);
      if (item.kind != Kind::index || item.text != index.text) continue;
      const int array = add(Node(node(each.a)));
      return callOf(ArrayOp::length, {array}, sign,
                    each.items.size() == 1 ? absent : whole(static_cast<int>(axis)));
    }
  }
  throw Error(sign.span, "has no upper limit for " + quoted(index),
              "Write it as in \\sum_{i=1}^{n}");
}

}  // namespace descent::formula
