#pragma once

#include <memory>
#include <optional>

#include "run/walker.hpp"
#include "spec/field.hpp"

namespace descent {

/// A spec turned into a run: the problem, the method's coroutine and the walker between them.
class Solver {
 public:
  /// Throws `SpecError`. The spec need not outlive the constructor.
  explicit Solver(const Field& spec);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  /// Works until the next event. False once the run has ended.
  bool step();

  /// The event that `step` stopped at.
  void writeEvent(Writer& out) const;
  void writeResult(Writer& out) const;

 private:
  std::unique_ptr<Problem> problem_;
  std::optional<Walker> walker_;
  std::optional<Events<Stop>> events_;
  std::optional<Event> event_;
  std::optional<Stop> stop_;
  bool tracesPath_ = false;
};

}  // namespace descent
