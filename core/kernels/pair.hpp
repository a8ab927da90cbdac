#pragma once

#include <cmath>
#include <cstring>

#include "base/types.hpp"

#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif

namespace descent {

/// Two doubles in one SIMD register. That is all WebAssembly has, and using the same width
/// natively gives every sum the same order on every processor.
#ifdef __GNUC__
using Pair = double __attribute__((vector_size(16)));
#else
using Pair = Eigen::Array2d;
#endif

inline double magnitude(double value) {
  return std::abs(value);
}

#ifdef __wasm_simd128__
inline Pair magnitude(Pair a) {
  return Pair(wasm_f64x2_abs(v128_t(a)));
}

inline Pair greater(Pair a, Pair b) {
  return Pair(wasm_f64x2_pmax(v128_t(a), v128_t(b)));
}
#else
inline Pair magnitude(Pair a) {
  return Pair{std::abs(a[0]), std::abs(a[1])};
}

inline Pair greater(Pair a, Pair b) {
  return Pair{a[0] < b[0] ? b[0] : a[0], a[1] < b[1] ? b[1] : a[1]};
}
#endif

inline Pair loadPair(const double* from) {
  Pair pair;
  std::memcpy(&pair, from, sizeof pair);
  return pair;
}

inline void storePair(double* to, Pair pair) {
  std::memcpy(to, &pair, sizeof pair);
}

inline double sumOf(Pair pair) {
  return pair[0] + pair[1];
}

// A term is written once, for a double or a pair of them, from the elements of a and b.

/// Σ term(aᵢ, bᵢ), in four separate sums since each addition must wait for the one before it.
template <class Term>
double sumOfTerms(const double* a, const double* b, Index n, Term term) {
  const auto at = [&](int k) -> Pair { return term(loadPair(a + k), loadPair(b + k)); };
  Pair s0{0, 0}, s1{0, 0}, s2{0, 0}, s3{0, 0};
  for (; n >= 8; n -= 8, a += 8, b += 8) {
    s0 += at(0);
    s1 += at(2);
    s2 += at(4);
    s3 += at(6);
  }
  for (; n >= 2; n -= 2, a += 2, b += 2) s0 += at(0);
  const double sum = sumOf((s0 + s1) + (s2 + s3));
  return n == 0 ? sum : sum + term(*a, *b);
}

/// outᵢ ← term(aᵢ, bᵢ)
template <class Term>
void storeTerms(double* out, const double* a, const double* b, Index n, Term term) {
  const auto at = [&](int k) -> Pair { return term(loadPair(a + k), loadPair(b + k)); };
  for (; n >= 8; n -= 8, out += 8, a += 8, b += 8) {
    const Pair p = at(0), q = at(2), r = at(4), s = at(6);
    storePair(out, p);
    storePair(out + 2, q);
    storePair(out + 4, r);
    storePair(out + 6, s);
  }
  for (Index i = 0; i < n % 8; ++i) out[i] = term(a[i], b[i]);
}

}  // namespace descent
