#include "formula/tape.hpp"

#include <algorithm>
#include <cmath>

#include "formula/tape_builder.hpp"

namespace descent::formula {
namespace {

/// The degree of an operation whose operands have the degrees a and b.
double degreeOf(const Tape& tape, const Instruction& step, double a, double b) {
  if (step.op == Op::input) return 1;
  if (step.op == Op::add || step.op == Op::subtract || step.op == Op::negate ||
      step.op == Op::identity) {
    return std::max(a, b);
  }
  if (step.op == Op::multiply) return a + b;
  if (step.op == Op::wholePower) return a * tape.code[step.b].constant;
  if (step.op == Op::divide && b == 0) return a;
  return infinity;
}

/// What pads a product, a maximum or a minimum to an even number of entries.
bool isPadding(const TapeBuilder& builder, Op op, int slot) {
  if (!builder.isConstant(slot)) return false;
  const double value = builder.valuesOf(slot)[0];
  return op == Op::multiply ? value == 1 : (op == Op::max || op == Op::min) && value == neutral(op);
}

}  // namespace

Tape unrolled(const Tape& tape) {
  TapeBuilder builder(tape.inputs, tape.unknowns, false);
  std::vector<int> slots(tape.entries, absent);
  for (int i = 0; i < tape.inputs; ++i) slots[i] = i;
  for (int i = tape.inputSlots; i < tape.size(); ++i) {
    const Instruction& step = tape.code[i];
    if (step.op == Op::constant) {
      for (int k = 0; k < step.size; ++k) {
        slots[step.at + k] =
            builder.constant(step.size == 1 ? step.constant : tape.constants[step.table + k]);
      }
      continue;
    }
    forEachTerm(tape, step, [&](int entry, int a, int b) {
      const bool copies = step.op == Op::identity || isPadding(builder, step.op, slots[b]);
      const int term = copies ? slots[a] : builder.emit(step.op, slots[a], slots[b]);
      slots[entry] = slots[entry] == absent ? term : builder.emit(Op::add, slots[entry], term);
    });
    for (int k = step.at; k < step.at + step.size; ++k) {
      if (slots[k] == absent) slots[k] = builder.constant(0);
    }
  }
  return builder.finish(slots[tape.code[tape.result].at]);
}

double degree(const Tape& tape) {
  std::vector<double> degrees(tape.size());
  for (int i = 0; i < tape.size(); ++i) {
    const Instruction& step = tape.code[i];
    degrees[i] = step.varies ? degreeOf(tape, step, degrees[step.a], degrees[step.b]) : 0;
  }
  return degrees[tape.result];
}

// Two unknowns meet in the Hessian only if both reach the same nonlinear term.
int hessianBandwidth(const Tape& tape) {
  std::vector<int> first(tape.entries, tape.unknowns);
  std::vector<int> last(tape.entries, 0);
  for (int i = 0; i < tape.unknowns; ++i) first[i] = last[i] = i;
  int widest = 0;
  for (int i = tape.inputSlots; i < tape.size(); ++i) {
    const Instruction& step = tape.code[i];
    if (!step.varies) continue;
    const bool linear = degreeOf(tape, step, tape.code[step.a].varies ? 1 : 0,
                                 tape.code[step.b].varies ? 1 : 0) <= 1;
    forEachTerm(tape, step, [&](int entry, int a, int b) {
      const int from = std::min(first[a], first[b]);
      const int to = std::max(last[a], last[b]);
      if (!linear) widest = std::max(widest, to - from);
      first[entry] = std::min(first[entry], from);
      last[entry] = std::max(last[entry], to);
    });
  }
  return widest;
}

}  // namespace descent::formula
