#pragma once

#include "formula/variables.hpp"

namespace descent::formula {

/// Replaces each word with the names that it spells: `xsiny` is x sin y, and `x_i` is x with the
/// subscript i if i is the index of a sum. An index hides a defined name, which hides a variable,
/// which hides a constant or function. Throws `Error`.
void resolveNames(const Source& source, Statements& statements, Variables& variables);

}  // namespace descent::formula
