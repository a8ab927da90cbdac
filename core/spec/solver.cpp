#include "spec/solver.hpp"

#include "base/text.hpp"
#include "run/stationary_point.hpp"
#include "spec/derivatives.hpp"
#include "spec/read.hpp"

namespace descent {
namespace {

const Options& specOptions() {
  static const Options options = {Option::integer("seed", "Seed", Range::within(0, 0x1p53), 1)};
  return options;
}

/// Every run opens on its start, and no method begins where f is undefined. A problem without
/// a minimizer has the last word, so that the run can first show what that does to the method.
Events<Stop> fromTheStart(Walker& walker, Events<Stop> method) {
  co_yield walker.iterate();
  if (!walker.isDefinedHere()) co_return walker.stop();
  Stop stop = co_await std::move(method);

  const std::string_view cause = walker.problem().whyNoMinimizer(walker.box(), walker.x());
  if (!cause.empty()) stop = walker.giveUp(Status::noMinimizer, std::string(cause));
  if (walker.resultF() < walker.f()) {
    stop.message +=
        " The result is the best point visited, where f is " + show(walker.resultF()) + ".";
  }
  co_return stop;
}

}  // namespace

Solver::Solver(const Field& spec) {
  const Settings checked(spec, specOptions(),
                         {"problem", "start", "method", "stop", "derivatives"});
  PosedProblem posed = readProblem(checked["problem"], checked["start"]);
  problem_ = std::move(posed.problem);
  seed_ = static_cast<std::uint64_t>(checked.number("seed"));
  begin(spec, std::move(posed.box), posed.x);
}

void Solver::restart(const Field& spec, const Vector& start) {
  event_.reset();
  events_.reset();
  stop_.reset();
  begin(spec, walker_->box(), start);
}

void Solver::begin(const Field& spec, Box box, const Vector& start) {
  const MethodEntry& method = readMethod(spec["method"], *problem_, box);
  const Settings settings(spec["method"], method.options, {"name"});
  tracesPath_ = method.tracesPath;
  if (!tracesPath_ && problem_->lacksLambda()) {
    spec["problem"]["lambda"].expected("a number at least 0");
  }

  walker_.emplace(*problem_, std::move(box), start, readStopRules(spec["stop"], method),
                  readDerivatives(spec["derivatives"], *problem_, start));
  walker_->random() = Random(seed_);
  events_.emplace(fromTheStart(*walker_, method.start(*walker_, settings)));
}

bool Solver::step() {
  if (stop_) return false;
  event_ = events_->next();
  if (!event_) stop_ = events_->outcome();
  return event_.has_value();
}

void Solver::writeEvent(Writer& out) const {
  out.beginObject();
  out.key("kind");
  out.symbol(event_->kind());
  // Inner work belongs to the iteration that it will complete.
  out.field("iteration", walker_->iteration() + (event_->kind() == Iterate::kind ? 0 : 1));
  event_->writeFields(out);
  out.end();
}

void Solver::writeResult(Writer& out) const {
  const Walker& walker = *walker_;
  const Stop stop = stop_.value_or(Stop{
      Status::running, "Still running after " + counted(walker.iteration(), "iteration") + "."});
  out.beginObject();
  out.field("status", statusName(stop.status));
  if (problem_->isSmooth() && !tracesPath_) {
    const PointKind point =
        stop.status == Status::converged ? classify(walker) : PointKind::unknown;
    out.field("message", stop.message + std::string(warningAbout(point)) +
                             (stop_ ? remarkOnEstimate(walker) : ""));
    out.field("point", pointName(point));
  } else {
    out.field("message", stop.message);
  }
  out.field("x", walker.resultX());
  out.field("f", walker.resultF());
  out.field("iterations", walker.iteration());
  out.field("evaluations", walker.evaluations());
  problem_->writeSolution(walker.resultX(), out);
  if (tracesPath_) out.field("path", walker.path());
  walker.writeReport(out);
  out.end();
}

}  // namespace descent
