#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace descent {

/// A number as a sentence shows it: `digits` significant digits, and 1e-6 rather than 1e-06.
std::string show(double value, int digits = 3);

/// "1 iteration", "2 iterations".
std::string counted(long long count, std::string_view noun);

std::string inQuotes(std::string_view text);

/// "a, b or c", with `last` in place of "or".
std::string listed(const std::vector<std::string_view>& words, std::string_view last = "or");

/// The candidate that `word` most likely misspells, or an empty view if none is close.
std::string_view closest(std::string_view word, const std::vector<std::string_view>& candidates);

}  // namespace descent
