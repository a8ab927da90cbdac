#include "methods/quasi_newton/compact_hessian.hpp"

namespace descent {
namespace {

/// AᵀB by dot products, which suits a few long columns.
Matrix innerProducts(const Eigen::Ref<const Matrix>& A, const Eigen::Ref<const Matrix>& B) {
  return A.transpose().lazyProduct(B);
}

}  // namespace

CompactHessian::CompactHessian(const SolverState& state, const LimitedMemory& memory)
    : theta(1 / memory.gamma()), W(state.x().size(), 2 * memory.size()) {
  const int m = memory.size();
  for (int i = 0; i < m; ++i) {
    // Scaling a pair to sᵀy = 1 leaves B as it is, and keeps M well scaled as the steps shrink.
    const double length = std::sqrt(memory[i].sy);
    W.col(i) = memory.units().gradient(memory[i].y) / length;
    W.col(m + i) = theta * (memory.units().fromModel(memory[i].s) / length);
  }
  const Matrix S = W.rightCols(m) / theta;
  const Matrix L = innerProducts(S, W.leftCols(m)).triangularView<Eigen::StrictlyLower>();
  middle_.resize(W.cols(), W.cols());
  middle_.topLeftCorner(m, m) = -Matrix::Identity(m, m);
  middle_.topRightCorner(m, m) = L.transpose();
  middle_.bottomLeftCorner(m, m) = L;
  middle_.bottomRightCorner(m, m) = innerProducts(S, W.rightCols(m));
  M = inverseOf(middle_);
}

// By the Woodbury identity, with V the free rows of W: p = (r + V(M⁻¹ − VᵀV/θ)⁻¹Vᵀr/θ)/θ.
Vector CompactHessian::solve(const Vector& r, const Vector& free) const {
  const Index m = W.cols() / 2;
  const Matrix V = free.asDiagonal() * W;
  Matrix small = middle_ - innerProducts(V, V) / theta;
  // In this block the free rows cancel exactly, so sum the others rather than subtract.
  const Matrix held = W.rightCols(m) - V.rightCols(m);
  small.bottomRightCorner(m, m) = innerProducts(held, held) / theta;
  const Vector plain = free.cwiseProduct(r) / theta;
  return plain + V * (inverseOf(small) * (V.transpose() * plain)) / theta;
}

}  // namespace descent
