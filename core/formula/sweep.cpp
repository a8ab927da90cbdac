#include "formula/sweep.hpp"

#include <algorithm>
#include <cmath>

namespace descent::formula {
namespace {

template <class Number>
Number runForward(const Tape& tape, const Number* inputs, std::vector<Number>& values) {
  std::copy_n(inputs, tape.inputs, values.begin());
  for (int i = tape.inputs; i < tape.size(); ++i) {
    const Instruction& step = tape.code[i];
    values[i] = step.op == Op::constant ? step.constant
                                        : formula::apply(step.op, values[step.a], values[step.b]);
  }
  return values[tape.result];
}

}  // namespace

Sweep::Sweep(const Tape& tape) : tape_(tape), values_(tape.size()) {}

double Sweep::forward(const Vector& inputs) {
  return runForward(tape_, inputs.data(), values_);
}

Partials Sweep::partialsAt(int slot) const {
  const Instruction& step = tape_.code[slot];
  return partials(step.op, values_[step.a], values_[step.b], values_[slot]);
}

Vector Sweep::backward() {
  const bool defined = !std::isnan(values_[tape_.result]);
  adjoints_.assign(tape_.size(), defined ? 0 : notANumber);
  adjoints_[tape_.result] += 1;
  for (int i = tape_.size() - 1; i >= tape_.inputs; --i) {
    const Instruction& step = tape_.code[i];
    if (!step.varies) continue;
    const Partials d = partialsAt(i);
    adjoints_[step.a] += chain(adjoints_[i], d.a);
    adjoints_[step.b] += chain(adjoints_[i], d.b);
  }
  return Eigen::Map<const Vector>(adjoints_.data(), tape_.unknowns);
}

Matrix Sweep::hessian() const {
  const int n = tape_.unknowns;
  Matrix H = Matrix::Constant(n, n, notANumber);
  if (std::isnan(values_[tape_.result])) return H;

  std::vector<Partials> local(tape_.size());
  for (int i = tape_.inputs; i < tape_.size(); ++i) {
    if (tape_.code[i].varies) local[i] = partialsAt(i);
  }
  // How each value and each adjoint changes with the unknown j.
  std::vector<double> tangents;
  std::vector<double> bends;
  for (int j = 0; j < n; ++j) {
    tangents.assign(tape_.size(), 0);
    bends.assign(tape_.size(), 0);
    tangents[j] = 1;
    for (int i = tape_.inputs; i < tape_.size(); ++i) {
      const Instruction& step = tape_.code[i];
      tangents[i] = chain(tangents[step.a], local[i].a) + chain(tangents[step.b], local[i].b);
    }
    for (int i = tape_.size() - 1; i >= tape_.inputs; --i) {
      const Instruction& step = tape_.code[i];
      const Partials& d = local[i];
      const double da = tangents[step.a];
      const double db = tangents[step.b];
      if (bends[i] == 0 && da == 0 && db == 0) continue;
      bends[step.a] +=
          chain(bends[i], d.a) + chain(adjoints_[i], chain(d.aa, da) + chain(d.ab, db));
      bends[step.b] +=
          chain(bends[i], d.b) + chain(adjoints_[i], chain(d.ab, da) + chain(d.bb, db));
    }
    for (int i = j; i < n; ++i) H(i, j) = H(j, i) = bends[i];
  }
  return H;
}

Complex evaluate(const Tape& tape, const ComplexVector& inputs) {
  std::vector<Complex> values(tape.size());
  return runForward(tape, inputs.data(), values);
}

}  // namespace descent::formula
