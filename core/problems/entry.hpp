#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "options/settings.hpp"
#include "problems/problem.hpp"

namespace descent {

/// What a problem declares about itself, at the foot of its file. The catalogue lists these.
struct ProblemEntry {
  std::string_view key;   ///< the field that selects it, such as "builtin" or "model"
  std::string_view name;  ///< that field's value; empty where any value selects it
  std::string_view label;
  Options options;
  /// `dimension` is the length of the point that came with the problem, if one did.
  std::unique_ptr<Problem> (*make)(const Settings& settings, std::optional<Index> dimension);
};

}  // namespace descent
