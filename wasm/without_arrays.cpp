// Stands in, in the smaller module, for the parts of core/formula that only vectors and refusals
// need. A figure that this refuses moves to the whole core.

#include <descent/spec_error.hpp>

#include "formula/compiler.hpp"
#include "formula/grammar.hpp"
#include "formula/name_advice.hpp"

namespace descent::formula {
namespace {

// Not an `Error`, which the reader may catch in order to try another reading.
[[noreturn]] void refuseArrays() {
  throw SpecError("problem.formula has vectors, which only the whole core reads.");
}

}  // namespace

int Parser::arrayCall(const Token&, Arguments) {
  refuseArrays();
}
int Parser::reduction(ArrayOp, const Token&, Arguments) {
  refuseArrays();
}
int Parser::method(int) {
  refuseArrays();
}
int Parser::norm(int, const Token&) {
  refuseArrays();
}
int Parser::innerProduct() {
  refuseArrays();
}
int Parser::bigOperator() {
  refuseArrays();
}

int Compiler::atEachStep(Value, int) {
  refuseArrays();
}
Value Compiler::indexNamed(const std::string&) const {
  refuseArrays();
}
Value Compiler::range(const Node&) {
  refuseArrays();
}
Value Compiler::loop(const Node&) {
  refuseArrays();
}
Value Compiler::subscript(const Node&) {
  refuseArrays();
}
Value Compiler::call(const Node&, Meaning&) {
  refuseArrays();
}
Value Compiler::list(const Node&) {
  refuseArrays();
}
Value Compiler::rows(const Node&) {
  refuseArrays();
}

std::string adviceOnName(const Token&, const Token&, const Variables&,
                         std::vector<std::string_view>) {
  return "Check its spelling";
}

}  // namespace descent::formula
