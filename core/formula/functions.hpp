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

/// In any letter case. Null if there is none.
const Function* functionNamed(std::string_view name);
std::vector<std::string_view> functionNames();

/// What sin⁻¹ and its like mean.
const Function* inverseOf(const Function& function);

}  // namespace descent::formula
