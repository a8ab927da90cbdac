#pragma once

#include "spec/entries.hpp"

namespace descent {

inline constexpr Needs anyFunction{"any function", [](const Problem&) { return true; }};

Events<Stop> startSubgradient(Walker& walker, const Settings& settings);

}  // namespace descent
