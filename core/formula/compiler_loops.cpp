// A loop is compiled once for all its steps: its index is an array of constants, and each number in
// its body becomes an array with an entry for each step. Only a body that makes a new vector at
// each step, as A[i] @ x does, is compiled step by step.

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "formula/compiler.hpp"

namespace descent::formula {

/// The slot of a number, with an entry for each step at this depth.
int Compiler::atEachStep(Value value, int level) {
  if (!value.shape.isNumber()) throw NeedsSteps();
  if (value.depth == level) return value.slot;
  std::vector<int> positions = levels_[level - 1];
  for (int outer = level - 1; outer > value.depth; --outer) {
    tape_.spend(static_cast<double>(positions.size()));
    for (int& position : positions) position = levels_[outer - 1][position];
  }
  return tape_.gather(value.slot, std::move(positions));
}

std::vector<double> Compiler::fixedAtEachStep(int node, int level, std::string_view role) {
  if (level == 0) return {arrays_.fixed(values_[node], role)};
  const int slot = atEachStep(values_[node], level);
  if (!tape_.isConstant(slot)) arrays_.fixed({slot, {}}, role);
  const std::span<const double> values = tape_.valuesOf(slot);
  return {values.begin(), values.end()};
}

Value Compiler::indexNamed(const std::string& name) const {
  const auto innermost = std::find_if(bindings_.rbegin(), bindings_.rend(),
                                      [&](const Binding& each) { return each.loop->text == name; });
  if (innermost != bindings_.rend()) return innermost->value;
  arrays_.refuse("uses the index " + inQuotes(name) + " outside its sum",
                 "A sum ends at the next + or -, so put brackets around all of its term");
}

/// The numbers of a range at each step at this depth, and how many each step has.
std::vector<double> Compiler::numbersIn(const Node& range, int level, std::vector<int>& lengths) {
  const auto limit = [&](int item, double otherwise) {
    if (range.items[item] == absent) return std::vector<double>(stepsAt(level), otherwise);
    return fixedAtEachStep(range.items[item], level, "a limit of a range");
  };
  const std::vector<double> starts = limit(0, 0);
  const std::vector<double> stops = limit(1, 0);
  const std::vector<double> strides = limit(2, 1);
  std::vector<double> numbers;
  for (std::size_t k = 0; k < starts.size(); ++k) {
    if (range.spelling == Spelling::latex) arrays_.whole(stops[k], "a limit of a sum");
    const double span = (stops[k] - starts[k]) / strides[k];
    if (!std::isfinite(span)) {
      arrays_.refuse("has a range without an end", "Give finite limits, and a step that is not 0");
    }
    // Python's stop is left out. The others' is not, even where rounding falls just short of it.
    const double count = std::max(
        0.0, range.spelling == Spelling::python ? std::ceil(span) : std::floor(span + 1e-10) + 1);
    tape_.checkRoom(static_cast<double>(numbers.size()) + count);
    lengths.push_back(static_cast<int>(count));
    for (int j = 0; j < lengths.back(); ++j) numbers.push_back(starts[k] + j * strides[k]);
  }
  return numbers;
}

Value Compiler::range(const Node& node) {
  for (const int item : node.items) {
    if (item != absent) steady(item);
  }
  std::vector<int> lengths;
  const int slot = tape_.constants(numbersIn(node, 0, lengths));
  const bool isRow = node.spelling == Spelling::matlab;
  return {slot, isRow ? Shape{Shape::Kind::row, 1, lengths[0]} : Shape::vector(lengths[0])};
}

Value Compiler::loop(const Node& node) {
  if (depth() > 0) return wholeLoop(node);
  const std::size_t outerBindings = bindings_.size();
  try {
    return wholeLoop(node);
  } catch (const NeedsSteps&) {
    levels_.clear();
    bindings_.resize(outerBindings);
  }
  tape_.spend(workOfRetry);
  return loopByStep(node);
}

/// The value of a loop's body with its index bound.
Value Compiler::bodyAt(const Node& loop, Value index) {
  bindings_.push_back({&loop, index});
  evaluate(loop.items);
  bindings_.pop_back();
  tape_.place = loop.span;
  return values_[loop.b];
}

Value Compiler::wholeLoop(const Node& node) {
  const int outer = depth();
  if (node.op == Op::identity && outer > 0) throw NeedsSteps();
  std::vector<int> lengths;
  int indices = 0;
  if (const Node& source = reading_.nodes[node.a]; source.kind == Kind::range) {
    indices = tape_.constants(numbersIn(source, outer, lengths));
  } else {
    const Value items = steady(node.a);
    if (!items.shape.isVector()) throw NeedsSteps();
    const int length = items.shape.size();
    tape_.checkRoom(1.0 * length * stepsAt(outer));
    lengths.assign(stepsAt(outer), length);
    std::vector<int> positions = progression(length * stepsAt(outer));
    for (int& position : positions) position %= length;
    indices = tape_.gather(items.slot, std::move(positions));
  }
  Level& level = levels_.emplace_back();
  for (int k = 0; k < static_cast<int>(lengths.size()); ++k)
    level.insert(level.end(), lengths[k], k);
  if (level.empty() && outer == 0 && bindings_.empty()) {
    arrays_.refuseLengths("has a sum, product or list with no terms", "Check its limits", 0, 1);
  }

  const int terms = atEachStep(bodyAt(node, {indices, {}, outer + 1}), outer + 1);
  levels_.pop_back();
  if (node.op == Op::identity) return {terms, Shape::vector(lengths[0])};
  return {arrays_.combined(node.op, terms, std::move(lengths)), {}, outer};
}

Value Compiler::loopByStep(const Node& node) {
  tape_.place = node.span;
  const Node& source = reading_.nodes[node.a];
  const Value items = source.kind == Kind::range ? range(source) : values_[node.a];
  const Shape shape = items.shape;
  if (shape.isNumber()) arrays_.refuse("loops over a single number", "Write range(n)");
  Values terms;
  for (int k = 0; k < (shape.isMatrix() ? shape.rows : shape.size()); ++k) {
    terms.push_back(bodyAt(node, shape.isMatrix()
                                     ? arrays_.part(items, {k}, progression(shape.columns),
                                                    Shape::vector(shape.columns))
                                     : Value{tape_.gather(items.slot, {k}), {}}));
  }
  if (node.op == Op::identity) return arrays_.beside(terms, Spelling::python);
  Value result = terms.empty() ? arrays_.number(neutral(node.op)) : terms[0];
  for (std::size_t k = 1; k < terms.size(); ++k)
    result = arrays_.entrywise(node.op, result, terms[k]);
  return result;
}

}  // namespace descent::formula
