#pragma once

#include "base/event.hpp"

namespace descent {

/// An interval of steps, low < high, to which a line search has narrowed its hunt.
struct Bracket {
  double low;
  double high;
  DESCENT_EVENT("bracket", low, high)
};

}  // namespace descent
