#pragma once

#include <string>

#include "descent/status.hpp"

namespace descent {

/// Why a run ended, with a sentence for a learner.
struct Stop {
  Status status;
  std::string message;
};

/// The spec's `stop`. A zero turns `minStep` or `minImprovement` off.
struct StopRules {
  double tolerance = 1e-6;
  /// Otherwise `tolerance` serves only for a relative measure, and a gradient has `ScaleFreeTest`.
  bool toleranceGiven = false;
  int maxIterations = 1000;
  double minStep = 0;
  double minImprovement = 0;
};

}  // namespace descent
