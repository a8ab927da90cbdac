#pragma once

#include "formula/variables.hpp"

namespace descent::formula {

/// What to do about a word that names nothing. `defined` are the names of earlier lines.
std::string adviceOnName(const Token& word, const Token& following, const Variables& variables,
                         std::vector<std::string_view> defined);

}  // namespace descent::formula
