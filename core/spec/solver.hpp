#pragma once

#include <cstdint>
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

  /// Begins again from another start of the same length. `spec` is the constructor's.
  void restart(const Field& spec, const Vector& start);

  /// Works until the next event. False once the run has ended.
  bool step();

  /// The event that `step` stopped at.
  const Event& event() const { return *event_; }
  void writeEvent(Writer& out) const;
  void writeResult(Writer& out) const;

  const Walker& walker() const { return *walker_; }
  Status status() const { return stop_ ? stop_->status : Status::running; }

 private:
  void begin(const Field& spec, Box box, const Vector& start);

  std::unique_ptr<Problem> problem_;
  std::optional<Walker> walker_;
  std::optional<Events<Stop>> events_;
  std::optional<Event> event_;
  std::optional<Stop> stop_;
  std::uint64_t seed_ = 0;
  bool tracesPath_ = false;
};

}  // namespace descent
