// From a tree to a tape, for a given number of variables.
//
// A loop is compiled once for all its steps: its index is an array of constants, and each number in
// its body becomes an array with an entry for each step. Only a body that makes a new vector at each
// step, as A[i] @ x does, is compiled step by step.

#include "formula/compiler.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"

namespace descent::formula {
namespace {

/// Thrown to the outermost loop that is being compiled whole, when that cannot be done.
struct NeedsSteps {};

/// The work of compiling a node, and of giving up on a whole loop, as counts of numbers. They bound
/// the time that loops can take.
constexpr int workOfNode = 10;
constexpr int workOfRetry = 2000;

class Compiler {
 public:
  Compiler(const Reading& reading, int inputs, int unknowns)
      : reading_(reading),
        inputs_(inputs),
        tape_(inputs, unknowns, reading.onVector),
        arrays_(tape_, reading.dialect, reading.onVector ? inputs : 0),
        values_(reading.nodes.size()),
        meanings(reading.nodes.size()) {}

  Tape run() {
    evaluate(reading_.outsideLoops);
    const Value result = values_.back();
    if (result.shape.size() != 1) {
      arrays_.refuse("gives " + result.shape.inWords() + ", not one number,",
                     reading_.dialect == Dialect::matlab
                         ? "Reduce it with sum(…) or norm(…), or write a'*b for an inner product"
                         : "Reduce it with sum(…) or norm(…), or write @ for an inner or matrix product");
    }
    return tape_.finish(result.slot);
  }

 private:
  using Kind = Node::Kind;

  /// The steps of a loop that is compiled whole, over all the steps of the loops around it.
  using Level = std::vector<int>;  ///< for each step, the outer loop's step that it belongs to

  struct Binding {
    std::string_view name;
    Value value;
    bool endsAtN;  ///< whether its limits use an n that the text does not define
  };

  int depth() const { return static_cast<int>(levels_.size()); }
  int stepsAt(int level) const { return level == 0 ? 1 : static_cast<int>(levels_[level - 1].size()); }

  void evaluate(const std::vector<int>& nodes) {
    for (const int i : nodes) {
      tape_.place = reading_.nodes[i].span;
      tape_.spend(workOfNode);
      values_[i] = valueOf(reading_.nodes[i], meanings[i]);
      meanings[i].shape = values_[i].shape;
    }
  }

  /// A node's value, which has to be the same at every step.
  Value steady(int node) const {
    if (values_[node].depth > 0) throw NeedsSteps();
    return values_[node];
  }

  Values steadyItems(const Node& node) const {
    Values items;
    for (const int item : node.items) items.push_back(steady(item));
    return items;
  }

  /// The slot of a number, with an entry for each step at this depth.
  int atEachStep(Value value, int level) {
    if (!value.shape.isNumber()) throw NeedsSteps();
    if (value.depth == level) return value.slot;
    std::vector<int> positions = levels_[level - 1];
    for (int outer = level - 1; outer > value.depth; --outer) {
      tape_.spend(static_cast<double>(positions.size()));
      for (int& position : positions) position = levels_[outer - 1][position];
    }
    return tape_.gather(value.slot, std::move(positions));
  }

  std::vector<double> fixedAtEachStep(int node, int level, std::string_view role) {
    if (level == 0) return {arrays_.fixed(values_[node], role)};
    const int slot = atEachStep(values_[node], level);
    if (!tape_.isConstant(slot)) arrays_.fixed({slot, {}}, role);
    const std::span<const double> values = tape_.valuesOf(slot);
    return {values.begin(), values.end()};
  }

  Value valueOf(const Node& node, Meaning& meaning) {
    switch (node.kind) {
      case Kind::operation:
        return operandCount(node.op) == 0 ? leaf(node) : operation(node, meaning);
      case Kind::name:
        return values_[node.a];
      case Kind::index:
        return indexNamed(node.text);
      case Kind::dimension:
        return arrays_.number(inputs_);
      case Kind::call:
        return call(node, meaning);
      case Kind::list:
        return list(node);
      case Kind::rows:
        return rows(node);
      case Kind::range:
        return range(node);
      case Kind::slice:
        return {};  // its subscript reads its items
      case Kind::subscript:
        return subscript(node);
      case Kind::loop:
        return loop(node);
    }
    return {};
  }

