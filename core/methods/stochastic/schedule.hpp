#pragma once

#include "methods/entry.hpp"

namespace descent {

/// Step sizes set in advance: size / kᵠ in iteration k.
struct Schedule {
  double size;
  double power = 0;

  double at(int k) const { return size / std::pow(k, power); }
};

/// A method's `step`, which must be `fixed` or `decay`. Nothing if it has none.
std::optional<Schedule> readSchedule(const Settings& method);

}  // namespace descent
