#include "formula/listing.hpp"

#include <cmath>
#include <numbers>

#include "base/text.hpp"
#include "formula/sweep.hpp"
#include "formula/tex.hpp"

namespace descent::formula {
namespace {

Tex constantTex(double value) {
  if (std::isnan(value)) return {"\\mathrm{NaN}"};
  if (std::isinf(value))
    return value > 0 ? Tex{"\\infty"} : Tex{"-\\infty", Tex::Binding::negation};
  return value == std::numbers::pi ? nameTex("pi") : numberTex(show(value, 6));
}

/// A variable that the formula never uses has only its position to go by.
std::vector<Tex> variableSymbols(const Reading& reading, int count) {
  const bool lettered = count <= 3 && reading.variables[0].name == "x" && !reading.onVector;
  const std::string stem = reading.onVector ? reading.variables[0].name : "x";
  std::vector<Tex> symbols;
  symbols.reserve(count);
  for (int i = 0; i < count; ++i) {
    symbols.push_back(nameTex(lettered ? std::string(1, "xyz"[i]) : stem + std::to_string(i + 1)));
  }
  for (const Node& node : reading.nodes) {
    if (node.is(Op::input) && !reading.onVector) symbols[node.a] = nameTex(node.text);
  }
  return symbols;
}

}  // namespace

void ListedOperation::writeTo(Writer& out) const {
  out.beginObject();
  out.field("symbol", symbol);
  out.field("tex", tex);
  out.field("expanded", expanded);
  out.field("value", value);
  out.field("adjoint", adjoint);
  out.field("operands", operands);
  out.field("partials", partials);
  out.end();
}

std::vector<ListedOperation> listOperations(const Reading& reading, const Tape& tape,
                                            const Vector& x) {
  Sweep sweep(tape);
  sweep.forward(x);
  sweep.backward();

  std::vector<Tex> symbols = variableSymbols(reading, tape.inputs);
  symbols.resize(tape.size());
  std::vector<Tex> expansions = symbols;
  std::vector<int> positions(tape.size(), -1);
  std::vector<ListedOperation> list;
  for (int i = 0; i < tape.size(); ++i) {
    const Instruction& step = tape.code[i];
    if (step.op == Op::constant) {
      symbols[i] = expansions[i] = constantTex(step.constant);
      if (i != tape.result) continue;
    }
    ListedOperation line;
    line.tex = symbols[i].text;
    if (operandCount(step.op) > 0) {
      line.tex = operationTex(step.op, symbols[step.a], symbols[step.b]).text;
      expansions[i] = operationTex(step.op, expansions[step.a], expansions[step.b]);
      const Partials d = sweep.partialsAt(i);
      for (int k = 0; k < operandCount(step.op); ++k) {
        const int position = positions[k == 0 ? step.a : step.b];
        if (position < 0) continue;
        line.operands.push_back(position);
        line.partials.push_back(k == 0 ? d.a : d.b);
      }
    }
    positions[i] = static_cast<int>(list.size());
    if (i >= tape.inputs)
      symbols[i] = nameTex("v" + std::to_string(positions[i] - tape.inputs + 1));
    line.symbol = symbols[i].text;
    line.expanded = expansions[i].text;
    line.value = sweep.value(i);
    line.adjoint = sweep.adjoint(i);
    list.push_back(std::move(line));
  }
  return list;
}

}  // namespace descent::formula
