#pragma once

#include "base/types.hpp"

namespace descent {

/// The inverse of a small square matrix, symmetric or not. It is not finite if there is none.
Matrix inverseOf(const Matrix& A);

}  // namespace descent
