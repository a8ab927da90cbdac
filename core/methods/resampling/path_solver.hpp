#pragma once

#include <memory>

#include "methods/entry.hpp"
#include "methods/paths/gap_record.hpp"
#include "problems/linear_model.hpp"

namespace descent {

/// Fits a model at one λ after another, each time from where the last fit ended.
class PathSolver {
 public:
  virtual ~PathSolver() = default;

  /// No event costs much more than a few passes over the data, or one factorization.
  virtual Events<Certificate> solve(double lambda) = 0;
  virtual const LinearModel& model() const = 0;
  /// The model's variables after the last fit.
  virtual Vector x() const = 0;
};

/// Fits a model of the same kind as `like` to other data, which it centres and scales afresh.
std::unique_ptr<PathSolver> pathSolverFor(const LinearModel& like, ModelData data,
                                          double tolerance);

/// Runs the fits of a long job, and in place of their own events says now and then how far it is.
class FitRunner {
 public:
  FitRunner(std::size_t fits, double tolerance) : total_(fits), gaps_(tolerance) {}

  Events<Certificate> run(PathSolver& fit, double lambda);
  void setTotal(std::size_t fits) { total_ = fits; }
  const GapRecord& gaps() const { return gaps_; }

 private:
  std::size_t total_;
  std::size_t done_ = 0;
  double unreported_ = 0;  ///< cells of data visited since the last event, roughly
  GapRecord gaps_;
};

}  // namespace descent
