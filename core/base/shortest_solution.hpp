#pragma once

#include "base/types.hpp"

namespace descent {

/// The shortest minimizer of ‖Ax − b‖, whatever the rank of A and the scales of its columns.
Vector shortestLeastSquares(Matrix A, Vector b);

}  // namespace descent
