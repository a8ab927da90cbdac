#pragma once

#include "methods/resampling/path_solver.hpp"
#include "methods/resampling/validation_curve.hpp"

namespace descent {

/// The fits of a cross-validation: a path for all rows, and one without each fold.
///
/// Each is fitted only at those λ that it lacks, so the grid may grow.
class CrossValidator {
 public:
  struct Fit {
    Vector x;
    Certificate certificate;
  };

  /// `curve` has its grid and its folds, and no scores yet.
  CrossValidator(const LinearModel& model, ValidationCurve curve, Index folds, double tolerance);

  /// Adds the fits to `path` too. Gives how many there now are.
  Events<std::size_t> fitAllRows(Path& path);
  /// Fits the path without one fold, and scores it on that fold. Gives how many rows that has.
  Events<Index> scoreFold(Index fold);
  /// Lengthens the grid, and fits and scores the new part. False if it can be no longer.
  Events<bool> extend(Path& path);

  const ValidationCurve& curve() const { return curve_; }
  /// The fit to all rows at a position of the grid.
  const Fit& fitAt(Index position) const { return fits_[position]; }
  const GapRecord& gaps() const { return runner_.gaps(); }

 private:
  const LinearModel& model_;
  ValidationCurve curve_;
  Index folds_;
  double tolerance_;
  FitRunner runner_;
  std::vector<Fit> fits_;
};

}  // namespace descent
