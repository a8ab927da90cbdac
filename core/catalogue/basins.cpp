#include "catalogue/basins.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "catalogue/solver.hpp"

namespace descent {
namespace {

struct Outcome {
  std::string status;
  Vector x{};  ///< empty for a failure
  double f = 0;
  std::string point{};

  void writeTo(Writer& out) const {
    out.beginObject();
    out.field("status", std::string_view(status));
    if (x.size() > 0) {
      out.field("x", x);
      out.field("f", f);
      out.field("point", std::string_view(point));
    }
    out.end();
  }
};

std::vector<Outcome> readOutcomes(const Field& field, Index dimension) {
  std::vector<Outcome> outcomes;
  if (!field.given()) return outcomes;
  for (const Field& item : field.items()) {
    Outcome& outcome = outcomes.emplace_back(Outcome{item["status"].text()});
    if (!item["x"].given()) continue;
    outcome.x = item["x"].vector();
    if (outcome.x.size() != dimension) item["x"].refuse("must be as long as the start");
    outcome.f = item["f"].number();
    outcome.point = item["point"].text();
  }
  return outcomes;
}

/// Runs stop far apart where a minimum is flat, and distinct minima may lie close together, so
/// distance alone cannot tell. Two ends are one if f between them bends no more than a gradient
/// within the tolerance could make it. Without a tolerance, a run is accurate to a share of how far
/// it has come, and `span` bounds that for the map's starts.
bool endsAt(const SolverState& state, const Outcome& outcome, double span) {
  const Vector apart = state.x() - outcome.x;
  const double distance = apart.lpNorm<1>();
  if (distance <= 1e-7 * (1 + outcome.x.lpNorm<1>())) return true;
  double slope = state.rules().tolerance;
  if (state.scaleFreeTest()) {
    if (distance <= 4 * acceptableAccuracy.relative * span) return true;
    slope = std::min(slope, targetAccuracy.relative * state.extent().steepest().maxCoeff());
  }
  const double slack = slope * distance + 1e-14 * std::abs(outcome.f);
  // Uneven shares, so that neither symmetry nor a period hides a ridge.
  const std::array shares = {0.618, 0.207};
  return std::all_of(shares.begin(), shares.end(), [&](double share) {
    const double chord = outcome.f + share * (state.f() - outcome.f);
    return std::abs(state.problem().value(outcome.x + share * apart) - chord) <= slack;
  });
}

/// The index of a finished run's outcome, which is added if it is new.
std::size_t outcomeOf(Solver& solver, std::vector<Outcome>& outcomes, double span) {
  constexpr std::size_t mostOutcomes = 200;
  const SolverState& state = solver.state();
  const std::string status(nameOf(solver.status()));

  if (solver.status() == Status::converged) {
    std::optional<std::size_t> nearest;
    const auto gap = [&](std::size_t i) { return (outcomes[i].x - state.x()).squaredNorm(); };
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].x.size() > 0 && (!nearest || gap(i) < gap(*nearest))) nearest = i;
    }
    if (nearest && endsAt(state, outcomes[*nearest], span)) return *nearest;
    if (outcomes.size() < mostOutcomes) {
      outcomes.push_back(
          {status, state.x(), state.f(), std::string(nameOf(solver.diagnosis().point))});
      return outcomes.size() - 1;
    }
  }
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    if (outcomes[i].status == status && outcomes[i].x.size() == 0) return i;
  }
  outcomes.push_back({status});
  return outcomes.size() - 1;
}

}  // namespace

void answerBasins(const Field& request, Writer& out) {
  Solver solver(request["spec"]);
  const Index dimension = solver.state().x().size();
  const Matrix starts = request["starts"].matrix();
  if (starts.cols() != dimension) request["starts"].refuse("must have rows as long as the start");
  std::vector<Outcome> outcomes = readOutcomes(request["outcomes"], dimension);

  const Vector own = solver.state().x();
  double span = 0;
  for (Index j = 0; j < dimension; ++j) {
    span += std::max(own[j], starts.col(j).maxCoeff()) - std::min(own[j], starts.col(j).minCoeff());
  }

  Vector outcome(starts.rows());
  Vector iterations(starts.rows());
  long long evaluations = 0;
  for (Index i = 0; i < starts.rows(); ++i) {
    solver.restart(request["spec"], starts.row(i));
    solver.finish();
    outcome[i] = static_cast<double>(outcomeOf(solver, outcomes, span));
    iterations[i] = solver.state().iteration();
    evaluations += solver.state().iterate().evaluations;
  }

  out.beginObject();
  out.field("outcomes", outcomes);
  out.field("outcome", outcome);
  out.field("iterations", iterations);
  out.field("evaluations", evaluations);
  out.end();
}

}  // namespace descent
