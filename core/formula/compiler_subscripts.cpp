// Entries, slices and blocks, in the numbering of each language.

#include <algorithm>

#include "base/text.hpp"
#include "formula/compiler.hpp"

namespace descent::formula {

/// An index as it was written, as a position from 0.
int Compiler::positionOf(double index, int length, Spelling spelling) const {
  const int written = arrays_.whole(index, "an index");
  const bool python = spelling == Spelling::python;
  const int position = !python ? written - 1 : written < 0 ? written + length : written;
  if (position >= 0 && position < length) return position;
  const std::string fault =
      "asks for entry " + std::to_string(written) + " of " + std::to_string(length);
  const std::string fix =
      python        ? "Square brackets count from 0, so the last is " + std::to_string(length - 1)
      : written < 1 ? "Subscripts and round brackets count from 1, and square brackets from 0"
                    : "Stop at " + std::to_string(length);
  arrays_.refuseLengths(fault, fix, length, position < 0 ? length - position : position + 1);
}

/// Python's rules: a negative limit counts from the end, and one beyond an end stops there.
std::vector<int> Compiler::positionsInSlice(const Node& slice, int length) const {
  const auto item = [&](int k) {
    return arrays_.whole(arrays_.fixed(steady(slice.items[k]), "a limit of a slice"),
                         "a limit of a slice");
  };
  const int stride = slice.items[2] == absent ? 1 : item(2);
  if (stride == 0) arrays_.refuse("has a slice with a step of 0", "Give another step");
  const int lowest = stride > 0 ? 0 : -1;
  const auto limit = [&](int k) {
    if (slice.items[k] == absent) return lowest + ((k == 0) == (stride > 0) ? 0 : length);
    return std::clamp(item(k) + (item(k) < 0 ? length : 0), lowest, lowest + length);
  };
  const int count = (limit(1) - limit(0) + stride - (stride > 0 ? 1 : -1)) / stride;
  return progression(std::max(count, 0), limit(0), stride);
}

std::vector<int> Compiler::positionsIn(int item, int length, Spelling spelling) {
  std::vector<int> positions;
  if (reading_.nodes[item].kind == Kind::slice) {
    positions = positionsInSlice(reading_.nodes[item], length);
  } else {
    const Value indices = values_[item];
    if (indices.shape.isMatrix() || !tape_.isConstant(indices.slot))
      arrays_.fixed(indices, "an index");
    for (const double index : tape_.valuesOf(indices.slot)) {
      positions.push_back(positionOf(index, length, spelling));
    }
  }
  if (positions.empty() && bindings_.empty()) {
    arrays_.refuseLengths("has a slice with nothing in it", "Check its limits", 0, 1);
  }
  return positions;
}

int Compiler::lengthAlong(Shape shape, int axis, int indices) {
  return indices == 1 && !shape.isMatrix() ? shape.size() : axis == 0 ? shape.rows : shape.columns;
}

bool Compiler::picksOne(int item) const {
  return reading_.nodes[item].kind != Kind::slice && values_[item].shape.isNumber();
}

/// A Σ must not stop short of an array unless its text says so. Without a limit, its arrays have
/// to agree; and an n may be meant as the number of rows of data, and not of variables.
void Compiler::checkNothingIsLeftOut(const Node& index, Value array, int length) const {
  for (const Binding& binding : bindings_) {
    const Node& loop = *binding.loop;
    if (index.kind != Kind::index || loop.text != index.text) continue;
    if (loop.limit == Node::Limit::n && length > inputs_ && tape_.isConstant(array.slot)) {
      arrays_.refuseLengths("sums to n over " + array.shape.inWords(),
                            "n is the number of variables unless a line defines it, as n = " +
                                std::to_string(length) + " would",
                            inputs_, length);
    }
    if (loop.limit != Node::Limit::unwritten) continue;
    const auto last =
        static_cast<int>(arrays_.fixed(values_[reading_.nodes[loop.a].items[1]], "a limit"));
    if (last != length) {
      arrays_.refuseLengths(
          "sums over arrays of " + std::to_string(last) + " and " + counted(length, "number"),
          "Make the lengths agree, or give the sum its limits", last, length);
    }
  }
}

Value Compiler::subscript(const Node& node) {
  const Value array = steady(node.a);
  const Shape shape = array.shape;
  const int count = static_cast<int>(node.items.size());
  if (shape.isNumber()) arrays_.refuse("indexes a single number", "Write * for a product");
  if (count > (shape.kind == Shape::Kind::vector && node.spelling == Spelling::python ? 1 : 2)) {
    arrays_.refuse("has too many indices for " + shape.inWords(), "Give one for each axis");
  }
  int level = 0;
  for (int axis = 0; axis < count; ++axis) {
    const int item = node.items[axis];
    checkNothingIsLeftOut(reading_.nodes[item], array, lengthAlong(shape, axis, count));
    level = std::max(level, values_[item].depth);
  }
  if (level > 0) return entryAtEachStep(node, array, level);

  const int first = node.items[0];
  if (count == 1 && node.spelling == Spelling::matlab) {
    if (reading_.nodes[first].kind == Kind::slice) {
      return {arrays_.transposed(array).slot, Shape::table(shape.size(), 1)};
    }
    if (shape.isMatrix())
      arrays_.refuse("gives a matrix one index", "Give two, as in A(i, j) or A(i, :)");
  }
  if (count == 1 && !shape.isMatrix()) {
    std::vector<int> positions = positionsIn(first, shape.size(), node.spelling);
    const Shape picked =
        picksOne(first) ? Shape() : shape.withLength(static_cast<int>(positions.size()));
    return {tape_.gather(array.slot, std::move(positions)), picked};
  }
  if (const std::string& digits = reading_.nodes[first].text;
      count == 1 && node.spelling == Spelling::latex && digits.size() == 2 && isWhole(digits)) {
    const int i = positionOf(digits[0] - '0', shape.rows, node.spelling);
    return arrays_.part(array, {i}, {positionOf(digits[1] - '0', shape.columns, node.spelling)},
                        {});
  }
  return block(node, array);
}

Value Compiler::block(const Node& node, Value array) {
  const bool both = node.items.size() == 2;
  const auto isList = [&](int item) {
    return !picksOne(item) && reading_.nodes[item].kind != Kind::slice;
  };
  if (both && node.spelling == Spelling::python && isList(node.items[0]) && isList(node.items[1])) {
    arrays_.refuse("indexes a matrix with two lists", "Use slices, or a sum over an index");
  }
  const std::vector<int> rows = positionsIn(node.items[0], array.shape.rows, node.spelling);
  const std::vector<int> columns =
      both ? positionsIn(node.items[1], array.shape.columns, node.spelling)
           : progression(array.shape.columns);
  const bool oneRow = picksOne(node.items[0]);
  const bool oneColumn = both && picksOne(node.items[1]);
  Shape shape = Shape::table(static_cast<int>(rows.size()), static_cast<int>(columns.size()));
  if ((oneRow || oneColumn) && node.spelling != Spelling::matlab)
    shape = Shape::vector(shape.size());
  return arrays_.part(array, rows, columns, oneRow && oneColumn ? Shape() : shape);
}

Value Compiler::entryAtEachStep(const Node& node, Value array, int level) {
  const int count = static_cast<int>(node.items.size());
  if (array.shape.isMatrix() && count == 1) throw NeedsSteps();
  std::vector<int> positions(stepsAt(level));
  for (int axis = 0; axis < count; ++axis) {
    if (!picksOne(node.items[axis])) throw NeedsSteps();
    const int length = lengthAlong(array.shape, axis, count);
    const std::vector<double> indices = fixedAtEachStep(node.items[axis], level, "an index");
    for (std::size_t k = 0; k < positions.size(); ++k) {
      positions[k] = positions[k] * length + positionOf(indices[k], length, node.spelling);
    }
  }
  return {tape_.gather(array.slot, std::move(positions)), {}, level};
}

}  // namespace descent::formula
