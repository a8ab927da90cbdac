#pragma once

#include "formula/variables.hpp"

namespace descent::formula {

/// Replaces each word with the variables, constants and functions that it spells: `xsiny` is
/// x sin y. A variable hides a constant or function of the same name. Throws `Error`.
Tokens resolveNames(const Source& source, const Tokens& tokens, Variables& variables);

}  // namespace descent::formula
