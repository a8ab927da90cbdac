#pragma once

#include <string>

#include "formula/scanner.hpp"

namespace descent::formula {

/// A piece of TeX, with how tightly it holds together beside an operator.
struct Tex {
  enum class Binding { sum, negation, product, compound, atom };

  std::string text;
  Binding binding = Binding::atom;
  bool endsInWord = false;  ///< a name of several letters, which a following factor would run into
  bool endsInSum = false;   ///< a Σ, which would take a following factor into its term
};

Tex numberTex(std::string_view digits);
Tex nameTex(std::string_view name);
/// An operation of one operand ignores `b`.
Tex operationTex(Op op, Tex a, Tex b);

/// The text, in parentheses if it binds less tightly than this.
std::string atLeast(Tex::Binding binding, Tex tex);

}  // namespace descent::formula
