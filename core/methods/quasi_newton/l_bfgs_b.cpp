// Byrd, Lu, Nocedal and Zhu, "A limited memory algorithm for bound constrained optimization", 1995,
// with the projected subspace step of Morales and Nocedal, 2011.

#include <algorithm>

#include "methods/quasi_newton/compact_hessian.hpp"

namespace descent {
namespace {

/// The gradient and the box as seen from x, in the units that the model B is built in.
struct Outlook {
  const Walker& walker;
  const StandardUnits& units;
  Vector g = units.gradient(walker.gradient());
  Box steps{units.stretch(walker.box().lower - walker.x()),
            units.stretch(walker.box().upper - walker.x())};

  /// How x moves for a step z. A step to a wall reaches it exactly.
  Vector move(const Vector& z) const {
    Vector d = units.toModel(z);
    for (Index i = 0; i < z.size(); ++i) {
      if (z[i] == steps.lower[i]) d[i] = walker.box().lower[i] - walker.x()[i];
      if (z[i] == steps.upper[i]) d[i] = walker.box().upper[i] - walker.x()[i];
    }
    return d;
  }
  Vector pointAt(const Vector& z) const { return walker.box().project(walker.x() + move(z)); }
};

/// A point of the bent path P(x − tg), worked out only if somebody is watching.
struct BentPathView {
  const Outlook* here;
  double t;
  void writeTo(Writer& out) const { out.write(here->pointAt(here->steps.project(-t * here->g))); }
};

/// The path bends here, because a variable has reached its bound.
struct Breakpoint {
  Index variable;
  double step;
  BentPathView x;
  DESCENT_EVENT("breakpoint", variable, step, x)
};

struct CauchyPoint {
  double step;
  BentPathView x;
  DESCENT_EVENT("cauchy-point", step, x)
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

/// Slides downhill along the walls to the first minimum of the model gᵀz + ½zᵀBz, and gives that
/// step z. Between breakpoints the model is a parabola in t.
Events<Vector> cauchyStep(const Outlook& here, const CompactHessian& B) {
  const Box& steps = here.steps;
  const Vector origin = Vector::Zero(here.g.size());
  const Vector downhill = -steps.projectGradient(origin, here.g) / B.theta;
  const Vector times = steps.breakpoints(origin, downhill);

  // With these kept up to date, a segment costs O(m²) however many variables there are.
  Vector d = downhill;
  Vector Wd = B.W.transpose() * d;
  Vector Wz = Vector::Zero(Wd.size());
  double dd = d.dot(d);
  double t = 0;
  const auto toBottom = [&] {
    const Vector MWd = B.M * Wd;
    const double slope = B.theta * dd * (t - 1) - MWd.dot(Wz);
    const double curvature = std::max(B.theta * dd - MWd.dot(Wd), epsilon * B.theta * dd);
    return dd > 0 && slope < 0 ? -slope / curvature : 0;
  };

  const std::vector<Index> arrivals = inOrderOfArrival(times);
  for (const Index i : arrivals) {
    if (t + toBottom() < times[i]) break;
    Wz += (times[i] - t) * Wd;
    t = times[i];
    co_yield Breakpoint{i, t / B.theta, {&here, t / B.theta}};

    const double lost = std::exchange(d[i], 0);
    const bool cancels = square(lost) > 0.9 * dd;
    dd = cancels ? d.dot(d) : dd - square(lost);
    Wd = cancels ? Vector(B.W.transpose() * d) : Vector(Wd - lost * B.W.row(i).transpose());
  }
  t += toBottom();
  co_yield CauchyPoint{t / B.theta, {&here, t / B.theta}};

  Vector z = steps.project(t * downhill);
  for (const Index i : arrivals) {
    if (times[i] <= t) z[i] = steps.wall(i, downhill[i]);  // exactly, despite rounding
  }
  co_return z;
}

/// Leaves on their bounds the variables that the Cauchy step put there, and minimizes the model in
/// the others.
Events<Vector> subspaceStep(const Outlook& here, const History& history, const CompactHessian& B,
                            const Vector& cauchy) {
  const Box& steps = here.steps;
  const Vector& g = here.g;
  Vector free(g.size());
  for (Index i = 0; i < g.size(); ++i) free[i] = steps.touches(cauchy, i) ? 0 : 1;

  Vector best;
  if (free.minCoeff() == 1) {
    best = co_await twoLoops(here.walker, history);  // the same step, with less rounding
    best = here.units.fromModel(best);
  } else {
    best = cauchy - B.solve(g + B.times(cauchy), free);
  }

  Vector z = steps.project(best);
  if (!(g.dot(z) < 0)) {
    // Projecting has turned the step uphill, so stop at the first wall on the way instead.
    const double share = std::min(1.0, steps.breakpoints(cauchy, best - cauchy).minCoeff());
    z = steps.project(cauchy + share * (best - cauchy));
  }
  if (!z.allFinite() || !(g.dot(z) < 0)) z = cauchy;

  const Vector minimizer = here.walker.x() + here.units.toModel(best);
  const Vector target = here.pointAt(z);
  co_yield SubspaceStep{free, minimizer, target};
  co_return here.move(z);
}

/// L-BFGS in a box: the gradient picks the bounds that hold, and the model moves the other
/// variables.
Events<Stop> lBfgsB(Walker& walker, StepRule chooseStep, int memory) {
  History history(walker, memory);
  Secant pair;

  while (!walker.done()) {
    if (showsModel(walker)) co_yield modelOf(walker, history);
    const CompactHessian B(walker, history);
    const Outlook here{walker, history.units()};
    const Vector cauchy = co_await cauchyStep(here, B);
    const Vector d = co_await subspaceStep(here, history, B, cauchy);

    Ray ray(walker, d, expectedStep(walker, d, history.empty() ? nullptr : &pair));
    co_yield ray.announce();
    const Step step = co_await chooseStep(ray);
    if (step.failure == Status::stalled && !history.empty()) {
      co_yield Restart{"search-failed"};
      history.forget();
      continue;
    }
    if (!step.found()) co_return step.stop(walker);

    pair.measure(walker, ray, step.size);
    if (pair.curvesUp()) {
      history.remember(pair);
      co_yield pair.used();
    } else {
      co_yield pair.skipped();
    }
    co_yield ray.take(step.size);
  }
  co_return walker.stop();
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
          .start =
              [](Walker& walker, const Settings& settings) {
                return lBfgsB(walker, readStepRule(settings), settings.integer("memory"));
              },
          .keepsBounds = true};
}

}  // namespace descent
