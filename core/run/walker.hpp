#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "base/events.hpp"
#include "base/random.hpp"
#include "problems/box.hpp"
#include "problems/problem.hpp"
#include "run/evaluator.hpp"
#include "run/path.hpp"
#include "run/referee.hpp"

namespace descent {

/// An accepted point. Iteration 0 is the start.
struct Iterate {
  VectorView x;
  double f;
  double optimality;           ///< the measure that the tolerance bounds
  long long evaluations;       ///< of values, gradients and Hessians so far
  double passes;               ///< over the data so far
  std::optional<double> best;  ///< the lowest f so far, if the method keeps its best point

  static constexpr std::string_view kind = "iterate";
  void writeFields(Writer& out) const;
};

/// A method's one link to its problem. It holds the accepted point, counts every evaluation and
/// asks the referee after each move.
class Walker {
 public:
  /// A start outside the box moves to its nearest point.
  Walker(const Problem& problem, Box box, const Vector& start, StopRules rules,
         DerivativeRules derivatives);
  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;

  const Problem& problem() const { return problem_; }
  const Box& box() const { return box_; }
  bool isBounded() const { return bounded_; }
  const StopRules& rules() const { return referee_.rules(); }
  const DerivativeRules& derivatives() const { return evaluator_.rules(); }

  const Vector& x() const { return x_; }
  double f() const { return f_; }
  /// The gradient at x, for a smooth problem.
  const Vector& gradient() const { return gradient_; }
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
  const Evaluations& evaluations() const { return evaluations_; }

  /// f at x for any problem, with the gap unless the problem is smooth.
  Certificate assess(const Vector& x);

  /// The work so far, in passes over a model's data. Each new point takes one, for its value and
  /// gradient together, as does a Hessian product. A whole Hessian takes one for each variable.
  double passes() const { return passes_; }
  /// For a method that reads the data in parts.
  void setPasses(double passes) { passes_ = passes; }

  // Each move completes an iteration and gives the event to yield. x and f must be finite.
  [[nodiscard]] Iterate moveTo(Vector x, double f);
  [[nodiscard]] Iterate moveTo(Vector x, double f, Vector gradient);
  [[nodiscard]] Iterate moveTo(Vector x, Certificate certificate);
  [[nodiscard]] Iterate moveToAssessed(Vector x, Certificate assessment);
  Iterate iterate() const;

  /// For a method that may climb: from now on, the result is the lowest point visited.
  void keepBest() { best_ = {x_, f_}; }
  const Vector& resultX() const { return best_ ? best_->x : x_; }
  double resultF() const { return best_ ? best_->f : f_; }

  bool done() const { return stop_.has_value(); }
  /// Why the run is done.
  const Stop& stop() const { return *stop_; }
  /// An ending that the method itself found. `reason` completes "Stalled after 3 iterations: ".
  Stop giveUp(Status status, const std::string& reason) const;

  Path& path() { return path_; }
  const Path& path() const { return path_; }

  /// The run's random numbers, from the spec's seed.
  Random& random() { return random_; }

  /// Gives the result one more field, which follows the value as the method goes on changing it.
  template <class Value>
  void report(std::string_view name, std::shared_ptr<Value> value) {
    report_ = [name, value](Writer& out) { out.field(name, *value); };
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
  Iterate commit(Vector x, double f, double optimality);
  double steepness(const Vector& x) const;
  void consultReferee(double distance);

  const Problem& problem_;
  Box box_;
  bool bounded_;
  Referee referee_;
  Evaluations evaluations_;
  Evaluator evaluator_;
  Vector x_;
  Vector gradient_;
  double f_ = notANumber;
  double optimality_ = notANumber;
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
