#include "formula/name_advice.hpp"

#include "base/text.hpp"

namespace descent::formula {
namespace {

/// For words that mean something in NumPy or MATLAB, but not here.
std::string adviceOnForeignName(std::string_view name) {
  if (isAmong(name, {"if", "else", "where", "piecewise", "clip", "heaviside"})) {
    return "There are no conditions; max, min and abs can stand for cases";
  }
  if (isAmong(name, {"zip", "enumerate"})) return "Loop over one index, as in for i in range(n)";
  if (isAmong(name, {"None", "newaxis", "reshape", "meshgrid"})) {
    return "Arrays keep their shape: use outer(a, b), or a sum over two indices";
  }
  if (isAmong(name, {"var", "std"})) return "Write it with mean, as in mean((x - mean(x))^2)";
  if (isAmong(name, {"random", "rand", "randn"}))
    return "Nothing here is random: write the numbers out";
  if (isAmong(name, {"det", "eig", "svd", "solve", "pinv", "expm"})) {
    return "Of the matrix functions there are only inv, trace and diag";
  }
  if (isAmong(name, {"inf", "Inf"})) return "Infinity can only be the order of a norm";
  if (name == "tr") return "Write trace(A)";
  if (name == "I") return "For the identity matrix, write eye(n)";
  return "";
}

}  // namespace

std::string adviceOnName(const Token& word, const Token& following, const Variables& variables,
                         std::vector<std::string_view> defined) {
  const std::string& name = word.text;
  if (std::string advice = adviceOnForeignName(name); !advice.empty()) return advice;
  if (arrayFunctionNamed(name) != nullptr) return "Put its argument in brackets: " + name + "(…)";

  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  const std::string stem = name.substr(0, digits);
  const auto isDefined = [&](std::string_view text) {
    return std::find(defined.begin(), defined.end(), text) != defined.end();
  };
  if (digits < name.size() &&
      (variables.knows(stem) || functionNamed(stem) != nullptr || isDefined(stem))) {
    return "For a power, write " + inQuotes(stem + "^" + name.substr(digits)) +
           (isDefined(stem) ? ", and for an entry " + inQuotes(stem + "_" + name.substr(digits))
                            : "");
  }
  if (!word.subscripts.empty()) {
    const std::string base = name.substr(0, word.subscripts[0].start);
    if (variables.isVector(base) || isDefined(base) || base == "sum") {
      return "Name the index under a sum, as in \\sum_{i=1}^{n} x_i^2";
    }
  }
  if (variables.areFree() && isAmong(name, {"i", "j"})) {
    return "An index needs a sum, as in \\sum_{i=1}^{n} x_i or sum(x[i] for i in range(n))";
  }
  if (variables.areFree() && isAmong(name, {"f", "g", "h"}) &&
      (following.is('(') || following.is('\''))) {
    return "Functions of your own cannot be called: write one function out in full";
  }
  const bool called = name.size() > 1 && following.is('(');
  for (const std::string_view each : variables.names()) defined.push_back(each);
  for (const std::string_view each : functionNames()) defined.push_back(each);
  if (const std::string_view match = closest(name, defined); !match.empty()) {
    return "Try " + inQuotes(match);
  }
  if (called) return "Use a known function, such as sqrt, exp, log, sin, abs, max, sum or norm";
  std::string inWords = "The variables are " + variables.inWords();
  if (!variables.areFree()) return inWords;
  return inWords + ". Constants go on earlier lines, as in a = 2 or A = [[2, 1], [1, 3]]";
}

}  // namespace descent::formula
