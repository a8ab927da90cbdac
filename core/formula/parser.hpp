#pragma once

#include "formula/variables.hpp"

namespace descent::formula {

/// Reads a function of x, y, z, of x1 … xn, of the vector x, or of the arguments in its heading.
/// Throws `Error`.
Reading read(const Source& source);

/// Reads an expression in the given names. Throws `Error`.
Reading read(const Source& source, const std::vector<std::string>& names);

}  // namespace descent::formula
