#pragma once

#include "methods/proximal/composite_form.hpp"

namespace descent {

struct WUpdate {
  VectorView anchor;  ///< z − u
  VectorView w;
  DESCENT_EVENT("w-update", anchor, w)
};

struct ZUpdate {
  VectorView point;  ///< w + u
  VectorView z;

  Index nonzero() const { return (z.value().array() != 0).count(); }
  DESCENT_EVENT("z-update", point, z, nonzero())
};

struct UUpdate {
  VectorView u;
  double primalResidual;
  double dualResidual;
  double rho;
  DESCENT_EVENT("u-update", u, primalResidual, dualResidual, rho)
};

/// The ending for an iteration that changes nothing.
inline Stop admmAtRest(const SolverState& state) {
  return state.stopWith(Status::stalled, "rounding leaves all three updates with no effect");
}

/// ADMM with Jacobi scaling and residual balancing.
Events<Stop> adaptiveAdmm(SolverState& state, const Composite& f);

}  // namespace descent
