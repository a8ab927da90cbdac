#include "catalogue/solver.hpp"

#include "base/text.hpp"
#include "catalogue/derivatives.hpp"
#include "problems/standard_errors.hpp"

namespace descent {
namespace {

struct RunResult {
  Status status;
  std::string message;
  std::optional<PointKind> point;
  VectorView x;
  double f;
  int iterations;
  Evaluations evaluations;
  std::vector<std::string_view> heuristics;
  std::optional<Vector> weights{};
  std::optional<double> intercept{};
  const Path* path = nullptr;
  std::optional<Vector> standardErrors{};

  DESCENT_FIELDS(status, message, point, x, f, iterations, evaluations, heuristics, weights,
                 intercept, path, standardErrors)
};

Settings checkedSpec(const Field& spec) {
  static const Options options = {Option::integer("seed", "Seed", Range::within(0, 0x1p53), 1)};
  return {spec, options, {"problem", "start", "method", "stop", "derivatives"}};
}

ProblemInstance readProblemOf(const Settings& spec, const detail::Callbacks& callbacks) {
  return readProblem(spec["problem"], spec["start"], callbacks);
}

/// The method's options, with the defaults of the form that the spec asks for.
Options optionsInForm(const MethodEntry& entry, const Field& method) {
  Options options = entry.options;
  if (method["textbook"].given() && method["textbook"].boolean()) {
    for (Option& option : options) option = option.inTextbookForm();
  }
  return options;
}

std::vector<std::string_view> heuristicsInUse(const MethodEntry& method, const Problem& problem,
                                              const Settings& settings) {
  std::vector<std::string_view> names;
  for (const Heuristic& heuristic : method.heuristics) {
    if (!isTextbook(settings) && heuristic.applies(problem, settings)) {
      names.push_back(heuristic.name);
    }
  }
  return names;
}

/// Every run opens on its start, and no method begins where f is undefined. A problem without
/// a minimizer has the last word, so that the run can first show what that does to the method.
Events<Stop> fromTheStart(SolverState& state, Events<Stop> method) {
  co_yield state.iterate();
  if (!state.isDefinedHere()) co_return state.stop();
  Stop stop = co_await std::move(method);
  stop = state.conclude(std::move(stop));

  const std::string_view cause = state.problem().whyNoMinimizer(state.box(), state.x());
  if (!cause.empty()) stop = state.stopWith(Status::noMinimizer, std::string(cause));
  if (state.resultF() < state.f()) {
    stop.message +=
        " The result is the best point visited, where f is " + show(state.resultF()) + ".";
  }
  co_return stop;
}

}  // namespace

Solver::Solver(const Field& spec, const detail::Callbacks& callbacks)
    : Solver(spec, readProblemOf(checkedSpec(spec), callbacks)) {}

Solver::Solver(const Field& spec, ProblemInstance instance)
    : problem_(std::move(instance.problem)),
      seed_(static_cast<std::uint64_t>(checkedSpec(spec).number("seed"))) {
  begin(spec, std::move(instance.box), instance.x);
}

void Solver::restart(const Field& spec, const Vector& start) {
  event_.reset();
  events_.reset();
  stop_.reset();
  diagnosis_.reset();
  begin(spec, state_->box(), start);
}

void Solver::begin(const Field& spec, Box box, const Vector& start) {
  const MethodEntry& method = readMethod(spec["method"], *problem_, box);
  const Options options = optionsInForm(method, spec["method"]);
  const Settings settings(spec["method"], options, {"name"});
  tracesPath_ = method.tracesPath;
  if (!tracesPath_ && problem_->lacksLambda()) {
    spec["problem"]["lambda"].expected("a number at least 0");
  }

  const OptimalityMeasure optimality = method.optimality(*problem_, box);
  state_.emplace(*problem_, std::move(box), start, readStopRules(spec["stop"], method),
                 readDerivatives(spec["derivatives"], *problem_, start), optimality);
  state_->random() = Random(seed_);
  events_.emplace(fromTheStart(*state_, method.start(*state_, settings)));
  heuristics_ = heuristicsInUse(method, *problem_, settings);
}

bool Solver::step() {
  if (stop_) return false;
  event_ = events_->next();
  if (!event_) stop_ = events_->outcome();
  return event_.has_value();
}

void Solver::finish() {
  while (step()) {
  }
}

const Diagnosis& Solver::diagnosis() {
  static const Diagnosis none;
  if (!stop_) return none;
  if (!diagnosis_) {
    diagnosis_ = diagnose(*state_, stop_->status);
    diagnosis_->note += noteOnEstimate(*state_);
  }
  return *diagnosis_;
}

void Solver::writeEvent(Writer& out) const {
  out.beginObject();
  out.key("kind");
  out.symbol(event_->kind());
  // Inner work belongs to the iteration that it will complete.
  out.field("iteration", state_->iteration() + (event_->kind() == Iterate::kind ? 0 : 1));
  event_->writeFields(out);
  out.end();
}

void Solver::writeResult(Writer& out) {
  SolverState& state = *state_;
  std::string message =
      stop_ ? stop_->message
            : "Still running after " + counted(state.iteration(), "iteration") + ".";
  std::optional<PointKind> point;
  if (problem_->isSmooth() && !tracesPath_) {
    point = diagnosis().point;
    message += diagnosis().note;
  }

  RunResult result{status(),
                   message,
                   point,
                   state.resultX(),
                   state.resultF(),
                   state.iteration(),
                   state.evaluations(),
                   heuristics_};
  if (const LinearModel* model = problem_->linearModel()) {
    result.weights = model->weightsInDataUnits(state.resultX());
    result.intercept = model->interceptInDataUnits(state.resultX());
  }
  if (tracesPath_) result.path = &state.path();
  if (const SumOfSquares* squares = problem_->sumOfSquares(); squares != nullptr && stop_) {
    result.standardErrors = standardErrors(*squares, state.resultX(), state.box());
  }

  out.beginObject();
  out.fields(result);
  state.writeReport(out);
  out.end();
}

void answerSchemas(const Field& /*request*/, Writer& out) {
  out.beginObject();
  out.field("events", eventSchemas());
  out.field("result", SchemaOf<RunResult>::value);
  out.field("reports", reportSchemas());
  out.end();
}

}  // namespace descent
