#pragma once

#include "options/settings.hpp"

namespace descent {

/// The option `shrink`. The iteration limit cannot end a search, so this has to.
inline double readShrink(const Settings& settings) {
  const double shrink = settings.number("shrink");
  if (shrink > 0.9999) {
    settings["shrink"].refuse("may be at most 0.9999, or one search could take billions of trials");
  }
  return shrink;
}

}  // namespace descent
