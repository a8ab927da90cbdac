#include "formula/tex.hpp"

#include <algorithm>

namespace descent::formula {
namespace {

using Binding = Tex::Binding;

std::string parenthesized(const std::string& text) {
  return "\\left(" + text + "\\right)";
}

bool beginsWith(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

Tex productTex(Tex a, Tex b) {
  const bool endsInWord = b.endsInWord;
  const bool endsInSum = b.endsInSum;
  if (a.endsInSum) a = {parenthesized(a.text)};
  const std::string right = atLeast(Binding::product, std::move(b));
  const bool needsDot =
      a.endsInWord || endsInWord || isDigit(right[0]) || beginsWith(right, "\\frac");
  const Binding binding = a.binding == Binding::negation ? a.binding : Binding::product;
  return {atLeast(Binding::negation, std::move(a)) + (needsDot ? " \\cdot " : " ") + right, binding,
          endsInWord, endsInSum};
}

std::string_view commandFor(Op op) {
  // clang-format off
  switch (op) {
    case Op::max:
    case Op::ramp:    return "\\max";
    case Op::min:     return "\\min";
    case Op::hypot:   return "\\mathrm{hypot}";
    case Op::atan2:   return "\\mathrm{atan2}";
    case Op::sign:    return "\\mathrm{sign}";
    case Op::exp:     return "\\exp";
    case Op::expm1:   return "\\mathrm{expm1}";
    case Op::log:     return "\\ln";
    case Op::log1p:   return "\\mathrm{log1p}";
    case Op::sin:     return "\\sin";
    case Op::cos:     return "\\cos";
    case Op::tan:     return "\\tan";
    case Op::asin:    return "\\arcsin";
    case Op::acos:    return "\\arccos";
    case Op::atan:    return "\\arctan";
    case Op::sinh:    return "\\sinh";
    case Op::cosh:    return "\\cosh";
    case Op::tanh:    return "\\tanh";
    case Op::asinh:   return "\\mathrm{arsinh}";
    case Op::acosh:   return "\\mathrm{arcosh}";
    case Op::atanh:   return "\\mathrm{artanh}";
    case Op::erf:     return "\\mathrm{erf}";
    case Op::sigmoid: return "\\mathrm{sigmoid}";
    default:          return "";
  }
  // clang-format on
}

}  // namespace

std::string atLeast(Binding binding, Tex tex) {
  return tex.binding < binding ? parenthesized(tex.text) : std::move(tex.text);
}

Tex numberTex(std::string_view digits) {
  const std::size_t mark = digits.find_first_of("eE");
  std::string text(digits.substr(0, mark));
  if (text.front() == '.') text.insert(0, "0");
  if (text.back() == '.') text.pop_back();
  if (mark != std::string_view::npos) {
    std::string_view exponent = digits.substr(mark + 1);
    text += exponent[0] == '-' ? " \\times 10^{-" : " \\times 10^{";
    exponent.remove_prefix(std::min(exponent.find_first_not_of("+-0"), exponent.size() - 1));
    text += std::string(exponent) + "}";
  }
  return {text, text[0] == '-'                   ? Binding::negation
                : mark == std::string_view::npos ? Binding::atom
                                                 : Binding::product};
}

Tex nameTex(std::string_view name) {
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  const std::string stem(name.substr(0, digits));
  const std::string subscript =
      digits < name.size() ? "_{" + std::string(name.substr(digits)) + "}" : "";
  if (stem.size() == 1) return {stem + subscript};
  if (isGreekName(stem)) return {"\\" + stem + subscript};
  const bool ascii = std::all_of(stem.begin(), stem.end(), [](char c) { return (c & 0x80) == 0; });
  return {(ascii ? "\\mathit{" : "\\text{") + stem + "}" + subscript, Binding::atom, true};
}

Tex operationTex(Op op, Tex a, Tex b) {
  switch (op) {
    case Op::add:
    case Op::subtract:
      return {std::move(a.text) + (op == Op::add ? " + " : " - ") +
                  atLeast(Binding::product, std::move(b)),
              Binding::sum};
    case Op::multiply:
      return productTex(std::move(a), std::move(b));
    case Op::divide:
      return {"\\frac{" + a.text + "}{" + b.text + "}", Binding::compound};
    case Op::power:
    case Op::fixedPower:
    case Op::wholePower:
      return {atLeast(Binding::atom, a) + "^{" + b.text + "}", Binding::compound, a.endsInWord};
    case Op::logBase:
      return {"\\log_{" + b.text + "}" + parenthesized(a.text), Binding::compound};
    case Op::negate: {
      const bool endsInSum = a.endsInSum;
      return {"-" + atLeast(Binding::product, std::move(a)), Binding::negation, false, endsInSum};
    }
    case Op::nonNegative:
      return {parenthesized("\\sqrt{" + a.text + "}") + "^{2}", Binding::compound};
    case Op::abs:
      return {"\\left|" + a.text + "\\right|"};
    case Op::sqrt:
      return {"\\sqrt{" + a.text + "}", Binding::compound};
    case Op::cbrt:
      return {"\\sqrt[3]{" + a.text + "}", Binding::compound};
    default:
      if (operandCount(op) == 2) a.text += ", " + b.text;
      return {std::string(commandFor(op)) + parenthesized(a.text), Binding::compound};
  }
}

}  // namespace descent::formula
