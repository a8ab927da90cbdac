#pragma once

#include <string>

#include "formula/parser.hpp"

namespace descent::formula {

/// A piece of TeX, with how tightly it holds together beside an operator.
struct Tex {
  enum class Binding { sum, negation, product, compound, atom };

  std::string text;
  Binding binding = Binding::atom;
  bool endsInWord = false;  ///< a name of several letters, which a following factor would run into
};

Tex numberTex(std::string_view digits);
Tex nameTex(std::string_view name);
/// An operation of one operand ignores `b`.
Tex operationTex(Op op, Tex a, Tex b);

/// The formula as it was understood. Only letters and digits come from the typed text, and no
/// command is a macro, whose uses KaTeX limits.
std::string toTex(const Reading& reading);

}  // namespace descent::formula
