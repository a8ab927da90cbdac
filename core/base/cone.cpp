#include "base/cone.hpp"

#include <Eigen/Jacobi>
#include <algorithm>

namespace descent {
namespace {

/// A base vector plus a non-negative mix of independent columns, which are held as QR.
class NonNegativeMix {
 public:
  NonNegativeMix(Vector base, Index capacity)
      : base_(std::move(base)),
        Q_(base_.size(), capacity),
        R_(Matrix::Zero(capacity, capacity)),
        shares_(capacity) {}

  bool isFull() const { return size_ == Q_.cols(); }
  double totalShare() const { return shares_.head(size_).sum(); }
  Vector sum() const { return outsideSpan(outsideSpan(base_)); }

  /// Takes a column in, and makes the sum as short as it can. Shares that reach zero drop out.
  void shortenWith(const Vector& column) {
    append(column);
    while (size_ > 0) {
      const Vector best =
          -R_.topLeftCorner(size_, size_).triangularView<Eigen::Upper>().solve(partsOf(base_));
      double reach = 1;
      Index blocking = -1;
      for (Index k = 0; k < size_; ++k) {
        if (best[k] >= 0 || shares_[k] > reach * (shares_[k] - best[k])) continue;
        reach = shares_[k] / (shares_[k] - best[k]);
        blocking = k;
      }
      shares_.head(size_) += reach * (best - shares_.head(size_));
      if (blocking < 0) return;
      drop(blocking);
    }
  }

 private:
  Vector partsOf(const Vector& v) const { return Q_.leftCols(size_).transpose() * v; }
  Vector outsideSpan(const Vector& v) const { return v - Q_.leftCols(size_) * partsOf(v); }

  void append(const Vector& column) {
    const Vector rest = outsideSpan(outsideSpan(column));  // twice, to undo the first's rounding
    R_.col(size_).head(size_) = partsOf(column);
    R_(size_, size_) = rest.norm();
    Q_.col(size_) = rest.normalized();
    shares_[size_++] = 0;
  }

  void drop(Index position) {
    --size_;
    for (Index k = position; k < size_; ++k) {
      R_.col(k) = R_.col(k + 1);
      shares_[k] = shares_[k + 1];
      Eigen::JacobiRotation<double> turn;
      turn.makeGivens(R_(k, k), R_(k + 1, k));
      R_.applyOnTheLeft(k, k + 1, turn.adjoint());
      Q_.applyOnTheRight(k, k + 1, turn);
    }
  }

  Vector base_;
  Matrix Q_;
  Matrix R_;
  Vector shares_;
  Index size_ = 0;
};

}  // namespace

// Take the shortest d = Σ uᵢaᵢ with uᵢ ≥ 1 for the counted columns and uᵢ ≥ 0 for the rest. No
// column can shorten it, so all aᵀd ≥ 0, and the counted products add up to ‖d‖². So d is such a
// direction unless it is zero, and then there is none (Stiemke's alternative).
bool hasOneSidedDirection(Matrix A, Index counted) {
  for (Index i = 0; i < A.cols(); ++i) A.col(i).stableNormalize();
  NonNegativeMix mix(A.leftCols(counted).rowwise().sum(), std::min(A.rows(), A.cols()));

  const Index mostRounds = 100 + 20 * std::min(A.rows(), A.cols());
  for (Index round = 0; round < mostRounds; ++round) {
    const Vector d = mix.sum();
    const double terms = static_cast<double>(counted) + mix.totalShare();
    if (d.norm() <= 1e-11 * terms) return false;

    const Vector products = A.transpose() * d;
    Index worst = 0;
    if (products.minCoeff(&worst) >= -1e-9 * d.norm() - 1e-15 * terms) return true;
    if (mix.isFull()) break;
    mix.shortenWith(A.col(worst));
  }
  return false;
}

}  // namespace descent
