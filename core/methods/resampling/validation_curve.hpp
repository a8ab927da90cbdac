#pragma once

#include <vector>

#include "base/writer.hpp"

namespace descent {

/// The held-out loss at each λ, over the folds that are done.
struct ValidationCurve {
  std::vector<double> lambdas;
  std::vector<Index> foldOfRow;
  std::vector<Vector> losses;      ///< a fold's mean loss at each λ
  std::vector<Vector> errorRates;  ///< likewise, for a classifier

  Vector mean() const;
  /// The folds' standard deviation over the root of their number; zero while there is only one.
  Vector standardError() const;
  /// The position of the least mean, and of the largest λ on a tie.
  Index best() const;
  /// The position of the largest λ whose mean is within one standard error of the least.
  Index oneStandardError() const;

  /// The curve and the two choices of λ, as fields of an object that is already open.
  void writeSummary(Writer& out) const;
  void writeTo(Writer& out) const;
};

}  // namespace descent
