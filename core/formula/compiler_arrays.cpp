// Calls on arrays, and arrays that are written out.

#include "formula/compiler.hpp"

namespace descent::formula {

Value Compiler::call(const Node& node, Meaning& meaning) {
  const Values arguments = steadyItems(node);
  int axis = absent;
  if (node.b != absent) {
    const int first = static_cast<int>(node.value);
    axis = arrays_.whole(arrays_.fixed(steady(node.b), "an axis"), "an axis") - first;
    if (axis == -1 && first == 0) axis = 1;
    if (axis != 0 && axis != 1) {
      arrays_.refuse("has an axis that no matrix has",
                     "Write axis=0 or axis=1 as in NumPy, or 1 or 2 as in MATLAB");
    }
  }
  if (node.calls(ArrayOp::dot) || node.calls(ArrayOp::matmul)) {
    meaning.product = arrays_.productOf(Spelling::at, arguments[0], arguments[1]);
  }
  return arrays_.call(node, arguments, axis);
}

Value Compiler::list(const Node& node) {
  const bool nests = node.spelling == Spelling::plain && reading_.dialect != Dialect::matlab;
  return arrays_.beside(steadyItems(node), nests ? Spelling::python : node.spelling);
}

Value Compiler::rows(const Node& node) {
  Values blocks = steadyItems(node);
  for (std::size_t k = 0; k < blocks.size(); ++k) {
    if (blocks[k].shape.kind == Shape::Kind::vector &&
        reading_.nodes[node.items[k]].kind == Kind::list) {
      blocks[k] = arrays_.transposed(blocks[k]);
    }
  }
  return arrays_.above(blocks);
}

}  // namespace descent::formula
