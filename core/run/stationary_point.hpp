#pragma once

#include <string_view>

#include "run/walker.hpp"

namespace descent {

enum class PointKind { unknown, minimum, saddle, maximum };

/// The second-derivative test at the walker's point, where the Hessian is cheap.
PointKind classify(const Walker& walker);

std::string_view pointName(PointKind kind);

/// A sentence to append to "Converged ...", if the point is not what the learner wanted.
std::string_view warningAbout(PointKind kind);

}  // namespace descent
