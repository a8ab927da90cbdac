#include "solver/probes.hpp"

#include "solver/solver_state.hpp"

namespace descent {
namespace {

bool fallsForEverAlong(SolverState& state, const Vector& d) {
  const Vector& x = state.x();
  if (!(state.gradient().dot(d) < 0)) return false;
  if (state.isBounded() && state.box().breakpoints(x, d).minCoeff() < infinity) return false;
  Evaluator evaluator = state.diagnostics();
  double last = state.f();
  bool hasLevelled = false;
  for (int doublings = 1; doublings <= 100; ++doublings) {
    const Vector there = x + std::ldexp(1.0, doublings) * d;
    const double f = there.allFinite() ? evaluator.value(there) : -infinity;
    // Far out, a formula such as eˣ/(1 + eˣ) overflows. Sooner, it is the edge of the domain.
    if (std::isnan(f) && !hasLevelled) return false;
    if (std::isnan(f) || f == -infinity) break;
    if (f > last + 4 * epsilon * std::abs(last)) return false;
    // A function that comes down to a flat floor, as max(0, x)³ does, is there within a few steps.
    if (doublings == 3 && !(evaluator.gradient(there).dot(d) < 0)) return false;
    hasLevelled = f == last;
    last = f;
  }
  return last < state.f();
}

/// +1 if f first rises along d by more than the gradient and rounding explain, −1 if it falls.
int firstChangeAlong(SolverState& state, Evaluator& evaluator, Vector d) {
  constexpr double growth = 8;
  const auto changeAt = [&](const Vector& move) {
    return evaluator.value(state.box().project(state.x() + move)) - state.f();
  };
  for (int k = 0; k < 16; ++k, d *= growth) {
    const Vector move = state.box().project(state.x() + d) - state.x();
    if (move.isZero(0)) return 0;
    const double explained = 4 * std::abs(state.gradient().dot(move)) + 1e-13 * std::abs(state.f());
    const double change = changeAt(d);
    if (std::isnan(change)) return 0;
    if (change > explained) return 1;
    if (change >= -explained) continue;
    // A real fall deepens with distance, and one that cancellation has made does not.
    const double further = changeAt(growth * d);
    if (further < 2 * change && changeAt(square(growth) * d) < 2 * further) return -1;
  }
  return 0;
}

}  // namespace

bool fallsForEver(SolverState& state, const NewtonStep& step) {
  const Vector& x = state.x();
  const Vector range = state.extent().range(x);
  const Vector scale = state.extent().localScale(x);
  // Variables that have settled stay where they are, since any error in them would grow with the
  // step.
  Vector d(x.size());
  for (Index i = 0; i < x.size(); ++i) {
    d[i] = std::isinf(step.p[i]) ? std::copysign(scale[i], step.p[i]) : step.p[i];
    if (!(std::abs(d[i]) > 1e-4 * range[i])) d[i] = 0;
  }
  if (fallsForEverAlong(state, d)) return true;
  Index fastest = 0;
  d.cwiseAbs().cwiseQuotient(range.cwiseMax(scale)).maxCoeff(&fastest);
  const Vector alone = d[fastest] * Vector::Unit(x.size(), fastest);
  return alone != d && fallsForEverAlong(state, alone);
}

bool isAtEdgeOfDomain(SolverState& state) {
  Vector move = 1e-6 * state.extent().localScale(state.x());
  for (Index i = 0; i < move.size(); ++i) move[i] *= -sign(state.gradient()[i]);
  return std::isnan(state.diagnostics().value(state.box().project(state.x() + move)));
}

std::vector<Index> variablesWithoutEffect(SolverState& state) {
  const Vector& x = state.x();
  if (x.size() > mostProbedVariables) return {};
  Evaluator evaluator = state.diagnostics();
  const double rounding = 1e-14 * std::abs(state.f());
  const auto isLevel = [&](Index i, double move) {
    const Vector there = state.box().project(x + move * Vector::Unit(x.size(), i));
    return there == x || std::abs(evaluator.value(there) - state.f()) <= rounding;
  };

  std::vector<Index> found;
  for (Index i = 0; i < x.size(); ++i) {
    const double move = std::abs(x[i]) / 10;
    if (std::abs(state.gradient()[i]) * move > rounding) continue;
    if (state.box().lower[i] == state.box().upper[i]) continue;
    // A variable that is nearly zero has no size to go by, so it must survive a longer move too:
    // on one side at least, as far as its slope says that it takes to change f.
    const double bySlope = 1e-3 * std::abs(state.f() / state.gradient()[i]);
    const double longer =
        std::max({1.0, move, state.extent().range(x)[i], bySlope < 1e30 ? bySlope : 0});
    // Two uneven shares, since f may return to the same value by symmetry.
    const auto staysLevel = [&](double d) {
      return isLevel(i, 0.0207 * d) && isLevel(i, 0.618 * d);
    };
    if (isLevel(i, move) && isLevel(i, -move) &&
        ((x[i] < state.box().upper[i] && staysLevel(longer)) ||
         (x[i] > state.box().lower[i] && staysLevel(-longer)))) {
      found.push_back(i);
    }
  }
  return found;
}

Neighbourhood probeNeighbourhood(SolverState& state) {
  const Index n = state.x().size();
  Neighbourhood found;
  if (n > mostProbedVariables) return found;
  Evaluator evaluator = state.diagnostics();
  const Vector first = 1e-7 * state.extent().localScale(state.x());
  const auto probe = [&](const Vector& d) {
    for (const double side : {1.0, -1.0}) {
      const int change = firstChangeAlong(state, evaluator, side * d);
      found.rises = found.rises || change > 0;
      found.falls = found.falls || change < 0;
    }
  };
  for (Index i = 0; i < n; ++i) probe(first[i] * Vector::Unit(n, i));
  if (n == 1) return found;
  Vector alternating = first;
  for (Index i = 1; i < n; i += 2) alternating[i] = -first[i];
  probe(first);
  probe(alternating);
  return found;
}

}  // namespace descent
