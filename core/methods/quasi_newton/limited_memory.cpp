#include "methods/quasi_newton/limited_memory.hpp"

#include <algorithm>

#include "kernels/vectors.hpp"

namespace descent {

double secantScale(const CurvaturePair& pair, const Standardization& units) {
  const double length = units.gradientNorm(pair.y);
  return pair.sy / length / length;
}

void LimitedMemory::add(const CurvaturePair& pair) {
  if (size() < m_) {
    pairs_.push_back(pair);
  } else {
    std::rotate(pairs_.begin(), pairs_.begin() + 1, pairs_.end());
    pairs_.back() = CurvaturePair(pair);
  }
  gamma_ = secantScale(pair, units_);
}

Vector LimitedMemory::initialMatrixTimes(Vector d) const {
  return multiple(gamma_, units_.rescale(std::move(d)));
}

Matrix LimitedMemory::hessian(Index dimension) const {
  Matrix B = Matrix::Identity(dimension, dimension) / gamma_;
  for (Index j = 0; j < B.cols(); ++j) B.col(j) = units_.inverseRescale(B.col(j));
  for (const CurvaturePair& pair : pairs_) {
    const Vector Bs = B * pair.s;
    B += pair.y * (pair.y / pair.sy).transpose() - Bs * (Bs / pair.s.dot(Bs)).transpose();
  }
  return B;
}

}  // namespace descent
