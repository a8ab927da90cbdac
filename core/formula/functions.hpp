#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formula/operation.hpp"

namespace descent::formula {

/// A function that a formula may call, as the operation that it comes down to.
struct Function {
  enum class Form {
    direct,      ///< op(a) or op(a, b)
    reciprocal,  ///< 1 / op(a)
    withSecond,  ///< op(a, second)
    repeated,    ///< op(op(a, b), c) and so on
  };

  std::string_view name;
  Op op;
  Form form = Form::direct;
  int second = 0;
};

/// What is done to a vector or matrix as a whole.
enum class ArrayOp {
  // These give a number, or one for each row or column.
  sum,
  prod,
  mean,
  max,
  min,
  norm,
  logSumExp,
  trace,
  dot,
  count,   ///< of all the entries
  length,  ///< along an axis
  floor,   ///< of a constant, for indices
  // These give an array.
  matmul,
  outer,
  transpose,
  inverse,
  diag,
  diff,
  cumsum,
  roll,
  flatten,
  concatenate,
  // These need no array to begin with.
  array,
  ones,
  zeros,
  eye,
  linspace,
  range,
};

struct ArrayFunction {
  std::string_view name;
  ArrayOp op;
  int fewest;  ///< arguments
  int most;
};

/// The operation that combines the entries for sum, prod, max or min, and otherwise `identity`.
Op combinerOf(ArrayOp op);

std::string_view nameOfArrayOp(ArrayOp op);

/// In any letter case. Null if there is none.
const Function* functionNamed(std::string_view name);
const ArrayFunction* arrayFunctionNamed(std::string_view name);
std::vector<std::string_view> functionNames();

/// What sin⁻¹ and its like mean.
const Function* inverseOf(const Function& function);

}  // namespace descent::formula
