#pragma once

#include <vector>

#include "base/writer.hpp"

namespace descent {

/// The held-out loss at each λ, over the folds that are done.
struct ValidationCurve {
  std::vector<double> lambdas;
  std::vector<Index> foldOfRow;
  std::vector<Vector> foldLosses;  ///< a fold's mean loss at each λ
  std::vector<Vector> errorRates;  ///< likewise, for a classifier

  Vector mean() const;
  /// The folds' standard deviation over the root of their number; zero while there is only one.
  Vector standardError() const;
  /// The position of the least mean, and of the largest λ on a tie.
  Index best() const;
  /// The position of the largest λ whose mean is within one standard error of the least.
  Index oneStandardError() const;

  std::optional<Vector> errorRate() const;
  double bestLambda() const { return lambdas[best()]; }
  double oneStandardErrorLambda() const { return lambdas[oneStandardError()]; }

  static constexpr std::string_view kind = "crossValidation";
  DESCENT_FIELDS(lambdas, mean(), standardError(), errorRate(), bestLambda(),
                 oneStandardErrorLambda(), foldLosses, foldOfRow)
};

}  // namespace descent
