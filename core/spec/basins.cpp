#include "spec/basins.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "run/stationary_point.hpp"
#include "spec/solver.hpp"

namespace descent {
namespace {

struct Fate {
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

std::vector<Fate> readFates(const Field& field, Index dimension) {
  std::vector<Fate> fates;
  if (!field.given()) return fates;
  for (const Field& item : field.items()) {
    Fate& fate = fates.emplace_back(Fate{item["status"].text()});
    if (!item["x"].given()) continue;
    fate.x = item["x"].vector();
    if (fate.x.size() != dimension) item["x"].refuse("must be as long as the start");
    fate.f = item["f"].number();
    fate.point = item["point"].text();
  }
  return fates;
}

/// Runs stop far apart where a minimum is flat, and distinct minima may lie close together, so
/// distance alone cannot tell. Two ends are one if f between them bends no more than a gradient
/// within the tolerance could make it.
bool endsAt(const Walker& walker, const Fate& fate) {
  const Vector apart = walker.x() - fate.x;
  const double distance = apart.lpNorm<1>();
  if (distance <= 1e-7 * (1 + fate.x.lpNorm<1>())) return true;
  const double slack = walker.rules().tolerance * distance + 1e-14 * std::abs(fate.f);
  // Uneven shares, so that neither symmetry nor a period hides a ridge.
  const std::array shares = {0.618, 0.207};
  return std::all_of(shares.begin(), shares.end(), [&](double share) {
    const double chord = fate.f + share * (walker.f() - fate.f);
    return std::abs(walker.problem().value(fate.x + share * apart) - chord) <= slack;
  });
}

/// The index of a finished run's fate, which is added if it is new.
std::size_t fateOf(const Solver& solver, std::vector<Fate>& fates) {
  constexpr std::size_t mostFates = 200;
  const Walker& walker = solver.walker();
  const std::string status(statusName(solver.status()));

  if (solver.status() == Status::converged) {
    std::optional<std::size_t> nearest;
    const auto gap = [&](std::size_t i) { return (fates[i].x - walker.x()).squaredNorm(); };
    for (std::size_t i = 0; i < fates.size(); ++i) {
      if (fates[i].x.size() > 0 && (!nearest || gap(i) < gap(*nearest))) nearest = i;
    }
    if (nearest && endsAt(walker, fates[*nearest])) return *nearest;
    if (fates.size() < mostFates) {
      const PointKind kind = walker.problem().isSmooth() ? classify(walker) : PointKind::unknown;
      fates.push_back({status, walker.x(), walker.f(), std::string(pointName(kind))});
      return fates.size() - 1;
    }
  }
  for (std::size_t i = 0; i < fates.size(); ++i) {
    if (fates[i].status == status && fates[i].x.size() == 0) return i;
  }
  fates.push_back({status});
  return fates.size() - 1;
}

}  // namespace

void answerBasins(const Field& request, Writer& out) {
  Solver solver(request["spec"]);
  const Index dimension = solver.walker().x().size();
  const Matrix starts = request["starts"].matrix();
  if (starts.cols() != dimension) request["starts"].refuse("must have rows as long as the start");
  std::vector<Fate> fates = readFates(request["fates"], dimension);

  Vector fate(starts.rows());
  Vector iterations(starts.rows());
  long long evaluations = 0;
  for (Index i = 0; i < starts.rows(); ++i) {
    solver.restart(request["spec"], starts.row(i));
    while (solver.step()) {
    }
    fate[i] = static_cast<double>(fateOf(solver, fates));
    iterations[i] = solver.walker().iteration();
    evaluations += solver.walker().iterate().evaluations;
  }

  out.beginObject();
  out.field("fates", fates);
  out.field("fate", fate);
  out.field("iterations", iterations);
  out.field("evaluations", evaluations);
  out.end();
}

}  // namespace descent
