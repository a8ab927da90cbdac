#pragma once

#include "options/field.hpp"
#include "problems/box.hpp"

namespace descent {

/// A problem's `bounds`. Null or nothing means no bound: for the whole, a side or one variable.
Box readBounds(const Field& bounds, Index dimension);

}  // namespace descent
