#pragma once

#include "base/event.hpp"

namespace descent {

/// A method forgets what it has learned from earlier steps.
struct Restart {
  enum class Reason {
    scheduled,
    negativeBeta,
    uphill,
    overshot,
    searchFailed,
    rounding,
    undefined,
    momentumUphill,
    gaussNewton,
  };

  Reason reason;
  DESCENT_EVENT("restart", reason)
};

constexpr std::array<std::string_view, 9> namesOf(Restart::Reason /*reason*/) {
  return {"scheduled",     "negative-beta", "uphill",    "overshot",
          "search-failed", "rounding",      "undefined", "the momentum points uphill",
          "gauss-newton"};
}

}  // namespace descent
