#pragma once

#include <string>

#include "solver/stop.hpp"

namespace descent {

/// The relative duality gaps of a run of many fits, which has converged only if all of them have.
class GapRecord {
 public:
  explicit GapRecord(double tolerance) : tolerance_(tolerance) {}

  void add(double lambda, double gap);
  bool allConverged() const { return failures_ == 0; }
  /// The run's ending. `success` opens its sentence if it has converged.
  Stop stop(const std::string& success) const;

 private:
  double tolerance_;
  int fits_ = 0;
  int failures_ = 0;
  double worstGap_ = 0;
  double worstLambda_ = 0;
};

}  // namespace descent
