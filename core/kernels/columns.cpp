#include "kernels/columns.hpp"

#include <algorithm>
#include <array>

#include "kernels/noinline.hpp"
#include "kernels/pair.hpp"
#include "kernels/vectors.hpp"

namespace descent {
namespace {

using Four = std::array<const double*, 4>;

void fourDots(const Four& columns, const double* v, Index n, double* out) {
  const auto [a, b, c, d] = columns;
  Pair sa{0, 0}, sb{0, 0}, sc{0, 0}, sd{0, 0};
  Index i = 0;
  for (; i + 4 <= n; i += 4) {
    const Pair u = loadPair(v + i), w = loadPair(v + i + 2);
    sa += loadPair(a + i) * u + loadPair(a + i + 2) * w;
    sb += loadPair(b + i) * u + loadPair(b + i + 2) * w;
    sc += loadPair(c + i) * u + loadPair(c + i + 2) * w;
    sd += loadPair(d + i) * u + loadPair(d + i + 2) * w;
  }
  out[0] = sumOf(sa);
  out[1] = sumOf(sb);
  out[2] = sumOf(sc);
  out[3] = sumOf(sd);
  for (; i < n; ++i) {
    for (int k = 0; k < 4; ++k) out[k] += columns[k][i] * v[i];
  }
}

void addFour(const Four& columns, const double* w, Index n, double* sum) {
  const auto [a, b, c, d] = columns;
  const Pair wa{w[0], w[0]}, wb{w[1], w[1]}, wc{w[2], w[2]}, wd{w[3], w[3]};
  Index i = 0;
  for (; i + 2 <= n; i += 2) {
    storePair(sum + i, loadPair(sum + i) + ((wa * loadPair(a + i) + wb * loadPair(b + i)) +
                                            (wc * loadPair(c + i) + wd * loadPair(d + i))));
  }
  if (i < n) sum[i] += (w[0] * a[i] + w[1] * b[i]) + (w[2] * c[i] + w[3] * d[i]);
}

/// The products of four columns with u, and then with v. Eight sums and their operands just fit in
/// the registers.
void eightDots(const Four& columns, const double* u, const double* v, Index n, double* out) {
  const auto [a, b, c, d] = columns;
  Pair au{0, 0}, bu{0, 0}, cu{0, 0}, du{0, 0}, av{0, 0}, bv{0, 0}, cv{0, 0}, dv{0, 0};
  const Index even = n - n % 2;
  for (Index i = 0; i != even; i += 2) {
    const Pair ai = loadPair(a + i), bi = loadPair(b + i), ci = loadPair(c + i);
    const Pair di = loadPair(d + i), ui = loadPair(u + i), vi = loadPair(v + i);
    au += ai * ui;
    bu += bi * ui;
    cu += ci * ui;
    du += di * ui;
    av += ai * vi;
    bv += bi * vi;
    cv += ci * vi;
    dv += di * vi;
  }
  storePair(out, Pair{sumOf(au), sumOf(bu)});
  storePair(out + 2, Pair{sumOf(cu), sumOf(du)});
  storePair(out + 4, Pair{sumOf(av), sumOf(bv)});
  storePair(out + 6, Pair{sumOf(cv), sumOf(dv)});
  for (int k = 0; even < n && k < 8; ++k) out[k] += columns[k % 4][even] * (k < 4 ? u : v)[even];
}

}  // namespace

Vector Columns::dots(const double* v) const {
  Vector products(count_);
  for (Index k = 0; k < count_; k += 4) {
    std::array<double, 4> out;
    noinline(fourDots)({column(k), column(k + 1), column(k + 2), column(k + 3)}, v, rows_,
                       out.data());
    for (Index j = 0; j < 4 && k + j < count_; ++j) products[k + j] = out[j];
  }
  return products;
}

Vector Columns::times(const double* w) const {
  Vector sum = Vector::Zero(rows_);
  Four group;
  std::array<double, 4> weights;
  int waiting = 0;
  for (Index k = 0; k < count_; ++k) {
    if (w[k] == 0) continue;
    group[waiting] = column(k);
    weights[waiting] = w[k];
    waiting = (waiting + 1) % 4;
    if (waiting == 0) noinline(addFour)(group, weights.data(), rows_, sum.data());
  }
  for (int k = 0; k < waiting; ++k) addMultiple(sum.data(), weights[k], group[k], rows_);
  return sum;
}

void Columns::addGram(double scale, Matrix& G, Index first) const {
  // A block of this many rows and columns stays in the cache while the other columns pass by.
  constexpr Index blockRows = 384;
  constexpr Index blockColumns = 48;
  for (Index row = 0; row < rows_; row += blockRows) {
    const Index rows = std::min(blockRows, rows_ - row);
    const auto at = [&](Index k) { return column(k) + row; };
    for (Index block = first; block < count_; block += blockColumns) {
      const Index end = std::min(block + blockColumns, count_);
      for (Index i = 0; i < end; i += 4) {
        const Four left = {at(i), at(i + 1), at(i + 2), at(i + 3)};
        for (Index j = std::max(block, i); j < end; j += 2) {
          std::array<double, 8> out;
          noinline(eightDots)(left, at(j), at(j + 1), rows, out.data());
          for (Index b = 0; b < 2 && j + b < end; ++b) {
            for (Index a = 0; a < 4 && i + a <= j + b; ++a)
              G(i + a, j + b) += scale * out[4 * b + a];
          }
        }
      }
    }
  }
  for (Index i = 0; i < count_; ++i) {
    for (Index j = std::max(first, i + 1); j < count_; ++j) G(j, i) = G(i, j);
  }
}

}  // namespace descent
