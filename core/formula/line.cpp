// Evaluation along a line, for plots. Each instruction runs over a block of points in a loop that
// the compiler turns into SIMD, and whatever is constant along the line is computed once.

#include <algorithm>
#include <cmath>

#include "formula/sweep.hpp"

namespace descent::formula {
namespace {

/// The slots of a block should stay in the processor's nearest cache.
constexpr int numbersInCache = 4096;

void applyToBlock(Op op, const double* a, const double* b, double* __restrict out, int count) {
  const auto fill = [&](auto operation) {
    for (int k = 0; k < count; ++k) out[k] = operation(a[k], b[k]);
  };
  if (op == Op::add) return fill([](double u, double v) { return u + v; });
  if (op == Op::subtract) return fill([](double u, double v) { return u - v; });
  if (op == Op::multiply) return fill([](double u, double v) { return u * v; });
  if (op == Op::divide)
    return fill([](double u, double v) { return u / (v == 0 ? notANumber : v); });
  if (op == Op::negate) return fill([](double u, double) { return -u; });
  if (op == Op::abs) return fill([](double u, double) { return std::abs(u); });
  if (op == Op::sqrt) return fill([](double u, double) { return std::sqrt(u); });
  if (op == Op::exp) return fill([](double u, double) { return std::exp(u); });
  if (op == Op::wholePower) {
    if (b[0] == 2) return fill([](double u, double) { return u * u; });
    if (b[0] == 3) return fill([](double u, double) { return u * (u * u); });
    if (b[0] == 4) return fill([](double u, double) { return (u * u) * (u * u); });
    return fill([n = static_cast<int>(b[0])](double u, double) { return raise(u, n); });
  }
  fill([op](double u, double v) { return apply(op, u, v); });
}

}  // namespace

void evaluateLine(const Tape& tape, const Vector& origin, const Vector& step,
                  std::span<double> values) {
  if (tape.hasArrays) {
    Sweep sweep(tape);
    Vector point = origin;
    for (std::size_t k = 0; k < values.size(); ++k) {
      for (Index i = 0; i < point.size(); ++i)
        point[i] = origin[i] + static_cast<double>(k) * step[i];
      values[k] = sweep.forward(point);
    }
    return;
  }

  const int width = std::clamp(numbersInCache / tape.size(), 16, 128);
  std::vector<double> blocks(static_cast<std::size_t>(width) * tape.size());
  const auto block = [&](int slot) {
    return blocks.data() + static_cast<std::ptrdiff_t>(slot) * width;
  };

  Sweep atOrigin(tape);
  atOrigin.forward(origin);
  std::vector<char> moves(tape.size());
  for (int i = 0; i < tape.size(); ++i) {
    const Instruction& each = tape.code[i];
    moves[i] = static_cast<char>(
        i < tape.inputs ? step[i] != 0 : each.varies && (moves[each.a] | moves[each.b]) != 0);
    if (moves[i] == 0) std::fill_n(block(i), width, atOrigin.value(i));
  }

  const int total = static_cast<int>(values.size());
  for (int first = 0; first < total; first += width) {
    const int count = std::min(width, total - first);
    for (int i = 0; i < tape.size(); ++i) {
      if (moves[i] == 0) continue;
      const Instruction& each = tape.code[i];
      double* out = block(i);
      if (each.op == Op::input) {
        const double from = origin[i];
        const double stride = step[i];
        for (int k = 0; k < count; ++k) out[k] = from + (first + k) * stride;
      } else {
        applyToBlock(each.op, block(each.a), block(each.b), out, count);
      }
    }
    std::copy_n(block(tape.result), count, values.begin() + first);
  }
}

}  // namespace descent::formula
