#pragma once

#include "formula/tape_builder.hpp"

namespace descent::formula {

struct Shape {
  enum class Kind {
    number,
    vector,   ///< neither a row nor a column, as in NumPy; a column where it must be one
    flipped,  ///< the transpose of such a vector
    row,
    column,
    matrix,
  };

  Kind kind = Kind::number;
  int rows = 1;
  int columns = 1;

  static Shape vector(int length) { return {Kind::vector, length, 1}; }
  /// A row or a column, if it is that narrow.
  static Shape table(int rows, int columns);

  int size() const { return rows * columns; }
  bool isNumber() const { return kind == Kind::number; }
  bool isMatrix() const { return kind == Kind::matrix; }
  bool isVector() const { return !isNumber() && !isMatrix(); }
  bool liesFlat() const { return kind == Kind::row || kind == Kind::flipped; }
  /// A vector like this one.
  Shape withLength(int length) const;
  std::string inWords() const;
};

/// A slot of the tape with its shape. Matrices are stored by rows.
struct Value {
  int slot = 0;
  Shape shape;
  /// Within so many loops, a number has an entry in its slot for each of their steps.
  int depth = 0;
};

using Values = std::vector<Value>;

/// What a product of two values is.
enum class Product {
  scaling,  ///< a factor is a number
  entrywise,
  matrix,
  inner,  ///< a matrix product that transposes its first factor
};

/// Linear algebra on a tape: checks shapes, and brings each operation down to the tape's few forms.
/// Everything throws `Error` at the tape's `place`.
class Arrays {
 public:
  /// `lengthOfX` is for messages, and is zero if the unknowns are no vector.
  Arrays(TapeBuilder& tape, Dialect dialect, int lengthOfX)
      : tape_(tape), dialect_(dialect), lengthOfX_(lengthOfX) {}

  Value number(double value) { return {tape_.constant(value), {}}; }
  /// A number that does not depend on the variables. `role` names it in a refusal.
  double fixed(Value value, std::string_view role) const;
  int whole(double value, std::string_view role) const;

  Value entrywise(Op op, Value a, Value b);
  /// What `a` times `b` means, when the product is written so.
  Product productOf(Spelling spelling, Value a, Value b) const;
  Value matrixProduct(Value a, Value b, Spelling spelling);
  Value quotient(Value a, Value b, Spelling spelling);
  Value power(Value a, Value b, Spelling spelling);
  Value transposed(Value a);
  Value inverse(Value a);

  Value beside(const Values& items, Spelling spelling);
  Value above(const Values& items);
  /// The entries of all the items, one after another.
  Value joined(const Values& items);
  /// The entries in these rows and columns, as an array of that shape.
  Value part(Value a, const std::vector<int>& rows, const std::vector<int>& columns, Shape shape);
  /// Combines runs of entries, of these lengths, into one entry each.
  int combined(Op op, int slot, std::vector<int> lengths);

  /// A function of `ArrayOp`. The axis counts from 0, or is absent.
  Value call(const Node& node, const Values& arguments, int axis);

  [[noreturn]] void refuse(std::string_view fault, std::string_view fix) const;
  [[noreturn]] void refuseLengths(std::string_view fault, std::string_view fix, int one,
                                  int other) const;

 private:
  Value spread(Value vector, Shape matrix);
  Value reduced(Op op, Value a, int axis);
  Value norm(const Node& node, const Values& arguments, int axis);
  Value filled(const Node& node, const Values& arguments);
  Value diagonal(Value a, int offset);
  Value runningSums(Value a);
  int lengthOf(const Node& node, Value a, int axis) const;
  int countIn(Value value) const;

  TapeBuilder& tape_;
  Dialect dialect_;
  int lengthOfX_;
};

/// first, first + step, and so on.
std::vector<int> progression(int count, int first = 0, int step = 1);

}  // namespace descent::formula
