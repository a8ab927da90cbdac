#include "base/inverse.hpp"

#include <Eigen/LU>

namespace descent {

Matrix inverseOf(const Matrix& A) {
  return A.size() == 0 ? A : Matrix(A.partialPivLu().inverse());
}

}  // namespace descent
