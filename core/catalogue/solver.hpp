#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "catalogue/read.hpp"
#include "solver/diagnosis.hpp"

namespace descent {

/// A spec turned into a run: the problem, the method's coroutine and the state between them.
class Solver {
 public:
  /// Throws `SpecError`. The spec need not outlive the constructor. The callbacks are as in
  /// `readProblem`.
  explicit Solver(const Field& spec, const detail::Callbacks& callbacks = {});
  /// On a problem that is not in the catalogue. The spec needs no `problem` or `start`.
  Solver(const Field& spec, ProblemInstance instance);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  /// Begins again from another start of the same length. `spec` is the constructor's.
  void restart(const Field& spec, const Vector& start);

  /// Works until the next event. False once the run has ended.
  bool step();
  void finish();

  /// The event that `step` stopped at.
  const Event& event() const { return *event_; }
  void writeEvent(Writer& out) const;
  void writeResult(Writer& out);

  const SolverState& state() const { return *state_; }
  Status status() const { return stop_ ? stop_->status : Status::running; }
  /// What kind of point the run has ended at, and what to say of it. Empty while it is running.
  const Diagnosis& diagnosis();

 private:
  void begin(const Field& spec, Box box, const Vector& start);

  std::unique_ptr<Problem> problem_;
  std::optional<SolverState> state_;
  std::optional<Events<Stop>> events_;
  std::optional<Event> event_;
  std::optional<Stop> stop_;
  std::optional<Diagnosis> diagnosis_;  ///< it takes evaluations, so it waits until asked for
  std::vector<std::string_view> heuristics_;
  std::uint64_t seed_ = 0;
  bool tracesPath_ = false;
};

/// Gives `{events, result, reports}`: the schema of each event by its kind, of a result, and of
/// each field that some methods add to a result.
void answerSchemas(const Field& request, Writer& out);

}  // namespace descent
