#pragma once

#include "spec/entries.hpp"

namespace descent {

/// Step sizes set in advance: size / kᵠ in iteration k.
struct Schedule {
  double size;
  double power = 0;

  double at(int k) const { return size / std::pow(k, power); }
};

/// A method's `step`, which must be `fixed` or `decay`. Nothing if it is left out.
std::optional<Schedule> readSchedule(const Settings& method);

}  // namespace descent
