#include "formula/tape_builder.hpp"

#include <cmath>
#include <cstring>
#include <numbers>

#include "formula/sweep.hpp"

namespace descent::formula {
namespace {

/// Beyond this, repeated multiplication gathers more rounding error than `pow` has.
constexpr double largestWholePower = 16;

/// An instruction and its record take as much memory as this many numbers.
constexpr int numbersPerInstruction = 20;

int termsOf(const Instruction& step) {
  return step.form == Instruction::Form::sum ? step.size + step.aSize
                                             : step.size * std::max(step.inner, 1);
}

/// Fowler, Noll and Vo's hash.
std::int64_t hashOf(const std::vector<int>& table) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const int entry : table) hash = (hash ^ static_cast<std::uint64_t>(entry)) * 0x100000001B3;
  return static_cast<std::int64_t>(hash);
}

}  // namespace

double neutral(Op op) {
  return op == Op::add ? 0 : op == Op::multiply ? 1 : op == Op::max ? -infinity : infinity;
}

TapeBuilder::TapeBuilder(int inputs, int unknowns, bool asOneVector) {
  tape_.inputs = inputs;
  tape_.unknowns = unknowns;
  tape_.inputSlots = asOneVector ? 1 : inputs;
  for (int i = 0; i < tape_.inputSlots; ++i)
    tape_.code.push_back({Op::input, i, i, 0, i < unknowns});
  if (asOneVector) tape_.code[0].size = inputs;
}

void TapeBuilder::checkRoom(double count) const {
  if (spent_ + count <= mostNumbers) return;
  throw Error(place, "becomes too large",
              "Its operations may hold at most 10 million numbers in all: use fewer variables or "
              "terms, and vectors in place of large matrices");
}

void TapeBuilder::spend(double count) {
  checkRoom(count);
  spent_ += count;
}

std::span<const double> TapeBuilder::valuesOf(int slot) const {
  return {pool_.data() + at(slot).at, static_cast<std::size_t>(sizeOf(slot))};
}

int TapeBuilder::constant(double value) {
  std::int64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  const auto [found, isNew] = slots_.try_emplace({absent, 0, 0, bits}, tape_.size());
  if (isNew) {
    spend(numbersPerInstruction);
    tape_.code.push_back(
        {.op = Op::constant, .constant = value, .at = static_cast<int>(pool_.size())});
    pool_.push_back(value);
  }
  return found->second;
}

int TapeBuilder::constants(const std::vector<double>& values) {
  spend(static_cast<double>(values.size()));
  pool_.insert(pool_.end(), values.begin(), values.end());
  return constantAtEnd(static_cast<int>(values.size()));
}

/// Makes a slot of the last entries of the pool.
int TapeBuilder::constantAtEnd(int size) {
  if (size == 1) {
    const double value = pool_.back();
    pool_.pop_back();
    return constant(value);
  }
  spend(numbersPerInstruction);
  tape_.code.push_back(
      {.op = Op::constant, .size = size, .at = static_cast<int>(pool_.size()) - size});
  return tape_.size() - 1;
}

void TapeBuilder::locateOperands(Instruction& step) const {
  step.aAt = at(step.a).at;
  step.bAt = at(step.b).at;
  step.aSize = sizeOf(step.a);
  step.bSize = sizeOf(step.b);
}

int TapeBuilder::folded(Instruction step) {
  step.at = static_cast<int>(pool_.size());
  pool_.resize(pool_.size() + step.size);
  execute(tape_, step, pool_.data());
  if (step.table != absent) tape_.tables.pop_back();
  return constantAtEnd(step.size);
}

int TapeBuilder::add(Instruction step, std::vector<int> table) {
  locateOperands(step);
  step.varies = at(step.a).varies || at(step.b).varies;
  const std::array<std::int64_t, 4> key = {
      static_cast<int>(step.op) << 8 | static_cast<int>(step.form), step.a, step.b, hashOf(table)};
  if (const auto found = slots_.find(key); found != slots_.end()) {
    const Instruction& earlier = at(found->second);
    if (earlier.size == step.size && earlier.inner == step.inner &&
        (earlier.table == absent ? table.empty() : tape_.tables[earlier.table] == table)) {
      spend(static_cast<double>(table.size()));
      return found->second;
    }
  }
  spend(termsOf(step));
  if (!table.empty()) {
    step.table = static_cast<int>(tape_.tables.size());
    tape_.tables.push_back(std::move(table));
  }
  if (isConstant(step.a) && isConstant(step.b)) return folded(step);
  spend(numbersPerInstruction);
  tape_.code.push_back(step);
  slots_.try_emplace(key, tape_.size() - 1);
  return tape_.size() - 1;
}

int TapeBuilder::emit(Op op, int a, int b) {
  return add({.op = op, .a = a, .b = b, .size = sizeOf(sizeOf(a) == 1 ? b : a)});
}

