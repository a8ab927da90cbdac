#include "formula/tape.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <map>
#include <numbers>

namespace descent::formula {
namespace {

/// Beyond this, repeated multiplication gathers more rounding error than `pow` has.
constexpr double largestWholePower = 16;

class Compiler {
 public:
  Compiler(int inputs, int unknowns) : tape_{{}, inputs, unknowns, 0} {
    for (int i = 0; i < inputs; ++i) tape_.code.push_back({Op::input, i, i, 0, i < unknowns});
  }

  Tape run(const std::vector<Node>& nodes) {
    std::vector<int> slots;
    slots.reserve(nodes.size());
    for (const Node& node : nodes) {
      const int operands = operandCount(node.op);
      slots.push_back(node.op == Op::input ? node.a
                      : operands == 0      ? constant(node.value)
                                           : simplified(node.op, slots[node.a],
                                                        slots[operands == 2 ? node.b : node.a]));
    }
    tape_.result = slots.back();
    dropUnused();
    return std::move(tape_);
  }

 private:
  Instruction at(int slot) const { return tape_.code[slot]; }
  bool isConstant(int slot) const { return at(slot).op == Op::constant; }
  bool isEven(int slot) const { return isConstant(slot) && std::fmod(at(slot).constant, 2) == 0; }

  int shared(const Instruction& instruction) {
    std::int64_t bits = 0;
    std::memcpy(&bits, &instruction.constant, sizeof bits);
    const auto [found, isNew] = slots_.try_emplace(
        {static_cast<int>(instruction.op), instruction.a, instruction.b, bits}, tape_.size());
    if (isNew) tape_.code.push_back(instruction);
    return found->second;
  }

  int constant(double value) { return shared({Op::constant, 0, 0, value, false}); }
  int emit(Op op, int a, int b) { return shared({op, a, b, 0, at(a).varies || at(b).varies}); }
  int emit(Op op, int a) { return emit(op, a, a); }

  int simplified(Op op, int a, int b) {
    if (isConstant(a) && isConstant(b)) return constant(apply(op, at(a).constant, at(b).constant));
    if (op == Op::multiply && a == b) return raised(a, 2);
    if (op == Op::power && isConstant(b)) return raised(a, at(b).constant);
    if (op == Op::power && at(a).constant == std::numbers::e) return emit(Op::exp, b);
    if (op == Op::max && isConstant(a)) return emit(Op::ramp, b, a);
    if (op == Op::max && isConstant(b)) return emit(Op::ramp, a, b);
    if (op == Op::sqrt && at(a).op == Op::wholePower && isEven(at(a).b)) {
      return raised(emit(Op::abs, at(a).a), at(at(a).b).constant / 2);
    }
    return emit(op, a, b);
  }

  /// |u|² and (√u)² are smooth where their parts are not, which the chain rule alone would miss.
  int raised(int base, double exponent) {
    if (exponent == 1) return base;
    const Instruction inner = at(base);
    if (std::fmod(exponent, 2) == 0) {
      if (inner.op == Op::abs) return raised(inner.a, exponent);
      if (inner.op == Op::sqrt) return raised(emit(Op::nonNegative, inner.a), exponent / 2);
    }
    const bool whole =
        exponent >= 2 && exponent <= largestWholePower && exponent == std::trunc(exponent);
    return emit(whole ? Op::wholePower : Op::fixedPower, base, constant(exponent));
  }

  void dropUnused() {
    std::vector<char> used(tape_.size());
    used[tape_.result] = 1;
    for (int i = tape_.size() - 1; i >= tape_.inputs; --i) {
      if (used[i] != 0 && !isConstant(i)) used[at(i).a] = used[at(i).b] = 1;
    }
    std::vector<int> moved(tape_.size());
    int kept = 0;
    for (int i = 0; i < tape_.size(); ++i) {
      if (i >= tape_.inputs && used[i] == 0) continue;
      moved[i] = kept;
      Instruction& instruction = tape_.code[kept++] = at(i);
      instruction.a = moved[instruction.a];
      instruction.b = moved[instruction.b];
    }
    tape_.code.resize(kept);
    tape_.result = moved[tape_.result];
  }

  Tape tape_;
  std::map<std::array<std::int64_t, 4>, int> slots_;
};

}  // namespace

Tape compile(const Reading& reading, Index inputs, Index unknowns) {
  return Compiler(static_cast<int>(inputs), static_cast<int>(unknowns)).run(reading.nodes);
}

double degree(const Tape& tape) {
  std::vector<double> degrees(tape.size());
  const auto degreeOf = [&](const Instruction& step) {
    const double a = degrees[step.a];
    const double b = degrees[step.b];
    if (step.op == Op::input) return 1.0;
    if (step.op == Op::add || step.op == Op::subtract || step.op == Op::negate)
      return std::max(a, b);
    if (step.op == Op::multiply) return a + b;
    if (step.op == Op::wholePower) return a * tape.code[step.b].constant;
    if (step.op == Op::divide && b == 0) return a;
    return infinity;
  };
  for (int i = 0; i < tape.size(); ++i)
    degrees[i] = tape.code[i].varies ? degreeOf(tape.code[i]) : 0;
  return degrees[tape.result];
}

}  // namespace descent::formula
