#pragma once

#include <algorithm>
#include <vector>

#include "base/types.hpp"

namespace descent {

/// Products with some columns of a matrix, taken where they lie. The matrix and the list of
/// columns must outlive it.
class Columns {
 public:
  explicit Columns(const Matrix& A)
      : data_(A.data()), stride_(A.rows()), rows_(A.rows()), count_(A.cols()) {}
  Columns(const Matrix& A, const std::vector<Index>& chosen) : Columns(A) {
    chosen_ = chosen.data();
    count_ = static_cast<Index>(chosen.size());
  }

  /// The top of the first few of these columns.
  Columns corner(Index rows, Index count) const {
    Columns part = *this;
    part.rows_ = rows;
    part.count_ = count;
    return part;
  }

  /// Aᵀv
  Vector dots(const double* v) const;
  /// Aw. A zero in w costs nothing.
  Vector times(const double* w) const;
  /// Adds scale·AᵀA to the top left of G, except where both row and column are before `first`.
  /// Only G's upper triangle is read; it is then copied to the lower.
  void addGram(double scale, Matrix& G, Index first = 0) const;

 private:
  /// Past the end, the last column again: that fills up the kernels' last group.
  const double* column(Index k) const {
    k = std::min(k, count_ - 1);
    return data_ + stride_ * (chosen_ != nullptr ? chosen_[k] : k);
  }

  const double* data_;
  Index stride_;
  Index rows_;
  Index count_;
  const Index* chosen_ = nullptr;
};

}  // namespace descent
