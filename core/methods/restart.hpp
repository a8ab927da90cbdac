#pragma once

#include "base/event.hpp"

namespace descent {

/// A method forgets what it has learned from earlier steps and goes straight downhill.
struct Restart {
  std::string_view reason;
  DESCENT_EVENT("restart", reason)
};

}  // namespace descent
