#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "base/events.hpp"
#include "base/random.hpp"
#include "problems/box.hpp"
#include "problems/duality_gap.hpp"
#include "problems/path.hpp"
#include "problems/problem.hpp"
#include "solver/convergence_test.hpp"
#include "solver/evaluator.hpp"
#include "solver/optimality.hpp"
#include "solver/run_extent.hpp"
#include "solver/scale_free_test.hpp"

namespace descent {

/// An accepted point. Iteration 0 is the start.
struct Iterate {
  VectorView x;
  double f;
  double optimality;           ///< the measure that the tolerance bounds
  long long evaluations;       ///< of values, gradients and Hessians so far
  double passes;               ///< over the data so far
  std::optional<double> best;  ///< the lowest f so far, if the method keeps its best point

  DESCENT_EVENT("iterate", x, f, optimality, evaluations, passes, best)
};

/// A method's one link to its problem. It holds the accepted point, counts every evaluation and
/// applies the convergence test after each move.
class SolverState {
 public:
  /// A start outside the box moves to its nearest point.
  SolverState(const Problem& problem, Box box, const Vector& start, StopRules rules,
              DerivativeRules derivatives, OptimalityMeasure measure);
  SolverState(const SolverState&) = delete;
  SolverState& operator=(const SolverState&) = delete;

  const Problem& problem() const { return problem_; }
  const Box& box() const { return box_; }
  bool isBounded() const { return bounded_; }
  const StopRules& rules() const { return convergence_.rules(); }
  const DerivativeRules& derivatives() const { return evaluator_.rules(); }

  const Vector& x() const { return current_.x; }
  double f() const { return current_.f; }
  /// The gradient at x. It is empty unless the method or its measure of optimality took it.
  const Vector& gradient() const { return current_.gradient; }
  bool hasGradient() const { return gradient().size() > 0; }
  int iteration() const { return iteration_; }
  bool isDefinedHere() const;

  double valueAt(const Vector& x);
  Vector gradientAt(const Vector& x);
  Matrix hessianAt(const Vector& x);
  // A product with the Hessian, or its diagonal, counts as one evaluation of the Hessian.
  Vector hessianTimes(const Vector& x, const Vector& v);
  Vector hessianDiagonalAt(const Vector& x);
  /// For a sum of squares. It counts as a gradient, unless the last one was taken at x.
  const Linearization& linearizationAt(const Vector& x) { return evaluator_.linearize(x); }
  /// For a sum of squares. It counts as a value.
  Vector residualsAt(const Vector& x) { return evaluator_.outputs(x); }
  /// For a problem that has one. It counts as a gradient.
  double dualityGapAt(const Vector& x);
  const Evaluations& evaluations() const { return evaluations_; }

  /// For judging a point, which is no part of the method: as exact as the problem allows, and
  /// counted only if f is the caller's own.
  Evaluator diagnostics();
  /// A large problem with a tolerance records only its start, to save a pass in each iteration.
  const RunExtent& extent() const { return extent_; }

  /// f at x, with the duality gap if the problem has one.
  Certificate assess(const Vector& x);

  /// The work so far, in passes over a model's data. Each new point takes one, for its value and
  /// gradient together, as does a Hessian product. A whole Hessian takes one for each variable.
  double passes() const { return passes_; }
  /// For a method that reads the data in parts.
  void setPasses(double passes) { passes_ = passes; }

  // Each move completes an iteration and gives the event to yield. x and f must be finite.
  [[nodiscard]] Iterate moveTo(Point point);
  [[nodiscard]] Iterate moveTo(Vector x, double f) { return moveTo(Point{std::move(x), f}); }
  [[nodiscard]] Iterate moveTo(Vector x, Certificate certificate);
  [[nodiscard]] Iterate moveToAssessed(Vector x, Certificate assessment);
  Iterate iterate() const;

  /// For a method that may climb: from now on, the result is the lowest point visited.
  void keepBest() { best_ = {x(), f()}; }
  const Vector& resultX() const { return best_ ? best_->x : x(); }
  double resultF() const { return best_ ? best_->f : f(); }

  bool done() const { return stop_.has_value(); }
  /// Why the run is done.
  const Stop& stop() const { return *stop_; }
  /// An ending that the method itself found. `reason` completes "Stalled after 3 iterations: ".
  Stop stopWith(Status status, const std::string& reason) const;
  /// How the run ends, given why its method stopped.
  Stop conclude(Stop stop);
  /// Empty if the run stops by a tolerance.
  const std::optional<ScaleFreeTest>& scaleFreeTest() const { return scaleFree_; }

  Path& path() { return path_; }
  const Path& path() const { return path_; }

  /// The run's random numbers, from the spec's seed.
  Random& random() { return random_; }

  /// Gives the result the field `Value::kind`, which follows the value as the method changes it.
  template <class Value>
  void report(std::shared_ptr<Value> value) {
    static_cast<void>(isListedIn<reportSchemas, Value>);
    report_ = [value](Writer& out) { out.field(Value::kind, *value); };
  }
  void writeReport(Writer& out) const {
    if (report_) report_(out);
  }

 private:
  struct Best {
    Vector x;
    double f;
  };

  void countPassAt(const Vector& x);
  void testConvergence(double distance);

  const Problem& problem_;
  Box box_;
  bool bounded_;
  OptimalityMeasure measure_;
  std::optional<ScaleFreeTest> scaleFree_;
  ConvergenceTest convergence_;
  RunExtent extent_;
  Evaluations evaluations_;
  Evaluations uncounted_;
  Evaluator evaluator_;
  Point current_{};
  int iteration_ = 0;
  std::optional<Stop> stop_;
  Path path_;
  std::optional<Best> best_;
  double passes_ = 0;
  Vector lastRead_;  ///< the point of the latest pass
  Random random_{1};
  std::function<void(Writer&)> report_;
};

}  // namespace descent
