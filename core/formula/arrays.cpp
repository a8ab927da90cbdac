#include "formula/arrays.hpp"

#include <algorithm>
#include <cmath>

#include "base/inverse.hpp"
#include "base/text.hpp"

namespace descent::formula {

std::vector<int> progression(int count, int first, int step) {
  std::vector<int> terms(count);
  for (int k = 0; k < count; ++k) terms[k] = first + k * step;
  return terms;
}

Shape Shape::table(int rows, int columns) {
  return {columns == 1 ? Kind::column : rows == 1 ? Kind::row : Kind::matrix, rows, columns};
}

Shape Shape::withLength(int length) const {
  return liesFlat() ? Shape{kind, 1, length} : Shape{kind, length, 1};
}

std::string Shape::inWords() const {
  if (isNumber()) return "a single number";
  if (isMatrix()) return "a " + std::to_string(rows) + " × " + std::to_string(columns) + " matrix";
  return (liesFlat()             ? "a row of "
          : kind == Kind::column ? "a column of "
                                 : "a vector of ") +
         counted(size(), "number");
}

void Arrays::refuse(std::string_view fault, std::string_view fix) const {
  throw Error(tape_.place, fault, fix);
}

void Arrays::refuseLengths(std::string_view fault, std::string_view fix, int one, int other) const {
  const std::string note =
      lengthOfX_ == 0 ? "" : ". Here the vector of variables has " + counted(lengthOfX_, "number");
  throw LengthError(Error(tape_.place, fault, std::string(fix) + note), one, other);
}

double Arrays::fixed(Value value, std::string_view role) const {
  if (value.shape.size() != 1) {
    refuse("has " + value.shape.inWords() + " as " + std::string(role), "Give a single number");
  }
  if (!tape_.isConstant(value.slot)) {
    refuse("has " + std::string(role) + " that depends on the variables", "Give a constant");
  }
  return tape_.valuesOf(value.slot)[0];
}

int Arrays::whole(double value, std::string_view role) const {
  constexpr double largest = 1e9;
  const std::string fault = "has " + show(value, 10) + " as " + std::string(role);
  if (!(std::abs(value) <= largest)) refuse(fault, "Give a whole number of at most 1e9");
  // n/2 is whole for some n.
  if (value != std::trunc(value)) refuseLengths(fault, "Give a whole number", 0, 1);
  return static_cast<int>(value);
}

/// A vector repeated as each row of a matrix, or as each column.
Value Arrays::spread(Value vector, Shape matrix) {
  bool asRows = vector.shape.kind != Shape::Kind::column;
  if (vector.shape.kind == Shape::Kind::vector && dialect_ != Dialect::python) {
    if (matrix.rows == matrix.columns) {
      refuse("combines " + matrix.inWords() + " with a vector entry by entry",
             "Write v' to repeat v as each row, or v(:) as each column");
    }
    asRows = vector.shape.size() != matrix.rows;
  }
  const int wanted = asRows ? matrix.columns : matrix.rows;
  if (vector.shape.size() != wanted) {
    refuseLengths("combines " + matrix.inWords() + " with " + vector.shape.inWords(),
                  "Make the lengths agree", vector.shape.size(), wanted);
  }
  std::vector<int> positions(matrix.size());
  for (int k = 0; k < matrix.size(); ++k) {
    positions[k] = asRows ? k % matrix.columns : k / matrix.columns;
  }
  return {tape_.gather(vector.slot, std::move(positions)), matrix};
}

Value Arrays::entrywise(Op op, Value a, Value b) {
  using Kind = Shape::Kind;
  // A vector of one entry goes with any other, unless it is a slice that came out too short.
  const auto stretches = [&](Value one, Value other) {
    return one.shape.isNumber() || (one.shape.size() == 1 && other.shape.size() != 1 &&
                                    (lengthOfX_ <= 1 || tape_.isConstant(one.slot)));
  };
  if (stretches(b, a)) return {tape_.apply(op, a.slot, b.slot), a.shape};
  if (stretches(a, b)) return {tape_.apply(op, a.slot, b.slot), b.shape};
  if (a.shape.isMatrix() && b.shape.isVector()) b = spread(b, a.shape);
  if (b.shape.isMatrix() && a.shape.isVector()) a = spread(a, b.shape);

  const auto are = [&](Kind one, Kind other) {
    return (a.shape.kind == one && b.shape.kind == other) ||
           (a.shape.kind == other && b.shape.kind == one);
  };
  const auto fault = [&] { return "combines " + a.shape.inWords() + " with " + b.shape.inWords(); };
  if (a.shape.size() != b.shape.size() || (a.shape.isMatrix() && a.shape.rows != b.shape.rows)) {
    const bool byRows = a.shape.isMatrix();
    refuseLengths(fault(), "Make the lengths agree", byRows ? a.shape.rows : a.shape.size(),
                  byRows ? b.shape.rows : b.shape.size());
  }
  if (a.shape.size() > 1 && (are(Kind::row, Kind::column) || are(Kind::vector, Kind::flipped))) {
    refuse(fault(), "Transpose one of them; for every pair of entries, write a double sum");
  }
  const bool aDecides = a.shape.kind == Kind::row || a.shape.kind == Kind::column;
  return {tape_.apply(op, a.slot, b.slot), aDecides ? a.shape : b.shape};
}

Product Arrays::productOf(Spelling spelling, Value a, Value b) const {
  using Kind = Shape::Kind;
  if (a.shape.isNumber() || b.shape.isNumber()) return Product::scaling;
  if (spelling == Spelling::dotted) return Product::entrywise;
  const bool vectors = a.shape.isVector() && b.shape.isVector();
  const bool outer = vectors && !a.shape.liesFlat() && b.shape.liesFlat() &&
                     (spelling != Spelling::at || a.shape.kind == Kind::column);
  const bool transposes = a.shape.kind == Kind::vector && !outer;
  const Product product = transposes ? Product::inner : Product::matrix;
  const bool alike = vectors && a.shape.liesFlat() == b.shape.liesFlat();

  if (spelling == Spelling::at || spelling == Spelling::centred) {
    return alike && !a.shape.liesFlat() ? Product::inner : product;
  }
  if (spelling == Spelling::implicit) {
    return alike && b.shape.kind != Kind::flipped && a.shape.kind != Kind::column
               ? Product::entrywise
               : product;
  }
  if (dialect_ == Dialect::python) return Product::entrywise;
  const bool plainVectors = a.shape.kind == Kind::vector && b.shape.kind == Kind::vector;
  if (dialect_ == Dialect::matlab) {
    if (!plainVectors || tape_.isConstant(a.slot)) return product;
    refuse("multiplies two vectors with *",
           "Write a'*b for their inner product, or a.*b to multiply entry by entry");
  }
  if (plainVectors) return Product::entrywise;
  if (a.shape.liesFlat() || b.shape.liesFlat()) return product;
  refuse("multiplies " + a.shape.inWords() + " by " + b.shape.inWords() + " with *",
         "NumPy and MATLAB differ on that: write @ for the matrix product, or .* to multiply entry "
         "by entry");
}

Value Arrays::matrixProduct(Value a, Value b, Spelling spelling) {
  using Kind = Shape::Kind;
  const bool inner = productOf(spelling, a, b) == Product::inner;
  const bool aIsRow = inner || a.shape.liesFlat();
  const bool bIsColumn =
      b.shape.isVector() &&
      (!b.shape.liesFlat() || (b.shape.kind == Kind::flipped && (aIsRow || a.shape.isMatrix())) ||
       (spelling == Spelling::at && aIsRow));
  const int rows = aIsRow ? 1 : a.shape.rows;
  const int columns = bIsColumn ? 1 : b.shape.columns;
  const int left = aIsRow ? a.shape.size() : a.shape.columns;
  const int right = bIsColumn ? b.shape.size() : b.shape.rows;
  if (left != right) {
    const bool turned = (left == 1 && a.shape.size() > 1) || (right == 1 && b.shape.size() > 1);
    const std::string fault = "multiplies " + a.shape.inWords() + " by " + b.shape.inWords();
    if (turned) {
      refuse(fault,
             "A matrix product takes a row on the left and a column on the right, so add or remove "
             "a transpose; .* multiplies entry by entry");
    }
    refuseLengths(fault, "Make the inner lengths agree", left, right);
  }
  const int slot = tape_.matrixProduct(a.slot, b.slot, rows, left, columns);
  if (aIsRow && bIsColumn) return {slot, {}};
  if (inner || b.shape.kind == Kind::vector) return {slot, Shape::vector(rows * columns)};
  return {slot, Shape::table(rows, columns)};
}

Value Arrays::quotient(Value a, Value b, Spelling spelling) {
  const bool solves =
      b.shape.isMatrix() ? dialect_ != Dialect::python
                         : dialect_ == Dialect::matlab && b.shape.size() > 1 && !a.shape.isNumber();
  if (solves && spelling == Spelling::plain) {
    refuse("divides by " + b.shape.inWords(),
           "Write ./ to divide entry by entry, or inv(A) for an inverse");
  }
  return entrywise(Op::divide, a, b);
}

Value Arrays::power(Value a, Value b, Spelling spelling) {
  if (spelling == Spelling::plain && (a.shape.isMatrix() || b.shape.isMatrix())) {
    if (b.shape.isNumber() && b.slot == tape_.constant(-1)) return inverse(a);
    refuse("has a matrix in a power",
           "Write A @ A for a matrix power, or .^ or ** to raise entry by entry");
  }
  return entrywise(Op::power, a, b);
}

Value Arrays::transposed(Value a) {
  using Kind = Shape::Kind;
  const auto [kind, rows, columns] = a.shape;
  if (kind != Kind::matrix) {
    const Kind other = kind == Kind::vector    ? Kind::flipped
                       : kind == Kind::flipped ? Kind::vector
                       : kind == Kind::row     ? Kind::column
                       : kind == Kind::column  ? Kind::row
                                               : kind;
    return {a.slot, {other, columns, rows}};
  }
  std::vector<int> positions(a.shape.size());
  for (int k = 0; k < a.shape.size(); ++k) positions[k] = k % rows * columns + k / rows;
  return {tape_.gather(a.slot, std::move(positions)), {kind, columns, rows}};
}

Value Arrays::inverse(Value a) {
  const int n = a.shape.rows;
  if (n != a.shape.columns || n == 0 || !tape_.isConstant(a.slot)) {
    refuse("inverts " + a.shape.inWords(), "Only a square matrix of constants can be inverted");
  }
  tape_.spend(1.0 * n * n * n);
  // Read by columns it is the transpose, and so is its inverse.
  Matrix A(n, n);
  std::copy_n(tape_.valuesOf(a.slot).data(), A.size(), A.data());
  const Matrix inverted = descent::inverseOf(A);
  const std::vector<double> entries(inverted.data(), inverted.data() + inverted.size());
  bool finite = true;
  double largest = 0;
  double largestInverted = 0;
  for (int k = 0; k < n * n; ++k) {
    largest = std::max(largest, std::abs(A.data()[k]));
    finite = finite && std::isfinite(entries[k]);
    largestInverted = std::max(largestInverted, std::abs(entries[k]));
  }
  if (!finite || largest * largestInverted * n * epsilon >= 1) {
    refuse("inverts a matrix that is singular, or nearly so,", "Check its entries");
  }
  return {tape_.constants(entries), a.shape};
}

// By halves, so that no entry is copied often.
Value Arrays::joined(const Values& items) {
  std::vector<int> slots;
  for (const Value& item : items) slots.push_back(item.slot);
  if (std::all_of(slots.begin(), slots.end(), [&](int slot) { return tape_.isConstant(slot); })) {
    std::vector<double> entries;
    for (const int slot : slots) {
      tape_.checkRoom(static_cast<double>(entries.size()) + tape_.sizeOf(slot));
      const std::span<const double> values = tape_.valuesOf(slot);
      entries.insert(entries.end(), values.begin(), values.end());
    }
    slots = {tape_.constants(entries)};
  }
  while (slots.size() > 1) {
    for (std::size_t k = 0; k < slots.size(); k += 2) {
      slots[k / 2] = k + 1 < slots.size() ? tape_.join(slots[k], slots[k + 1]) : slots[k];
    }
    slots.resize((slots.size() + 1) / 2);
  }
  return {slots[0], Shape::vector(tape_.sizeOf(slots[0]))};
}

Value Arrays::above(const Values& items) {
  const int columns = items[0].shape.columns;
  int rows = 0;
  for (const Value& item : items) {
    if (item.shape.columns != columns) {
      refuseLengths("has a row of " + counted(item.shape.columns, "number") + " below one of " +
                        std::to_string(columns),
                    "Give every row the same length", item.shape.columns, columns);
    }
    rows += item.shape.rows;
    tape_.checkRoom(rows);
  }
  return {joined(items).slot, Shape::table(rows, columns)};
}

Value Arrays::beside(const Values& items, Spelling spelling) {
  const auto all = [&](auto holds) { return std::all_of(items.begin(), items.end(), holds); };
  // To NumPy, vectors in a list are the rows of a matrix. To MATLAB and LaTeX, they are blocks.
  if (spelling == Spelling::python && !items.empty() &&
      all([](const Value& item) { return item.shape.isVector(); })) {
    Values rows = items;
    for (Value& row : rows) row.shape = {Shape::Kind::row, 1, row.shape.size()};
    return above(rows);
  }
  const bool flat = all([](const Value& item) {
    return item.shape.rows == 1 || item.shape.kind == Shape::Kind::vector;
  });
  if (flat) {
    const Value entries = joined(items);
    const bool isRow = spelling == Spelling::matlab || spelling == Spelling::latex;
    return {entries.slot, isRow ? Shape{Shape::Kind::row, 1, entries.shape.size()} : entries.shape};
  }
  Values blocks;
  for (const Value& item : items) {
    if (item.shape.rows != items[0].shape.rows) {
      refuseLengths("puts " + item.shape.inWords() + " beside " + items[0].shape.inWords(),
                    "Give them the same number of rows", item.shape.rows, items[0].shape.rows);
    }
    blocks.push_back(transposed(item));
  }
  return transposed(above(blocks));
}

Value Arrays::part(Value a, const std::vector<int>& rows, const std::vector<int>& columns,
                   Shape shape) {
  tape_.checkRoom(static_cast<double>(rows.size()) * static_cast<double>(columns.size()));
  tape_.spend(static_cast<double>(rows.size() + columns.size()));
  std::vector<int> positions;
  for (const int i : rows) {
    for (const int j : columns) positions.push_back(i * a.shape.columns + j);
  }
  return {tape_.gather(a.slot, std::move(positions)), shape};
}

// A product, maximum or minimum is taken in rounds of pairs. The ordinary rules then give its
// derivatives, with no division by a factor that may be zero.
int Arrays::combined(Op op, int slot, std::vector<int> lengths) {
  const int runs = static_cast<int>(lengths.size());
  if (op == Op::add) {
    if (runs == 1) return tape_.total(slot);
    std::vector<int> targets;
    for (int run = 0; run < runs; ++run) targets.insert(targets.end(), lengths[run], run);
    return tape_.sums(slot, std::move(targets), runs);
  }
  while (std::any_of(lengths.begin(), lengths.end(), [](int length) { return length != 1; })) {
    const int padding = tape_.sizeOf(slot);
    const int padded = tape_.join(slot, tape_.constant(neutral(op)));
    std::vector<int> left;
    std::vector<int> right;
    int start = 0;
    for (int& length : lengths) {
      for (int k = 0; k < std::max(length, 1); k += 2) {
        left.push_back(k < length ? start + k : padding);
        right.push_back(k + 1 < length ? start + k + 1 : padding);
      }
      start += length;
      length = (std::max(length, 1) + 1) / 2;
    }
    const int firsts = tape_.gather(padded, std::move(left));
    slot = tape_.emit(op, firsts, tape_.gather(padded, std::move(right)));
  }
  return slot;
}

}  // namespace descent::formula
