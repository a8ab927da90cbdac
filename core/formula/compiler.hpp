#pragma once

#include "formula/interpretation.hpp"

namespace descent::formula {

/// From a tree to a tape, for a given number of variables.
class Compiler {
 public:
  Compiler(const Reading& reading, int inputs, int unknowns)
      : reading_(reading),
        inputs_(inputs),
        tape_(inputs, unknowns, reading.onVector),
        arrays_(tape_, reading.dialect, reading.onVector ? inputs : 0),
        values_(reading.nodes.size()),
        meanings_(reading.nodes.size()) {}

  std::vector<Meaning> takeMeanings() { return std::move(meanings_); }

  Tape run();

 private:
  using Kind = Node::Kind;

  /// Thrown to the outermost loop that is being compiled whole, when that cannot be done.
  struct NeedsSteps {};

  /// The work of compiling a node, and of giving up on a whole loop, as counts of numbers. They
  /// bound the time that loops can take.
  static constexpr int workOfNode = 10;
  static constexpr int workOfRetry = 2000;

  /// The steps of a loop that is compiled whole, over all the steps of the loops around it.
  using Level = std::vector<int>;  ///< for each step, the outer loop's step that it belongs to

  struct Binding {
    const Node* loop;
    Value value;
  };

  int depth() const { return static_cast<int>(levels_.size()); }
  int stepsAt(int level) const {
    return level == 0 ? 1 : static_cast<int>(levels_[level - 1].size());
  }

  // compiler.cpp
  void evaluate(const std::vector<int>& nodes);
  Value steady(int node) const;
  Values steadyItems(const Node& node) const;
  Value valueOf(const Node& node, Meaning& meaning);
  Value leaf(const Node& node);
  Value operation(const Node& node, Meaning& meaning);

  // compiler_arrays.cpp
  Value call(const Node& node, Meaning& meaning);
  Value list(const Node& node);
  Value rows(const Node& node);

  // compiler_subscripts.cpp
  int positionOf(double index, int length, Spelling spelling) const;
  std::vector<int> positionsInSlice(const Node& slice, int length) const;
  std::vector<int> positionsIn(int item, int length, Spelling spelling);
  static int lengthAlong(Shape shape, int axis, int indices);
  bool picksOne(int item) const;
  void checkNothingIsLeftOut(const Node& index, Value array, int length) const;
  Value subscript(const Node& node);
  Value block(const Node& node, Value array);
  Value entryAtEachStep(const Node& node, Value array, int level);

  // compiler_loops.cpp
  int atEachStep(Value value, int level);
  std::vector<double> fixedAtEachStep(int node, int level, std::string_view role);
  Value indexNamed(const std::string& name) const;
  std::vector<double> numbersIn(const Node& range, int level, std::vector<int>& lengths);
  Value range(const Node& node);
  Value loop(const Node& node);
  Value bodyAt(const Node& loop, Value index);
  Value wholeLoop(const Node& node);
  Value loopByStep(const Node& node);

  const Reading& reading_;
  int inputs_;
  TapeBuilder tape_;
  Arrays arrays_;
  Values values_;  ///< of each node
  std::vector<Level> levels_;
  std::vector<Binding> bindings_;
  std::vector<Meaning> meanings_;
};

}  // namespace descent::formula
