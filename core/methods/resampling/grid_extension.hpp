#pragma once

#include "methods/resampling/cross_validator.hpp"

namespace descent {

inline constexpr Heuristic gridExtension{
    "grid-extension", "extended grid",
    "If the best λ is the last of the default grid, continues the grid until the held-out loss "
    "rises or levels off. It also continues the lasso's until columns in small units can enter."};

/// Extends the grid for as long as a smaller λ may do better. False if it could not go that far.
Events<bool> extendWhileUseful(const LinearModel& model, CrossValidator& validator, Path& path);

}  // namespace descent
