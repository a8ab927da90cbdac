#include "formula/sweep.hpp"

#include <algorithm>
#include <cmath>

namespace descent::formula {
namespace {

// The commonest operations are spelt out here, so that a loop over an array makes no call for them.

inline double valueOfTerm(Op op, double a, double b) {
  if (op == Op::multiply) return a * b;
  if (op == Op::add) return a + b;
  if (op == Op::subtract) return a - b;
  if (op == Op::identity) return a;
  if (op == Op::wholePower && b == 2) return a * a;
  return apply(op, a, b);
}

inline Complex valueOfTerm(Op op, Complex a, Complex b) {
  return formula::apply(op, a, b);
}

inline Partials partialsOfTerm(Op op, double a, double b, double value) {
  if (op == Op::multiply) return {.a = b, .b = a, .ab = 1};
  if (op == Op::add) return {.a = 1, .b = 1};
  if (op == Op::subtract) return {.a = 1, .b = -1};
  if (op == Op::identity) return {1};
  if (op == Op::wholePower && b == 2) return {2 * a, 2};
  return partials(op, a, b, value);
}

/// Summing by halves keeps the rounding error of a long sum near that of a short one.
template <class Number>
Number pairwiseSum(const Number* terms, int count) {
  constexpr int shortSum = 64;
  if (count > shortSum) {
    return pairwiseSum(terms, count / 2) + pairwiseSum(terms + count / 2, count - count / 2);
  }
  Number sum = 0;
  for (int k = 0; k < count; ++k) sum += terms[k];
  return sum;
}

template <class Number>
void runStep(const Tape& tape, const Instruction& step, Number* v) {
  if (step.form == Instruction::Form::sum && step.size == 1) {
    v[step.at] = pairwiseSum(v + step.aAt, step.aSize);
    return;
  }
  const Op op = step.op;
  const bool adds = step.form == Instruction::Form::sum || step.inner > 0;
  if (adds) std::fill_n(v + step.at, step.size, 0);
  forEachTerm(tape, step, [=](int entry, int a, int b) {
    const Number term = valueOfTerm(op, v[a], v[b]);
    v[entry] = adds ? v[entry] + term : term;
  });
}

template <class Number>
Number runForward(const Tape& tape, const Number* inputs, Number* v) {
  std::copy_n(inputs, tape.inputs, v);
  for (int i = tape.inputSlots; i < tape.size(); ++i) {
    const Instruction& step = tape.code[i];
    if (step.op == Op::constant) {
      if (step.size == 1) v[step.at] = step.constant;
      if (step.size > 1) std::copy_n(&tape.constants[step.table], step.size, v + step.at);
    } else if (tape.hasArrays) {
      runStep(tape, step, v);
    } else {
      v[i] = valueOfTerm(step.op, v[step.a], v[step.b]);
    }
  }
  return v[tape.code[tape.result].at];
}

/// A curve sweeps its tape once for each row of data, so single numbers take the short way.
template <class Visit>
[[gnu::always_inline, gnu::flatten]] inline void visitTerms(const Tape& tape,
                                                            const Instruction& step, Visit visit) {
  if (!step.varies) return;
  if (tape.hasArrays) return forEachTerm(tape, step, visit);
  visit(step.at, step.a, step.b);
}

}  // namespace

void execute(const Tape& tape, const Instruction& step, double* entries) {
  runStep(tape, step, entries);
}

Sweep::Sweep(const Tape& tape) : tape_(tape), values_(tape.entries) {}

double Sweep::forward(const Vector& inputs) {
  return runForward(tape_, inputs.data(), values_.data());
}

bool Sweep::isDefined() const {
  return !std::isnan(values_[tape_.code[tape_.result].at]);
}

Partials Sweep::partialsAt(int slot) const {
  const Instruction& step = tape_.code[slot];
  return partials(step.op, values_[step.a], values_[step.b], values_[slot]);
}

Vector Sweep::backward() {
  adjoints_.resize(tape_.entries);
  std::fill(adjoints_.begin(), adjoints_.end(), isDefined() ? 0 : notANumber);
  const double* v = values_.data();
  double* adjoints = adjoints_.data();
  adjoints[tape_.code[tape_.result].at] += 1;
  for (int i = tape_.size() - 1; i >= tape_.inputSlots; --i) {
    const Op op = tape_.code[i].op;
    visitTerms(tape_, tape_.code[i], [=](int entry, int a, int b) {
      const Partials d = partialsOfTerm(op, v[a], v[b], v[entry]);
      adjoints[a] += chain(adjoints[entry], d.a);
      if (d.b != 0) adjoints[b] += chain(adjoints[entry], d.b);
    });
  }
  return Eigen::Map<const Vector>(adjoints, tape_.unknowns);
}

void Sweep::differentiate(Changes& changes) const {
  changes.bends.assign(tape_.entries, 0);
  const double* v = values_.data();
  const double* adjoints = adjoints_.data();
  const Partials* kept = changes.partials.empty() ? nullptr : changes.partials.data();
  double* tangents = changes.tangents.data();
  double* bends = changes.bends.data();

  for (int i = tape_.inputSlots; i < tape_.size(); ++i) {
    const Op op = tape_.code[i].op;
    visitTerms(tape_, tape_.code[i], [=](int entry, int a, int b) {
      if (tangents[a] == 0 && tangents[b] == 0) return;
      const Partials d = kept != nullptr ? kept[entry] : partialsOfTerm(op, v[a], v[b], v[entry]);
      tangents[entry] += chain(tangents[a], d.a) + chain(tangents[b], d.b);
    });
  }
  for (int i = tape_.size() - 1; i >= tape_.inputSlots; --i) {
    const Op op = tape_.code[i].op;
    visitTerms(tape_, tape_.code[i], [=](int entry, int a, int b) {
      const double da = tangents[a];
      const double db = tangents[b];
      if (bends[entry] == 0 && da == 0 && db == 0) return;
      const Partials d = kept != nullptr ? kept[entry] : partialsOfTerm(op, v[a], v[b], v[entry]);
      bends[a] +=
          chain(bends[entry], d.a) + chain(adjoints[entry], chain(d.aa, da) + chain(d.ab, db));
      bends[b] +=
          chain(bends[entry], d.b) + chain(adjoints[entry], chain(d.ab, da) + chain(d.bb, db));
    });
  }
}

Vector Sweep::hessianTimes(const Vector& direction) const {
  if (!isDefined()) return Vector::Constant(tape_.unknowns, notANumber);
  Changes changes;
  changes.tangents.assign(tape_.entries, 0);
  std::copy_n(direction.data(), tape_.unknowns, changes.tangents.data());
  differentiate(changes);
  return Eigen::Map<const Vector>(changes.bends.data(), tape_.unknowns);
}

Matrix Sweep::hessian() const {
  const int n = tape_.unknowns;
  Matrix H = Matrix::Constant(n, n, notANumber);
  if (!isDefined()) return H;

  Changes changes;
  if (!tape_.hasArrays) {
    changes.partials.resize(tape_.size());
    for (int i = tape_.inputSlots; i < tape_.size(); ++i) {
      if (tape_.code[i].varies) changes.partials[i] = partialsAt(i);
    }
  }
  for (int j = 0; j < n; ++j) {
    changes.tangents.assign(tape_.entries, 0);
    changes.tangents[j] = 1;
    differentiate(changes);
    for (int i = j; i < n; ++i) H(i, j) = H(j, i) = changes.bends[i];
  }
  return H;
}

Complex evaluate(const Tape& tape, const ComplexVector& inputs) {
  std::vector<Complex> values(tape.entries);
  return runForward(tape, inputs.data(), values.data());
}

}  // namespace descent::formula
