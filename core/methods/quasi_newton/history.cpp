#include "methods/quasi_newton/history.hpp"

#include <algorithm>

namespace descent {

void History::remember(const Secant& pair) {
  if (size() < memory_) {
    pairs_.push_back(pair);
  } else {
    std::rotate(pairs_.begin(), pairs_.begin() + 1, pairs_.end());
    pairs_.back() = Secant(pair);
  }
  gamma_ = pair.scale(units_);
}

Matrix History::hessian(const Walker& walker) const {
  Matrix B = Matrix::Identity(walker.x().size(), walker.x().size()) / gamma(walker);
  for (Index j = 0; j < B.cols(); ++j) B.col(j) = units_.weigh(B.col(j));
  for (const Secant& pair : pairs_) {
    const Vector Bs = B * pair.s;
    B += pair.y * (pair.y / pair.sy).transpose() - Bs * (Bs / pair.s.dot(Bs)).transpose();
  }
  return B;
}

}  // namespace descent
