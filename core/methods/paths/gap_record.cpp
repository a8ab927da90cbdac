#include "methods/paths/gap_record.hpp"

#include <cmath>

#include "base/text.hpp"
#include "base/types.hpp"

namespace descent {

void GapRecord::add(double lambda, double gap) {
  if (std::isnan(gap)) gap = infinity;
  ++fits_;
  if (gap > tolerance_) ++failures_;
  if (gap > worstGap_) {
    worstGap_ = gap;
    worstLambda_ = lambda;
  }
}

Stop GapRecord::stop(const std::string& success) const {
  const std::string tolerance = "the tolerance of " + show(tolerance_) + ".";
  if (allConverged()) {
    return {Status::converged, success + ": the worst relative duality gap is " +
                                   show(worstGap_, 2) + ", within " + tolerance};
  }
  return {Status::stalled, "Stalled in " + std::to_string(failures_) + " of " +
                               counted(fits_, "fit") + ": the worst relative duality gap is " +
                               show(worstGap_, 2) + ", at λ = " + show(worstLambda_) +
                               ", and would not fall to " + tolerance};
}

}  // namespace descent