  Value leaf(const Node& node) {
    if (node.op == Op::constant) return arrays_.number(node.value);
    if (!reading_.onVector) return {node.a, {}};
    if (node.spelling != Spelling::component) return {0, Shape::vector(inputs_)};
    if (node.a >= inputs_) {
      arrays_.refuseLengths("needs at least " + counted(node.a + 1, "variable"),
                            "Give a longer start; square brackets count from 0", inputs_, node.a + 1);
    }
    return {tape_.gather(0, {node.a}), {}};
  }

  Value indexNamed(const std::string& name) const {
    for (auto binding = bindings_.rbegin(); binding != bindings_.rend(); ++binding) {
      if (binding->name == name) return binding->value;
    }
    arrays_.refuse("uses the index " + inQuotes(name) + " outside its sum",
                   "A sum ends at the next + or -, so put brackets around all of its term");
  }

  Value operation(const Node& node, Meaning& meaning) {
    const Value a = values_[node.a];
    const Value b = operandCount(node.op) == 2 ? values_[node.b] : a;
    if (const int level = std::max(a.depth, b.depth); level > 0) {
      const auto slotOf = [&](Value value) {
        return value.depth == 0 && value.shape.isNumber() ? value.slot : atEachStep(value, level);
      };
      const int first = slotOf(a);
      return {tape_.apply(node.op, first, slotOf(b)), {}, level};
    }
    if (node.op == Op::divide) return arrays_.quotient(a, b, node.spelling);
    if (node.op == Op::power) {
      if (node.spelling != Spelling::plain && a.shape.isMatrix()) meaning.product = Product::entrywise;
      return arrays_.power(a, b, node.spelling);
    }
    if (node.op == Op::multiply) {
      meaning.product = arrays_.productOf(node.spelling, a, b);
      if (meaning.product == Product::matrix || meaning.product == Product::inner) {
        return arrays_.matrixProduct(a, b, node.spelling);
      }
    }
    return arrays_.entrywise(node.op, a, b);
  }

