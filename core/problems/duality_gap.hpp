#pragma once

#include "base/types.hpp"

namespace descent {

/// The value at a point, with a bound on how far above the minimum it is, relative to the
/// problem's scale.
struct Certificate {
  double f;
  double gap;
};

/// A problem that can prove how nearly optimal a point is, where no gradient would vanish.
class DualityGap {
 public:
  virtual ~DualityGap() = default;

  virtual Certificate certify(const Vector& x) const = 0;
};

}  // namespace descent
