#pragma once

#include "base/types.hpp"

namespace descent {

/// Whether some direction d has aᵀd ≥ 0 for every column a of A, and aᵀd > 0 for at least one of
/// the first `counted` columns. Products within rounding error of zero count as zero.
bool hasOneSidedDirection(Matrix A, Index counted);

}  // namespace descent
