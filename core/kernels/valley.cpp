#include "kernels/valley.hpp"

#include "kernels/pair.hpp"

namespace descent {

double valleyValue(const Vector& x, double a, double b) {
  const auto term = [=](auto u, auto next) -> decltype(u) {
    const decltype(u) residual = next - u * u, toGo = 1.0 - u;
    return a * (residual * residual) + b * (toGo * toGo);
  };
  return sumOfTerms(x.data(), x.data() + 1, x.size() - 1, term);
}

Vector valleyGradient(const Vector& x, double a, double b) {
  const Index terms = x.size() - 1;
  Vector g(x.size());
  // Each term's slope in its second variable, and then that in its first on top.
  g[0] = 0;
  storeTerms(g.data() + 1, x.data(), x.data() + 1, terms,
             [=](auto u, auto next) -> decltype(u) { return 2 * a * (next - u * u); });
  const auto withOwn = [=](auto sum, auto u, auto next) -> decltype(u) {
    return sum + (-4 * a * u * (next - u * u) - 2 * b * (1.0 - u));
  };
  const double* at = x.data();
  double* out = g.data();
  Index i = 0;
  for (; i + 2 <= terms; i += 2) {
    storePair(out + i, withOwn(loadPair(out + i), loadPair(at + i), loadPair(at + i + 1)));
  }
  if (i < terms) out[i] = withOwn(out[i], at[i], at[i + 1]);
  return g;
}

}  // namespace descent
