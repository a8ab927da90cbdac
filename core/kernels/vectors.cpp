#include "kernels/vectors.hpp"

#include <algorithm>

#include "kernels/pair.hpp"

namespace descent {

double dot(const double* a, const double* b, Index n) {
  return sumOfTerms(a, b, n, [](auto u, auto v) -> decltype(u) { return u * v; });
}

double dot(const Vector& a, const Vector& b) {
  return dot(a.data(), b.data(), a.size());
}

double absoluteDot(const Vector& a, const Vector& b) {
  return sumOfTerms(a.data(), b.data(), a.size(),
                    [](auto u, auto v) { return magnitude(decltype(u)(u * v)); });
}

double lengthOf(const Vector& x) {
  const double squared = dot(x, x);
  if (1e-280 < squared && squared < infinity) return std::sqrt(squared);
  const double unit = squared < 1 ? 0x1p-600 : 0x1p600;  // a power of two scales exactly
  const Vector scaled = multiple(1 / unit, x);
  return unit * std::sqrt(dot(scaled, scaled));
}

double sumAbove(double origin, const double* x, Index n) {
  return sumOfTerms(x, x, n, [origin](auto u, auto) -> decltype(u) { return u - origin; });
}

// 0·x is NaN exactly when x is not finite, so one sum tests them all.
double largestMagnitude(const double* x, Index n) {
  Pair high{0, 0}, zero{0, 0};
  for (; n >= 8; n -= 8, x += 8) {
    const Pair a = loadPair(x), b = loadPair(x + 2), c = loadPair(x + 4), d = loadPair(x + 6);
    high = greater(
        high, greater(greater(magnitude(a), magnitude(b)), greater(magnitude(c), magnitude(d))));
    zero += (0.0 * a + 0.0 * b) + (0.0 * c + 0.0 * d);
  }
  double largest = std::max(high[0], high[1]);
  double test = sumOf(zero);
  for (Index i = 0; i < n % 8; ++i) {
    largest = std::max(largest, std::abs(x[i]));
    test += 0 * x[i];
  }
  return test == 0 ? largest : notANumber;
}

double largestMagnitude(const Vector& x) {
  return largestMagnitude(x.data(), x.size());
}

bool allFinite(const Vector& x) {
  const auto nought = [](auto u, auto) -> decltype(u) { return 0.0 * u; };
  return sumOfTerms(x.data(), x.data(), x.size(), nought) == 0;
}

bool areEqual(const Vector& a, const Vector& b) {
  const auto gap = [](auto u, auto v) { return magnitude(decltype(u)(u - v)); };
  return a.size() == b.size() && sumOfTerms(a.data(), b.data(), a.size(), gap) == 0;
}

void addMultiple(double* y, double t, const double* x, Index n) {
  storeTerms(y, y, x, n, [t](auto u, auto v) -> decltype(u) { return u + t * v; });
}

void addMultiple(Vector& y, double t, const Vector& x) {
  addMultiple(y.data(), t, x.data(), y.size());
}

void addToEach(double* x, double amount, Index n) {
  storeTerms(x, x, x, n, [amount](auto u, auto) -> decltype(u) { return u + amount; });
}

Vector plusMultiple(const Vector& x, double t, const Vector& d) {
  Vector sum(x.size());
  storeTerms(sum.data(), x.data(), d.data(), x.size(),
             [t](auto u, auto v) -> decltype(u) { return u + t * v; });
  return sum;
}

Vector multiple(double t, const Vector& x) {
  Vector product(x.size());
  storeTerms(product.data(), x.data(), x.data(), x.size(),
             [t](auto u, auto) -> decltype(u) { return t * u; });
  return product;
}

}  // namespace descent
