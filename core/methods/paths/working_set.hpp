#pragma once

#include <vector>

#include "problems/least_squares.hpp"

namespace descent {

/// The columns that matter near the current λ, with the loss's Hessian H over them.
///
/// Their correlations then cost no pass over the rows. The other columns are looked at only to
/// confirm a solution, and join if they refute it. H never grows much larger than the data.
class WorkingSet {
 public:
  /// `solves` is roughly how many values of λ will come, and `tolerance` the gap they must reach.
  WorkingSet(const LeastSquares& lasso, double tolerance, std::size_t solves);

  /// The correlations of the set's columns at the last `update`, and of all at the last `expand`.
  const Vector& correlations() const { return correlations_; }
  /// H's entries between one of the set's columns and some others.
  Vector products(Index column, const std::vector<Index>& others) const;

  /// Takes in the columns that are likely to matter when λ falls to this value.
  void applyStrongRule(double lambda);
  /// Finds the set's correlations at weights that are zero outside it.
  void update(const Vector& w, double lambda);
  /// The set's columns with no weight that correlate by more than λ: at most `most`, strongest
  /// first.
  std::vector<Index> violators(double lambda, Index most) const;
  /// Finds the other correlations too, and takes in columns that correlate by more than λ, if any
  /// do.
  bool expand(double lambda);
  /// The duality gap at the last `expand`.
  Certificate certify(double lambda) const {
    return lasso_.lassoGap(lambda, w_, correlations_, fit_);
  }

 private:
  Index size() const { return static_cast<Index>(columns_.size()); }
  std::vector<Index> strongest(const std::vector<Index>& columns, double lambda, Index most) const;
  bool admit(double threshold);
  void append(std::vector<Index> entrants);
  void keepOnlyWeighted();

  const LeastSquares& lasso_;
  double tolerance_;
  const Vector& lengths_;
  double response_;  ///< the responses' length, on the same scale
  std::vector<Index> columns_;
  std::vector<Index> excluded_;
  std::vector<Index> places_;  ///< of each column in the set, or −1
  Matrix hessian_;             ///< its top left is in use

  Vector w_;
  Vector correlations_;
  double fit_;         ///< the loss at w_
  double noise_ = 0;   ///< the rounding error in the correlation of a column of length 1
  double lastLambda_;  ///< of the last `applyStrongRule`
};

}  // namespace descent