bool TapeBuilder::isEvenPower(int slot) const {
  return at(slot).op == Op::wholePower && std::fmod(at(at(slot).b).constant, 2) == 0;
}

int TapeBuilder::apply(Op op, int a, int b) {
  if (isConstant(a) && isConstant(b)) return emit(op, a, b);
  if (op == Op::multiply && a == b) return raised(a, 2);
  if (op == Op::power && isNumber(b)) return raised(a, at(b).constant);
  if (op == Op::power && isConstant(b)) return emit(Op::fixedPower, a, b);
  if (op == Op::power && at(a).constant == std::numbers::e) return emit(Op::exp, b, b);
  if (op == Op::max && isConstant(a)) return emit(Op::ramp, b, a);
  if (op == Op::max && isConstant(b)) return emit(Op::ramp, a, b);
  if (op == Op::sqrt && isEvenPower(a)) {
    const Instruction power = at(a);
    const int magnitude = emit(Op::abs, power.a, power.a);
    return raised(magnitude, at(power.b).constant / 2);
  }
  return emit(op, a, b);
}

/// |u|², (√u)² and ‖u‖² are smooth where their parts are not, which the chain rule alone would
/// miss.
int TapeBuilder::raised(int base, double exponent) {
  if (exponent == 1) return base;
  const Instruction inner = at(base);
  if (std::fmod(exponent, 2) == 0) {
    if (inner.op == Op::abs) return raised(inner.a, exponent);
    if (inner.op == Op::sqrt) {
      const bool squares = at(inner.a).form == Form::sum && isEvenPower(at(inner.a).a);
      return raised(squares ? inner.a : emit(Op::nonNegative, inner.a, inner.a), exponent / 2);
    }
  }
  const bool whole =
      exponent >= 2 && exponent <= largestWholePower && exponent == std::trunc(exponent);
  return emit(whole ? Op::wholePower : Op::fixedPower, base, constant(exponent));
}

int TapeBuilder::gather(int a, std::vector<int> positions) {
  const int size = static_cast<int>(positions.size());
  bool same = size == sizeOf(a);
  for (int k = 0; same && k < size; ++k) same = positions[k] == k;
  if (!same) {
    return add({.op = Op::identity, .a = a, .b = a, .form = Form::gather, .size = size},
               std::move(positions));
  }
  spend(size);
  return a;
}

int TapeBuilder::total(int a) {
  return sizeOf(a) == 1 ? a : sums(a, {}, 1);
}

int TapeBuilder::sums(int a, std::vector<int> targets, int size) {
  return add({.op = Op::identity, .a = a, .b = a, .form = Form::sum, .size = size},
             std::move(targets));
}

int TapeBuilder::join(int a, int b) {
  return add(
      {.op = Op::identity, .a = a, .b = b, .form = Form::join, .size = sizeOf(a) + sizeOf(b)});
}

int TapeBuilder::matrixProduct(int a, int b, int rows, int inner, int columns) {
  checkRoom(1.0 * rows * columns * std::max(inner, 1));
  const int size = rows * columns;
  if (inner == 0) return constants(std::vector<double>(size));
  if (size == 1) return total(apply(Op::multiply, a, b));
  return add({.op = Op::multiply,
              .a = a,
              .b = b,
              .form = Form::matrixProduct,
              .size = size,
              .inner = inner});
}

/// Drops what the result does not use, and gives each slot its place among the entries.
Tape TapeBuilder::finish(int result) {
  std::vector<char> used(tape_.size());
  used[result] = 1;
  for (int i = tape_.size() - 1; i >= tape_.inputSlots; --i) {
    if (used[i] != 0 && !isConstant(i)) used[at(i).a] = used[at(i).b] = 1;
  }
  std::vector<int> moved(tape_.size());
  int kept = 0;
  for (int i = 0; i < tape_.size(); ++i) {
    if (i >= tape_.inputSlots && used[i] == 0) continue;
    Instruction step = at(i);
    if (step.op == Op::constant && step.size != 1) {
      const std::span<const double> values = valuesOf(i);
      step.table = static_cast<int>(tape_.constants.size());
      tape_.constants.insert(tape_.constants.end(), values.begin(), values.end());
    }
    moved[i] = kept;
    step.a = moved[step.a];
    step.b = moved[step.b];
    step.at = tape_.entries;
    locateOperands(step);
    tape_.entries += step.size;
    tape_.terms += termsOf(step);
    tape_.hasArrays = tape_.hasArrays || step.size != 1 || step.form != Form::entrywise;
    tape_.code[kept++] = step;
  }
  tape_.code.resize(kept);
  tape_.result = moved[result];
  return std::move(tape_);
}

}  // namespace descent::formula
