#pragma once

#include "formula/interpretation.hpp"

namespace descent::formula {

/// The formula as it was understood, after its definitions. Arrays are bold, every index counts
/// from 1, and a product entry by entry is ⊙. Only letters and digits come from the typed text, and
/// few commands are macros, whose uses KaTeX limits.
std::string toTex(const Reading& reading, const std::vector<Meaning>& meanings);

}  // namespace descent::formula
