#include "formula/functions.hpp"

#include <algorithm>
#include <array>
#include <string>

namespace descent::formula {
namespace {

using Form = Function::Form;

// clang-format off
constexpr Function knownFunctions[] = {  // NOLINT(modernize-avoid-c-arrays): it counts itself
    {"sqrt", Op::sqrt}, {"cbrt", Op::cbrt}, {"hypot", Op::hypot},
    {"pow", Op::power}, {"power", Op::power}, {"square", Op::power, Form::withSecond, 2},
    {"exp", Op::exp}, {"expm1", Op::expm1},
    {"log", Op::log}, {"ln", Op::log}, {"log1p", Op::log1p},
    {"log2", Op::logBase, Form::withSecond, 2}, {"log10", Op::logBase, Form::withSecond, 10},
    {"sin", Op::sin}, {"cos", Op::cos}, {"tan", Op::tan},
    {"csc", Op::sin, Form::reciprocal}, {"sec", Op::cos, Form::reciprocal},
    {"cot", Op::tan, Form::reciprocal},
    {"asin", Op::asin}, {"acos", Op::acos}, {"atan", Op::atan}, {"atan2", Op::atan2},
    {"arcsin", Op::asin}, {"arccos", Op::acos}, {"arctan", Op::atan}, {"arctan2", Op::atan2},
    {"sinh", Op::sinh}, {"cosh", Op::cosh}, {"tanh", Op::tanh},
    {"csch", Op::sinh, Form::reciprocal}, {"sech", Op::cosh, Form::reciprocal},
    {"coth", Op::tanh, Form::reciprocal},
    {"asinh", Op::asinh}, {"acosh", Op::acosh}, {"atanh", Op::atanh},
    {"arcsinh", Op::asinh}, {"arccosh", Op::acosh}, {"arctanh", Op::atanh},
    {"abs", Op::abs}, {"fabs", Op::abs}, {"absolute", Op::abs},
    {"sign", Op::sign}, {"sgn", Op::sign},
    {"max", Op::max, Form::repeated}, {"maximum", Op::max, Form::repeated},
    {"min", Op::min, Form::repeated}, {"minimum", Op::min, Form::repeated},
    {"relu", Op::max, Form::withSecond, 0},
    {"sigmoid", Op::sigmoid}, {"expit", Op::sigmoid}, {"erf", Op::erf},
};

constexpr ArrayFunction arrayFunctions[] = {  // NOLINT(modernize-avoid-c-arrays)
    {"sum", ArrayOp::sum, 1, 2}, {"prod", ArrayOp::prod, 1, 2}, {"mean", ArrayOp::mean, 1, 2},
    {"average", ArrayOp::mean, 1, 2}, {"amax", ArrayOp::max, 1, 2}, {"amin", ArrayOp::min, 1, 2},
    {"norm", ArrayOp::norm, 1, 2}, {"logsumexp", ArrayOp::logSumExp, 1, 1},
    {"trace", ArrayOp::trace, 1, 1},
    {"dot", ArrayOp::dot, 2, 2}, {"inner", ArrayOp::dot, 2, 2}, {"vdot", ArrayOp::dot, 2, 2},
    {"size", ArrayOp::count, 1, 2}, {"numel", ArrayOp::count, 1, 1},
    {"length", ArrayOp::length, 1, 1}, {"len", ArrayOp::length, 1, 1},
    {"matmul", ArrayOp::matmul, 2, 2}, {"outer", ArrayOp::outer, 2, 2},
    {"transpose", ArrayOp::transpose, 1, 1}, {"inv", ArrayOp::inverse, 1, 1},
    {"diag", ArrayOp::diag, 1, 2}, {"diff", ArrayOp::diff, 1, 1}, {"cumsum", ArrayOp::cumsum, 1, 1},
    {"roll", ArrayOp::roll, 2, 2}, {"circshift", ArrayOp::roll, 2, 2}, {"floor", ArrayOp::floor, 1, 1},
    {"flatten", ArrayOp::flatten, 1, 1}, {"ravel", ArrayOp::flatten, 1, 1},
    {"concatenate", ArrayOp::concatenate, 1, 1}, {"hstack", ArrayOp::concatenate, 1, 1},
    {"array", ArrayOp::array, 1, 1}, {"asarray", ArrayOp::array, 1, 1},
    {"float", ArrayOp::array, 1, 1},
    {"ones", ArrayOp::ones, 1, 2}, {"zeros", ArrayOp::zeros, 1, 2},
    {"eye", ArrayOp::eye, 1, 1}, {"identity", ArrayOp::eye, 1, 1},
    {"linspace", ArrayOp::linspace, 3, 3},
    {"range", ArrayOp::range, 1, 3}, {"arange", ArrayOp::range, 1, 3},
};
// clang-format on

bool isSpelling(std::string_view name, std::string_view typed) {
  const auto sameLetter = [](char lower, char letter) {
    return letter == lower || (lower >= 'a' && letter == lower - 'a' + 'A');
  };
  return std::equal(name.begin(), name.end(), typed.begin(), typed.end(), sameLetter);
}

}  // namespace

Op combinerOf(ArrayOp op) {
  if (op == ArrayOp::sum) return Op::add;
  if (op == ArrayOp::prod) return Op::multiply;
  return op == ArrayOp::max ? Op::max : op == ArrayOp::min ? Op::min : Op::identity;
}

std::string_view nameOfArrayOp(ArrayOp op) {
  for (const ArrayFunction& function : arrayFunctions) {
    if (function.op == op) return function.name;
  }
  return "";
}

const Function* functionNamed(std::string_view name) {
  for (const Function& function : knownFunctions) {
    if (isSpelling(function.name, name)) return &function;
  }
  return nullptr;
}

const ArrayFunction* arrayFunctionNamed(std::string_view name) {
  for (const ArrayFunction& function : arrayFunctions) {
    if (isSpelling(function.name, name)) return &function;
  }
  return nullptr;
}

std::vector<std::string_view> functionNames() {
  std::vector<std::string_view> names;
  for (const Function& function : knownFunctions) names.push_back(function.name);
  for (const ArrayFunction& function : arrayFunctions) names.push_back(function.name);
  return names;
}

const Function* inverseOf(const Function& function) {
  return functionNamed("arc" + std::string(function.name));
}

}  // namespace descent::formula
