#include <algorithm>

#include "base/text.hpp"
#include "formula/compiler.hpp"

namespace descent::formula {

Tape Compiler::run() {
  evaluate(reading_.outsideLoops);
  const Value result = values_.back();
  if (result.shape.size() != 1) {
    arrays_.refuse(
        "gives " + result.shape.inWords() + ", not one number,",
        tape_.isConstant(result.slot)
            ? "Follow the constants with the function, on a line of its own"
        : reading_.dialect == Dialect::matlab
            ? "Reduce it with sum(…) or norm(…), or write a'*b for an inner product"
            : "Reduce it with sum(…) or norm(…), or write @ for an inner or matrix product");
  }
  return tape_.finish(result.slot);
}

void Compiler::evaluate(const std::vector<int>& nodes) {
  for (const int i : nodes) {
    tape_.place = reading_.nodes[i].span;
    tape_.spend(workOfNode);
    values_[i] = valueOf(reading_.nodes[i], meanings_[i]);
    meanings_[i].shape = values_[i].shape;
  }
}

/// A node's value, which has to be the same at every step.
Value Compiler::steady(int node) const {
  if (values_[node].depth > 0) throw NeedsSteps();
  return values_[node];
}

Values Compiler::steadyItems(const Node& node) const {
  Values items;
  for (const int item : node.items) items.push_back(steady(item));
  return items;
}

Value Compiler::valueOf(const Node& node, Meaning& meaning) {
  switch (node.kind) {
    case Kind::operation:
      return operandCount(node.op) == 0 ? leaf(node) : operation(node, meaning);
    case Kind::name:
      return values_[node.a];
    case Kind::index:
      return indexNamed(node.text);
    case Kind::dimension:
      return arrays_.number(inputs_);
    case Kind::call:
      return call(node, meaning);
    case Kind::list:
      return list(node);
    case Kind::rows:
      return rows(node);
    case Kind::range:
      return range(node);
    case Kind::slice:
      return {};  // its subscript reads its items
    case Kind::subscript:
      return subscript(node);
    case Kind::loop:
      return loop(node);
  }
  return {};
}

Value Compiler::leaf(const Node& node) {
  if (node.op == Op::constant) return arrays_.number(node.value);
  if (!reading_.onVector) return {node.a, {}};
  if (node.spelling != Spelling::component) return {0, Shape::vector(inputs_)};
  if (node.a >= inputs_) {
    arrays_.refuseLengths("needs at least " + counted(node.a + 1, "variable"),
                          "Give a longer start; square brackets count from 0", inputs_, node.a + 1);
  }
  return {tape_.gather(0, {node.a}), {}};
}

Value Compiler::operation(const Node& node, Meaning& meaning) {
  const Value a = values_[node.a];
  const Value b = operandCount(node.op) == 2 ? values_[node.b] : a;
  if (const int level = std::max(a.depth, b.depth); level > 0) {
    const auto slotOf = [&](Value value) {
      return value.depth == 0 && value.shape.isNumber() ? value.slot : atEachStep(value, level);
    };
    const int first = slotOf(a);
    return {tape_.apply(node.op, first, slotOf(b)), {}, level};
  }
  if (node.spelling == Spelling::python && !a.shape.isNumber()) {
    arrays_.refuse(
        "gives NumPy's max or min an array and a second argument",
        "Write np.maximum or np.minimum to compare entry by entry, or axis= for an axis");
  }
  if (node.op == Op::divide) return arrays_.quotient(a, b, node.spelling);
  if (node.op == Op::power) {
    if (node.spelling != Spelling::plain && a.shape.isMatrix())
      meaning.product = Product::entrywise;
    return arrays_.power(a, b, node.spelling);
  }
  if (node.op == Op::multiply) {
    meaning.product = arrays_.productOf(node.spelling, a, b);
    if (meaning.product == Product::matrix || meaning.product == Product::inner) {
      return arrays_.matrixProduct(a, b, node.spelling);
    }
  }
  return arrays_.entrywise(node.op, a, b);
}

Tape compile(const Reading& reading, Index inputs, Index unknowns) {
  return Compiler(reading, static_cast<int>(inputs), static_cast<int>(unknowns)).run();
}

}  // namespace descent::formula
