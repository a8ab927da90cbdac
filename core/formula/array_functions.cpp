// The functions of whole vectors and matrices, in terms of the operations of arrays.cpp.

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "formula/arrays.hpp"

namespace descent::formula {

int Arrays::countIn(Value value) const {
  const int count = whole(fixed(value, "a length"), "a length");
  if (count < 0) refuseLengths("has a negative length", "Give 0 or more", count, 0);
  tape_.checkRoom(count);
  return count;
}

Value Arrays::reduced(Op op, Value a, int axis) {
  // A vector that is neither a row nor a column has only one axis.
  if (axis == absent || a.shape.isNumber() || a.shape.kind == Shape::Kind::vector) {
    return {combined(op, a.slot, {a.shape.size()}), {}};
  }
  const Value runs = axis == 0 ? transposed(a) : a;
  const int count = runs.shape.rows;
  const int slot = combined(op, runs.slot, std::vector<int>(count, runs.shape.columns));
  if (count == 1) return {slot, {}};
  if (dialect_ == Dialect::python) return {slot, Shape::vector(count)};
  return {slot, axis == 0 ? Shape::table(1, count) : Shape::table(count, 1)};
}

Value Arrays::norm(const Node& node, const Values& arguments, int axis) {
  const Value a = arguments[0];
  const bool frobenius =
      node.text == "fro" || (node.spelling == Spelling::python && arguments.size() == 1);
  if (a.shape.isMatrix() && axis == absent && !frobenius) {
    refuse("takes a norm of " + a.shape.inWords(),
           "Of the matrix norms there is only Frobenius's: write norm(A, 'fro') or \\|A\\|_F");
  }
  const double p = arguments.size() == 1 ? 2 : fixed(arguments[1], "the order of a norm");
  if (!(p > 0)) refuse("has a norm of order " + show(p), "Give a positive order, or inf");
  if (p == 2) {
    const Value squares = reduced(Op::add, entrywise(Op::power, a, number(2)), axis);
    return entrywise(Op::sqrt, squares, squares);
  }
  const Value sizes = entrywise(Op::abs, a, a);
  if (p == infinity) return reduced(Op::max, sizes, axis);
  const Value powers = reduced(Op::add, entrywise(Op::power, sizes, number(p)), axis);
  return entrywise(Op::power, powers, number(1 / p));
}

/// ones and zeros. The parser has put the two lengths of ones((m, n)) side by side.
Value Arrays::filled(const Node& node, const Values& arguments) {
  Shape shape = arguments[0].shape;
  if (node.text != "like") {
    const int rows = countIn(arguments[0]);
    const bool isVector = arguments.size() == 1 && dialect_ != Dialect::matlab;
    const int columns = isVector ? 1 : countIn(arguments.back());
    tape_.checkRoom(1.0 * rows * columns);
    shape = isVector ? Shape::vector(rows) : Shape::table(rows, columns);
  }
  const double entry = node.function == ArrayOp::ones ? 1 : 0;
  return {tape_.constants(std::vector<double>(shape.size(), entry)), shape};
}

/// The matrix with a vector on a diagonal, or the vector on a matrix's diagonal.
Value Arrays::diagonal(Value a, int offset) {
  const int firstRow = std::max(-offset, 0);
  const int firstColumn = std::max(offset, 0);
  // To NumPy, a row or a column is a matrix too.
  const bool hasTwoAxes = a.shape.kind == Shape::Kind::row || a.shape.kind == Shape::Kind::column;
  if (a.shape.isMatrix() || (hasTwoAxes && dialect_ == Dialect::python)) {
    const int count = std::min(a.shape.rows - firstRow, a.shape.columns - firstColumn);
    if (count <= 0) refuse("asks for a diagonal outside " + a.shape.inWords(), "Give a nearer one");
    const int first = firstRow * a.shape.columns + firstColumn;
    return {tape_.gather(a.slot, progression(count, first, a.shape.columns + 1)),
            Shape::vector(count)};
  }
  const int n = a.shape.size() + std::abs(offset);
  tape_.checkRoom(1.0 * n * n);
  return {tape_.sums(a.slot, progression(a.shape.size(), firstRow * n + firstColumn, n + 1), n * n),
          {Shape::Kind::matrix, n, n}};
}

/// Hillis and Steele's scan: each round adds the sums that lie twice as far back.
Value Arrays::runningSums(Value a) {
  const int n = a.shape.size();
  for (int back = 1; back < n; back *= 2) {
    std::vector<int> earlier = progression(n, -back);
    std::fill_n(earlier.begin(), back, n);
    const int padded = tape_.join(a.slot, tape_.constant(0));
    a.slot = tape_.apply(Op::add, a.slot, tape_.gather(padded, std::move(earlier)));
  }
  return a;
}

int Arrays::lengthOf(const Node& node, Value a, int axis) const {
  const Shape shape = a.shape;
  if (shape.kind == Shape::Kind::vector) return shape.size();
  if (axis != absent) return axis == 0 ? shape.rows : shape.columns;
  if (node.function == ArrayOp::count || !shape.isMatrix()) return shape.size();
  return node.text == "length" ? std::max(shape.rows, shape.columns) : shape.rows;
}

Value Arrays::call(const Node& node, const Values& arguments, int axis) {
  const Value a = arguments.front();
  const Value b = arguments.back();
  const int n = a.shape.size();
  const auto needs = [&](bool holds, const std::string& what) {
    if (!holds) refuse("gives " + a.shape.inWords() + " to " + inQuotes(node.text), "Give " + what);
  };
  // MATLAB's sum and Python's own go down the columns of a matrix, and NumPy's takes all of it.
  const int along =
      axis == absent && a.shape.isMatrix() && node.spelling != Spelling::python ? 0 : axis;

  switch (node.function) {
    case ArrayOp::sum:
    case ArrayOp::prod:
    case ArrayOp::max:
    case ArrayOp::min:
      return reduced(combinerOf(node.function), a, along);
    case ArrayOp::mean: {
      const Value sums = reduced(Op::add, a, along);
      return entrywise(Op::divide, sums, number(1.0 * n / sums.shape.size()));
    }
    case ArrayOp::norm:
      return norm(node, arguments, axis);
    case ArrayOp::logSumExp: {
      needs(axis == absent, "it no axis");
      const Value largest = reduced(Op::max, a, absent);
      const Value shifted = entrywise(Op::subtract, a, largest);
      const Value sum = reduced(Op::add, entrywise(Op::exp, shifted, shifted), absent);
      return entrywise(Op::add, largest, entrywise(Op::log, sum, sum));
    }
    case ArrayOp::trace:
      needs(a.shape.rows == a.shape.columns, "a square matrix");
      return reduced(Op::add, a.shape.isMatrix() ? diagonal(a, 0) : a, absent);
    case ArrayOp::dot:
      if (a.shape.isVector() && b.shape.isVector()) {
        return matrixProduct({a.slot, Shape::vector(n)}, {b.slot, Shape::vector(b.shape.size())},
                             Spelling::at);
      }
      if (node.text != "dot" || dialect_ == Dialect::matlab) {
        refuse("takes an inner product of " + a.shape.inWords() + " and " + b.shape.inWords(),
               "Give two vectors, or write @ for a matrix product");
      }
      [[fallthrough]];
    case ArrayOp::matmul:
      if (a.shape.isNumber() || b.shape.isNumber()) return entrywise(Op::multiply, a, b);
      return matrixProduct(a, b, Spelling::at);
    case ArrayOp::count:
    case ArrayOp::length:
      return number(lengthOf(node, a, axis));
    case ArrayOp::outer:
      return {tape_.matrixProduct(a.slot, b.slot, n, 1, b.shape.size()),
              {Shape::Kind::matrix, n, b.shape.size()}};
    case ArrayOp::transpose:
      return node.spelling == Spelling::python && a.shape.kind == Shape::Kind::vector
                 ? a
                 : transposed(a);
    case ArrayOp::inverse:
      return inverse(a);
    case ArrayOp::diag:
      return diagonal(a, arguments.size() == 1 ? 0 : whole(fixed(b, "a diagonal"), "a diagonal"));
    case ArrayOp::diff: {
      needs(a.shape.isVector() && n > 0, "a vector");
      const int later = tape_.gather(a.slot, progression(n - 1, 1));
      return {tape_.apply(Op::subtract, later, tape_.gather(a.slot, progression(n - 1))),
              a.shape.withLength(n - 1)};
    }
    case ArrayOp::cumsum:
      needs(a.shape.isVector(), "a vector");
      return runningSums(a);
    case ArrayOp::roll: {
      needs(a.shape.isVector() && n > 0, "a vector");
      std::vector<int> positions = progression(n, n - whole(fixed(b, "a shift"), "a shift") % n);
      for (int& position : positions) position %= n;
      return {tape_.gather(a.slot, std::move(positions)), a.shape};
    }
    case ArrayOp::floor:
      return number(std::floor(fixed(a, "a number to round down")));
    case ArrayOp::flatten:
      return {a.slot, Shape::vector(n)};
    case ArrayOp::concatenate:
      for (const Value& each : arguments) {
        if (each.shape.isMatrix()) refuse("joins " + each.shape.inWords(), "Give vectors");
      }
      return joined(arguments);
    case ArrayOp::ones:
    case ArrayOp::zeros:
      return filled(node, arguments);
    case ArrayOp::eye: {
      const int size = countIn(a);
      const int offset = arguments.size() == 1 ? 0 : whole(fixed(b, "a diagonal"), "a diagonal");
      const int count = size - std::abs(offset);
      if (count < 0)
        refuseLengths("asks for a diagonal outside its matrix", "Give a nearer one", count, 0);
      return diagonal({tape_.constants(std::vector<double>(count, 1)), Shape::vector(count)},
                      offset);
    }
    case ArrayOp::linspace: {
      const double first = fixed(a, "the start of a range");
      const double last = fixed(arguments[1], "the end of a range");
      const int count = countIn(b);
      std::vector<double> points(count, last);
      for (int k = 0; k + 1 < count; ++k) points[k] = first + k * ((last - first) / (count - 1));
      if (count == 1 && dialect_ != Dialect::matlab) points[0] = first;
      return {tape_.constants(points),
              dialect_ == Dialect::matlab ? Shape::table(1, count) : Shape::vector(count)};
    }
    case ArrayOp::array:
    case ArrayOp::range:
      break;  // the parser has made these into other nodes
  }
  return a;
}

}  // namespace descent::formula