  Value call(const Node& node, Meaning& meaning) {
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

  Value list(const Node& node) {
    const bool nests = node.spelling == Spelling::plain && reading_.dialect != Dialect::matlab;
    return arrays_.beside(steadyItems(node), nests ? Spelling::python : node.spelling);
  }

  Value rows(const Node& node) {
    Values blocks = steadyItems(node);
    for (std::size_t k = 0; k < blocks.size(); ++k) {
      if (blocks[k].shape.kind == Shape::Kind::vector && reading_.nodes[node.items[k]].kind == Kind::list) {
        blocks[k] = arrays_.transposed(blocks[k]);
      }
    }
    return arrays_.above(blocks);
  }

  /// The numbers of a range at each step at this depth, and how many each step has.
  std::vector<double> numbersIn(const Node& range, int level, std::vector<int>& lengths) {
    const auto limit = [&](int item, double otherwise) {
      if (range.items[item] == absent) return std::vector<double>(stepsAt(level), otherwise);
      return fixedAtEachStep(range.items[item], level, "a limit of a range");
    };
    const std::vector<double> starts = limit(0, 0);
    const std::vector<double> stops = limit(1, 0);
    const std::vector<double> strides = limit(2, 1);
    std::vector<double> numbers;
    for (std::size_t k = 0; k < starts.size(); ++k) {
      if (range.spelling == Spelling::latex) arrays_.whole(stops[k], "a limit of a sum");
      const double span = (stops[k] - starts[k]) / strides[k];
      if (!std::isfinite(span)) {
        arrays_.refuse("has a range without an end", "Give finite limits, and a step that is not 0");
      }
      // Python's stop is left out. The others' is not, even where rounding falls just short of it.
      const double count = std::max(
          0.0, range.spelling == Spelling::python ? std::ceil(span) : std::floor(span + 1e-10) + 1);
      tape_.checkRoom(static_cast<double>(numbers.size()) + count);
      lengths.push_back(static_cast<int>(count));
      for (int j = 0; j < lengths.back(); ++j) numbers.push_back(starts[k] + j * strides[k]);
    }
    return numbers;
  }

  Value range(const Node& node) {
    for (const int item : node.items) {
      if (item != absent) steady(item);
    }
    std::vector<int> lengths;
    const int slot = tape_.constants(numbersIn(node, 0, lengths));
    const bool isRow = node.spelling == Spelling::matlab;
    return {slot, isRow ? Shape{Shape::Kind::row, 1, lengths[0]} : Shape::vector(lengths[0])};
  }

  /// An index as it was written, as a position from 0.
  int positionOf(double index, int length, Spelling spelling) const {
    const int written = arrays_.whole(index, "an index");
    const bool python = spelling == Spelling::python;
    const int position = !python ? written - 1 : written < 0 ? written + length : written;
    if (position >= 0 && position < length) return position;
    const std::string fault = "asks for entry " + std::to_string(written) + " of " + std::to_string(length);
    const std::string fix = python ? "Square brackets count from 0, so the last is " + std::to_string(length - 1)
                            : written < 1 ? "Subscripts and round brackets count from 1, and square brackets from 0"
                                          : "Stop at " + std::to_string(length);
    arrays_.refuseLengths(fault, fix, length, position < 0 ? length - position : position + 1);
  }

  /// Python's rules: a negative limit counts from the end, and one beyond an end stops there.
  std::vector<int> positionsInSlice(const Node& slice, int length) const {
    const auto item = [&](int k) {
      return arrays_.whole(arrays_.fixed(steady(slice.items[k]), "a limit of a slice"), "a limit of a slice");
    };
    const int stride = slice.items[2] == absent ? 1 : item(2);
    if (stride == 0) arrays_.refuse("has a slice with a step of 0", "Give another step");
    const int lowest = stride > 0 ? 0 : -1;
    const auto limit = [&](int k) {
      if (slice.items[k] == absent) return lowest + ((k == 0) == (stride > 0) ? 0 : length);
      return std::clamp(item(k) + (item(k) < 0 ? length : 0), lowest, lowest + length);
    };
    const int count = (limit(1) - limit(0) + stride - (stride > 0 ? 1 : -1)) / stride;
    return progression(std::max(count, 0), limit(0), stride);
  }

  std::vector<int> positionsIn(int item, int length, Spelling spelling) {
    std::vector<int> positions;
    if (reading_.nodes[item].kind == Kind::slice) {
      positions = positionsInSlice(reading_.nodes[item], length);
    } else {
      const Value indices = values_[item];
      if (indices.shape.isMatrix() || !tape_.isConstant(indices.slot)) arrays_.fixed(indices, "an index");
      for (const double index : tape_.valuesOf(indices.slot)) {
        positions.push_back(positionOf(index, length, spelling));
      }
    }
    if (positions.empty() && bindings_.empty()) {
      arrays_.refuseLengths("has a slice with nothing in it", "Check its limits", 0, 1);
    }
    return positions;
  }

  bool picksOne(int item) const {
    return reading_.nodes[item].kind != Kind::slice && values_[item].shape.isNumber();
  }

  /// In Σ from 1 to n over rows of data, n may be meant as their count, and not as the length of x.
  void checkMeaningOfN(const Node& node, Value array) const {
    const Node& index = reading_.nodes[node.items[0]];
    const int length = array.shape.isMatrix() ? array.shape.rows : array.shape.size();
    if (index.kind != Kind::index || length <= inputs_ || !tape_.isConstant(array.slot)) return;
    for (const Binding& binding : bindings_) {
      if (binding.name != index.text || !binding.endsAtN) continue;
      arrays_.refuseLengths("sums to n over " + array.shape.inWords(),
                            "n is the number of variables unless a line defines it, as n = " +
                                std::to_string(length) + " would",
                            inputs_, length);
    }
  }

  Value subscript(const Node& node) {
    const Value array = steady(node.a);
    const Shape shape = array.shape;
    const int count = static_cast<int>(node.items.size());
    if (shape.isNumber()) arrays_.refuse("indexes a single number", "Write * for a product");
    if (count > (shape.kind == Shape::Kind::vector && node.spelling == Spelling::python ? 1 : 2)) {
      arrays_.refuse("has too many indices for " + shape.inWords(), "Give one for each axis");
    }
    checkMeaningOfN(node, array);
    int level = 0;
    for (const int item : node.items) level = std::max(level, values_[item].depth);
    if (level > 0) return entryAtEachStep(node, array, level);

    const int first = node.items[0];
    if (count == 1 && node.spelling == Spelling::matlab) {
      if (reading_.nodes[first].kind == Kind::slice) {
        return {arrays_.transposed(array).slot, Shape::table(shape.size(), 1)};
      }
      if (shape.isMatrix()) arrays_.refuse("gives a matrix one index", "Give two, as in A(i, j) or A(i, :)");
    }
    if (count == 1 && !shape.isMatrix()) {
      std::vector<int> positions = positionsIn(first, shape.size(), node.spelling);
      const Shape picked = picksOne(first) ? Shape() : shape.withLength(static_cast<int>(positions.size()));
      return {tape_.gather(array.slot, std::move(positions)), picked};
    }
    if (const std::string& digits = reading_.nodes[first].text;
        count == 1 && node.spelling == Spelling::latex && digits.size() == 2 && isWhole(digits)) {
      const int i = positionOf(digits[0] - '0', shape.rows, node.spelling);
      return arrays_.part(array, {i}, {positionOf(digits[1] - '0', shape.columns, node.spelling)}, {});
    }
    return block(node, array);
  }

  Value block(const Node& node, Value array) {
    const bool both = node.items.size() == 2;
    const auto isList = [&](int item) { return !picksOne(item) && reading_.nodes[item].kind != Kind::slice; };
    if (both && node.spelling == Spelling::python && isList(node.items[0]) && isList(node.items[1])) {
      arrays_.refuse("indexes a matrix with two lists", "Use slices, or a sum over an index");
    }
    const std::vector<int> rows = positionsIn(node.items[0], array.shape.rows, node.spelling);
    const std::vector<int> columns = both ? positionsIn(node.items[1], array.shape.columns, node.spelling)
                                          : progression(array.shape.columns);
    const bool oneRow = picksOne(node.items[0]);
    const bool oneColumn = both && picksOne(node.items[1]);
    Shape shape = Shape::table(static_cast<int>(rows.size()), static_cast<int>(columns.size()));
    if ((oneRow || oneColumn) && node.spelling != Spelling::matlab) shape = Shape::vector(shape.size());
    return arrays_.part(array, rows, columns, oneRow && oneColumn ? Shape() : shape);
  }

  Value entryAtEachStep(const Node& node, Value array, int level) {
    const bool both = node.items.size() == 2;
    if (array.shape.isMatrix() && !both) throw NeedsSteps();
    std::vector<int> positions(stepsAt(level));
    for (std::size_t axis = 0; axis < node.items.size(); ++axis) {
      if (!picksOne(node.items[axis])) throw NeedsSteps();
      const int length = !both ? array.shape.size() : axis == 0 ? array.shape.rows : array.shape.columns;
      const std::vector<double> indices = fixedAtEachStep(node.items[axis], level, "an index");
      for (std::size_t k = 0; k < positions.size(); ++k) {
        positions[k] = positions[k] * length + positionOf(indices[k], length, node.spelling);
      }
    }
    return {tape_.gather(array.slot, std::move(positions)), {}, level};
  }

  Value loop(const Node& node) {
    if (depth() > 0) return wholeLoop(node);
    const std::size_t outerBindings = bindings_.size();
    try {
      return wholeLoop(node);
    } catch (const NeedsSteps&) {
      levels_.clear();
      bindings_.resize(outerBindings);
    }
    tape_.spend(workOfRetry);
    return loopByStep(node);
  }

  /// The value of a loop's body with its index bound.
  Value bodyAt(const Node& loop, Value index) {
    bindings_.push_back({loop.text, index, loop.value != 0});
    evaluate(loop.items);
    bindings_.pop_back();
    tape_.place = loop.span;
    return values_[loop.b];
  }

  Value wholeLoop(const Node& node) {
    const int outer = depth();
    if (node.op == Op::identity && outer > 0) throw NeedsSteps();
    std::vector<int> lengths;
    int indices = 0;
    if (const Node& source = reading_.nodes[node.a]; source.kind == Kind::range) {
      indices = tape_.constants(numbersIn(source, outer, lengths));
    } else {
      const Value items = steady(node.a);
      if (!items.shape.isVector()) throw NeedsSteps();
      const int length = items.shape.size();
      tape_.checkRoom(1.0 * length * stepsAt(outer));
      lengths.assign(stepsAt(outer), length);
      std::vector<int> positions = progression(length * stepsAt(outer));
      for (int& position : positions) position %= length;
      indices = tape_.gather(items.slot, std::move(positions));
    }
    Level& level = levels_.emplace_back();
    for (int k = 0; k < static_cast<int>(lengths.size()); ++k) level.insert(level.end(), lengths[k], k);
    if (level.empty() && outer == 0 && bindings_.empty()) {
      arrays_.refuseLengths("has a sum, product or list with no terms", "Check its limits", 0, 1);
    }

    const int terms = atEachStep(bodyAt(node, {indices, {}, outer + 1}), outer + 1);
    levels_.pop_back();
    if (node.op == Op::identity) return {terms, Shape::vector(lengths[0])};
    return {arrays_.combined(node.op, terms, std::move(lengths)), {}, outer};
  }

  Value loopByStep(const Node& node) {
    tape_.place = node.span;
    const Node& source = reading_.nodes[node.a];
    const Value items = source.kind == Kind::range ? range(source) : values_[node.a];
    const Shape shape = items.shape;
    if (shape.isNumber()) arrays_.refuse("loops over a single number", "Write range(n)");
    Values terms;
    for (int k = 0; k < (shape.isMatrix() ? shape.rows : shape.size()); ++k) {
      terms.push_back(bodyAt(node, shape.isMatrix() ? arrays_.part(items, {k}, progression(shape.columns), Shape::vector(shape.columns))
                                                    : Value{tape_.gather(items.slot, {k}), {}}));
    }
    if (node.op == Op::identity) return arrays_.beside(terms, Spelling::python);
    Value result = terms.empty() ? arrays_.number(neutral(node.op)) : terms[0];
    for (std::size_t k = 1; k < terms.size(); ++k) result = arrays_.entrywise(node.op, result, terms[k]);
    return result;
  }

  const Reading& reading_;
  int inputs_;
  TapeBuilder tape_;
  Arrays arrays_;
  Values values_;  ///< of each node
  std::vector<Level> levels_;
  std::vector<Binding> bindings_;

 public:
  std::vector<Meaning> meanings;
};

std::vector<Meaning> meaningsAt(const Reading& reading, int dimension) {
  Compiler compiler(reading, dimension, dimension);
  compiler.run();
  return std::move(compiler.meanings);
}

bool suitsMore(const Reading& reading, int dimension) {
  // Variables may come in pairs, threes or fours.
  for (int more = 1; more <= 4; ++more) {
    try {
      meaningsAt(reading, dimension + more);
      return true;
    } catch (const LengthError&) {
      continue;
    } catch (const Error&) {
      break;
    }
  }
  return false;
}

}  // namespace

Tape compile(const Reading& reading, Index inputs, Index unknowns) {
  return Compiler(reading, static_cast<int>(inputs), static_cast<int>(unknowns)).run();
}

Interpretation interpret(const Reading& reading, int preferred) {
  if (!reading.onVector) {
    const int dimension = static_cast<int>(reading.variables.size());
    return {dimension, false, meaningsAt(reading, dimension)};
  }
  // Each misfit suggests the lengths that would mend it.
  constexpr std::size_t mostTries = 12;
  std::vector<int> lengths = {preferred};
  std::optional<Error> firstError;
  for (std::size_t k = 0; k < std::min(lengths.size(), mostTries); ++k) {
    const int n = lengths[k];
    try {
      std::vector<Meaning> meanings = meaningsAt(reading, n);
      return {n, suitsMore(reading, n), std::move(meanings)};
    } catch (const LengthError& error) {
      if (!firstError) firstError = error;
      const int gap = std::min(std::abs(error.one - error.other), longestVector);
      for (const int next : {n + gap, n - gap, n + 2 * gap}) {
        const bool isNew = std::find(lengths.begin(), lengths.end(), next) == lengths.end();
        if (isNew && next >= 2 && next <= longestVector) lengths.push_back(next);
      }
    } catch (const Error& error) {
      firstError = error;  // the lengths fitted as far as this, so it is the one to mend
      break;
    }
  }
  throw Error(*firstError);
}

}  // namespace descent::formula
