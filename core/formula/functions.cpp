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
// clang-format on

}  // namespace

const Function* functionNamed(std::string_view name) {
  const auto sameLetter = [](char lower, char typed) {
    return typed == lower || (lower >= 'a' && typed == lower - 'a' + 'A');
  };
  for (const Function& function : knownFunctions) {
    if (std::equal(function.name.begin(), function.name.end(), name.begin(), name.end(),
                   sameLetter)) {
      return &function;
    }
  }
  return nullptr;
}

std::vector<std::string_view> functionNames() {
  std::vector<std::string_view> names;
  for (const Function& function : knownFunctions) names.push_back(function.name);
  return names;
}

const Function* inverseOf(const Function& function) {
  return functionNamed("arc" + std::string(function.name));
}

}  // namespace descent::formula
