#include "kernels/cross_entropy.hpp"

#include <algorithm>

#include "base/kahan_sum.hpp"
#include "kernels/noinline.hpp"

namespace descent {
namespace {

/// log(1 + e⁻ᵐ) = max(−m, 0) + log(1 + e^−|m|), where the exponent is never positive. The
/// logarithms add up to that of a product, which is kept less its leading 1 so that small terms
/// keep their digits.
double crossEntropyOfFew(const double* predictions, const double* signs, Index n, double* slopes,
                         double* curvatures) {
  double straight = 0;
  double excess = 0;
  for (Index i = 0; i < n; ++i) {
    const double margin = signs[i] * predictions[i];
    const double odds = std::exp(-std::abs(margin));
    const auto wrong = static_cast<double>(margin < 0);  // a branch here could not be predicted
    straight -= std::min(margin, 0.0);
    excess += odds + excess * odds;
    if (slopes == nullptr) continue;
    const double likelier = 1 / (1 + odds);
    slopes[i] = -signs[i] * (wrong + (1 - wrong) * odds) * likelier;
    curvatures[i] = odds * likelier * likelier;
  }
  return straight + std::log1p(excess);
}

}  // namespace

double crossEntropy(const Vector& predictions, const Vector& signs, double* slopes,
                    double* curvatures) {
  constexpr Index few = 8;
  KahanSum sum;
  for (Index i = 0; i < signs.size(); i += few) {
    const Index offset = slopes != nullptr ? i : 0;
    sum.add(noinline(crossEntropyOfFew)(predictions.data() + i, signs.data() + i,
                                        std::min(few, signs.size() - i), slopes + offset,
                                        curvatures + offset));
  }
  return sum.total();
}

}  // namespace descent
