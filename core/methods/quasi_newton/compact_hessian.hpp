#pragma once

#include "methods/quasi_newton/limited_memory.hpp"

namespace descent {

/// The limited-memory Hessian as B = θI − WMWᵀ, where W = [Y θS] has two columns for each pair
/// (Byrd, Nocedal and Schnabel, 1994). It is in the memory's units.
struct CompactHessian {
  double theta;
  Matrix W;
  Matrix M;

  CompactHessian(const SolverState& state, const LimitedMemory& memory);

  Vector times(const Vector& v) const { return theta * v - W * (M * (W.transpose() * v)); }

  /// Solves Bp = r in the rows and columns where `free` is 1. Where it is 0, so is p.
  Vector solve(const Vector& r, const Vector& free) const;

 private:
  Matrix middle_;  ///< M⁻¹
};

}  // namespace descent
