// Byrd, Lu, Nocedal and Zhu, "A limited memory algorithm for bound constrained optimization", 1995,
// with the projected subspace step of Morales and Nocedal, 2011.

#include <algorithm>

#include "methods/quasi_newton/compact_hessian.hpp"
#include "methods/quasi_newton/heuristics.hpp"

namespace descent {
namespace {

/// The gradient and the box as seen from x, in the units that the model B is built in.
struct ScaledProblem {
  const SolverState& state;
  const Standardization& units;
  Vector g = units.gradient(state.gradient());
  Box steps{units.scale(state.box().lower - state.x()), units.scale(state.box().upper - state.x())};

  /// How x moves for a step z. A step to a bound reaches it exactly.
  Vector move(const Vector& z) const {
    Vector d = units.toModel(z);
    for (Index i = 0; i < z.size(); ++i) {
      if (z[i] == steps.lower[i]) d[i] = state.box().lower[i] - state.x()[i];
      if (z[i] == steps.upper[i]) d[i] = state.box().upper[i] - state.x()[i];
    }
    return d;
  }
  Vector pointAt(const Vector& z) const { return state.box().project(state.x() + move(z)); }
  /// P(x − tg)
  Vector onProjectedPath(double t) const { return pointAt(steps.project(-t * g)); }
};

/// The path bends here, because a variable has reached its bound.
struct Breakpoint {
  Index variable;
  double step;
  const ScaledProblem* scaled;

  Vector x() const { return scaled->onProjectedPath(step); }
  DESCENT_EVENT("breakpoint", variable, step, x())
};

struct CauchyPoint {
  double step;
  const ScaledProblem* scaled;

  Vector x() const { return scaled->onProjectedPath(step); }
  DESCENT_EVENT("cauchy-point", step, x())
};

struct SubspaceStep {
  VectorView free;       ///< 1 for each variable that may move, 0 for each one on a bound
  VectorView minimizer;  ///< of the model in the free variables, whatever their bounds
  VectorView x;          ///< the point of the box that the search will aim at
  DESCENT_EVENT("subspace-step", free, minimizer, x)
};

/// The variables that will reach a bound, soonest first.
std::vector<Index> inOrderOfArrival(const Vector& times) {
  std::vector<Index> order;
  for (Index i = 0; i < times.size(); ++i) {
    if (times[i] < infinity) order.push_back(i);
  }
  std::sort(order.begin(), order.end(),
            [&](Index i, Index j) { return std::pair(times[i], i) < std::pair(times[j], j); });
  return order;
}

/// Slides downhill along the bounds to the first minimum of the model gᵀz + ½zᵀBz, and gives that
/// step z. Between breakpoints the model is a parabola in t.
Events<Vector> cauchyStep(const ScaledProblem& scaled, const CompactHessian& B) {
  const Box& steps = scaled.steps;
  const Vector origin = Vector::Zero(scaled.g.size());
  const Vector downhill = -steps.projectGradient(origin, scaled.g) / B.theta;
  const Vector times = steps.breakpoints(origin, downhill);

  // With these kept up to date, a segment costs O(m²) however many variables there are.
  Vector d = downhill;
  Vector Wd = B.W.transpose() * d;
  Vector Wz = Vector::Zero(Wd.size());
  double dd = d.dot(d);
  double t = 0;
  const auto toMinimum = [&] {
    const Vector MWd = B.M * Wd;
    const double slope = B.theta * dd * (t - 1) - MWd.dot(Wz);
    const double curvature = std::max(B.theta * dd - MWd.dot(Wd), epsilon * B.theta * dd);
    return dd > 0 && slope < 0 ? -slope / curvature : 0;
  };

  const std::vector<Index> arrivals = inOrderOfArrival(times);
  for (const Index i : arrivals) {
    if (t + toMinimum() < times[i]) break;
    Wz += (times[i] - t) * Wd;
    t = times[i];
    co_yield Breakpoint{i, t / B.theta, &scaled};

    const double lost = std::exchange(d[i], 0);
    const bool cancels = square(lost) > 0.9 * dd;
    dd = cancels ? d.dot(d) : dd - square(lost);
    Wd = cancels ? Vector(B.W.transpose() * d) : Vector(Wd - lost * B.W.row(i).transpose());
  }
  t += toMinimum();
  co_yield CauchyPoint{t / B.theta, &scaled};

  Vector z = steps.project(t * downhill);
  for (const Index i : arrivals) {
    if (times[i] <= t) z[i] = steps.boundToward(i, downhill[i]);  // exactly, despite rounding
  }
  co_return z;
}

/// Leaves on their bounds the variables that the Cauchy step put there, and minimizes the model in
/// the others.
Events<Vector> subspaceStep(const ScaledProblem& scaled, const LimitedMemory& memory,
                            const CompactHessian& B, const Vector& cauchy) {
  const Box& steps = scaled.steps;
  const Vector& g = scaled.g;
  Vector free(g.size());
  for (Index i = 0; i < g.size(); ++i) free[i] = steps.touches(cauchy, i) ? 0 : 1;

  Vector best;
  if (free.minCoeff() == 1) {
    best = co_await twoLoopRecursion(scaled.state, memory);  // the same step, with less rounding
    best = scaled.units.fromModel(best);
  } else {
    best = cauchy - B.solve(g + B.times(cauchy), free);
  }

  Vector z = steps.project(best);
  if (!(g.dot(z) < 0)) {
    // Projecting has turned the step uphill, so stop at the first bound on the way instead.
    const double share = std::min(1.0, steps.breakpoints(cauchy, best - cauchy).minCoeff());
    z = steps.project(cauchy + share * (best - cauchy));
  }
  if (!z.allFinite() || !(g.dot(z) < 0)) z = cauchy;

  const Vector minimizer = scaled.state.x() + scaled.units.toModel(best);
  const Vector target = scaled.pointAt(z);
  co_yield SubspaceStep{free, minimizer, target};
  co_return scaled.move(z);
}

/// L-BFGS's direction in a box: the gradient picks the bounds that hold, and the model moves the
/// other variables.
Events<Vector> directionWithinBounds(const SolverState& state, const LimitedMemory& memory) {
  const CompactHessian B(state, memory);
  const ScaledProblem scaled{state, memory.units()};
  const Vector cauchy = co_await cauchyStep(scaled, B);
  const Vector d = co_await subspaceStep(scaled, memory, B, cauchy);
  co_return d;
}

}  // namespace

MethodEntry lBfgsBEntry() {
  return {.name = "l-bfgs-b",
          .label = "L-BFGS-B",
          .family = "Quasi-Newton",
          .summary = "L-BFGS that keeps each variable within its bounds.",
          .needs = smoothFunction,
          .options = {Option::integer("memory", "Pairs kept $m$", Range::within(1, 100), 10)
                          .linearSlider(1, 30),
                      Option::step("more-thuente")},
          .heuristics = {unitFirstStep, predictedFirstTrial, failedSearchRestart,
                         gaussNewtonFallback, standardization},
          .start =
              [](SolverState& state, const Settings& settings) {
                const auto form = isTextbook(settings) ? lBfgs : lBfgsWithHeuristics;
                return form(state, readStepRule(settings), settings.integer("memory"),
                            directionWithinBounds);
              },
          .keepsBounds = true};
}

}  // namespace descent
