#include "formula/typeset.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "formula/tex.hpp"

namespace descent::formula {
namespace {

constexpr std::size_t longText = 200;

/// Of a longer list, the first entries and the last are shown.
constexpr std::size_t mostEntriesShown = 8;

class Typesetter {
 public:
  Typesetter(const Reading& reading, const std::vector<Meaning>& meanings)
      : reading_(reading),
        meanings_(meanings),
        pieces_(reading.nodes.size()),
        rows_(reading.nodes.size()) {}

  std::string run() {
    for (std::size_t k = 0; k < pieces_.size(); ++k) pieces_[k] = texOf(static_cast<int>(k));
    std::string text;
    for (const Definition& definition : reading_.definitions) {
      // A line breaks between definitions, and not within one.
      text += "{" + nameOf(definition.name, definition.node).text + " = " +
              pieces_[definition.node].text + ",}\\mkern18mu\\allowbreak ";
    }
    return text + pieces_.back().text;
  }

 private:
  using Kind = Node::Kind;
  using Binding = Tex::Binding;

  const Node& node(int index) const { return reading_.nodes[index]; }
  const Shape& shapeOf(int index) const { return meanings_[index].shape; }
  const std::string& text(int index) const { return pieces_[index].text; }

  static Tex called(const std::string& name, const std::string& arguments) {
    return {"\\mathop{\\mathrm{" + name + "}}\\left(" + arguments + "\\right)", Binding::compound};
  }

  Tex nameOf(const std::string& name, int index) const {
    Tex tex = nameTex(name);
    if (!shapeOf(index).isNumber()) tex.text = "\\boldsymbol{" + tex.text + "}";
    return tex;
  }

  Tex texOf(int index) {
    const Node& each = node(index);
    switch (each.kind) {
      case Kind::operation:
        return operation(index);
      case Kind::name:
      case Kind::index:
      case Kind::dimension:
        return nameOf(each.text, index);
      case Kind::call:
        return call(index);
      case Kind::list:
      case Kind::rows:
        return list(index);
      case Kind::range:
        return {"\\left(" + range(each, 0) + "\\right)"};
      case Kind::slice:
        return {};
      case Kind::subscript:
        return subscript(index);
      case Kind::loop:
        return loop(each);
    }
    return {};
  }

  /// A long sum would otherwise be copied once for each term.
  Tex taken(int index) {
    return text(index).size() > longText ? std::move(pieces_[index]) : pieces_[index];
  }

  Tex operation(int index) {
    const Node& each = node(index);
    if (operandCount(each.op) == 0) {
      if (each.text == "inf") return {"\\infty"};
      const bool number = isDigit(each.text[0]) || each.text[0] == '.';
      return number ? numberTex(each.text) : nameOf(each.text, index);
    }
    if (each.op == Op::multiply) return product(index, each.a, each.b);
    Tex a = taken(each.a);
    Tex b = each.b == absent ? Tex() : pieces_[each.b];
    if (meanings_[index].product == Product::entrywise) b.text = "\\circ " + b.text;
    return operationTex(each.op, std::move(a), std::move(b));
  }

  static Tex transposed(Tex tex) {
    return {atLeast(Binding::atom, std::move(tex)) + "^{\\top}", Binding::compound};
  }

  Tex asRow(int index) {
    return rows_[index].text.empty() ? transposed(taken(index)) : std::move(rows_[index]);
  }

  /// 2 * x @ A @ x is written 2xᵀAx.
  Tex product(int index, int a, int b) {
    const Product kind = meanings_[index].product;
    // Each factor of an endless chain would otherwise copy all that came before it.
    if (kind != Product::scaling && text(a).size() > 100 * longText) pieces_[a] = {"\\cdots"};
    if (kind == Product::entrywise) {
      // It binds loosely, since ⊙ has no agreed precedence beside other products.
      return {
          atLeast(Binding::product, taken(a)) + " \\odot " + atLeast(Binding::compound, pieces_[b]),
          Binding::sum};
    }
    if (shapeOf(a).isNumber() && shapeOf(b).isVector() &&
        text(a).size() + text(b).size() < longText) {
      rows_[index] = operationTex(Op::multiply, pieces_[a], asRow(b));
    }
    Tex made = operationTex(Op::multiply, kind == Product::inner ? asRow(a) : taken(a), pieces_[b]);
    if (kind != Product::inner || shapeOf(index).isNumber()) return made;
    if (made.text.size() < 10 * longText) rows_[index] = made;
    return transposed(std::move(made));
  }

  std::string joined(const std::vector<int>& items, const std::string& between,
                     const std::string& dots, bool asRows = false) const {
    std::string all;
    for (std::size_t k = 0; k < items.size(); ++k) {
      const bool cut = items.size() > mostEntriesShown && k + 1 < items.size();
      if (cut && k > mostEntriesShown / 2) continue;
      const Node& item = node(items[k]);
      all += (k > 0 ? between : "") + (cut && k == mostEntriesShown / 2 ? dots
                                       : asRows && item.kind == Kind::list
                                           ? joined(item.items, " & ", "\\cdots")
                                           : text(items[k]));
    }
    return all;
  }

  Tex list(int index) const {
    const Node& each = node(index);
    const bool stacks =
        each.kind == Kind::rows ||
        (each.spelling != Spelling::matlab && each.spelling != Spelling::latex &&
         !each.items.empty() && shapeOf(index).kind != Shape::Kind::vector &&
         shapeOf(index).rows == static_cast<int>(each.items.size()) &&
         (each.spelling == Spelling::python || reading_.dialect != Dialect::matlab) &&
         shapeOf(each.items[0]).isVector());
    if (!stacks && (shapeOf(index).kind == Shape::Kind::vector || shapeOf(index).isNumber())) {
      return {"\\left(" + joined(each.items, ", ", "\\ldots") + "\\right)"};
    }
    return {"\\begin{bmatrix}" +
            (stacks ? joined(each.items, " \\\\ ", "\\vdots", true)
                    : joined(each.items, " & ", "\\cdots")) +
            "\\end{bmatrix}"};
  }

  std::optional<double> literal(int index) const {
    const Node& each = node(index);
    if (each.is(Op::constant) && isWhole(each.text) && each.text.size() < 10) return each.value;
    if (!each.is(Op::negate)) return std::nullopt;
    const std::optional<double> inner = literal(each.a);
    return inner ? std::optional(-*inner) : inner;
  }

  static std::string plus(const std::string& base, double offset) {
    if (base.empty()) return show(offset, 12);
    return offset == 0 ? base : base + (offset > 0 ? " + " : " - ") + show(std::abs(offset), 12);
  }

  /// A node plus a whole number, with i − 1 + 1 written as i.
  std::string shifted(int index, double offset) const {
    if (const auto value = literal(index)) return plus("", *value + offset);
    const Node& each = node(index);
    if ((each.is(Op::add) || each.is(Op::subtract)) && literal(each.b) && !text(each.a).empty()) {
      return plus(text(each.a), offset + (each.is(Op::add) ? 1 : -1) * *literal(each.b));
    }
    return plus(text(index), offset);
  }

  std::string firstOf(const Node& range, double offset) const {
    return range.items[0] == absent ? plus("", offset) : shifted(range.items[0], offset);
  }

  /// first : step : last, with the last included.
  std::string range(const Node& each, double offset) const {
    const int step = each.items[2];
    const bool open = each.spelling == Spelling::python;
    const std::string stride = step == absent ? "" : text(step) + " \\mathbin{:} ";
    if (open && step != absent && !literal(step)) {
      return firstOf(each, offset) + " \\mathbin{:} " + stride + "{<}" +
             shifted(each.items[1], offset);
    }
    const double inward = !open ? 0 : step != absent && *literal(step) < 0 ? 1 : -1;
    return firstOf(each, offset) + " \\mathbin{:} " + stride +
           shifted(each.items[1], offset + inward);
  }

  bool isUnknowns(int index) const { return node(index).is(Op::input) && reading_.onVector; }
  std::string lastOf(int array) const { return isUnknowns(array) ? "n" : "\\mathrm{end}"; }

  /// One of Python's indices, counted from 1.
  std::string fromOne(int index, int array, double offset) const {
    const std::optional<double> value = literal(index);
    return value && *value < 0 ? plus(lastOf(array), *value + offset) : shifted(index, offset);
  }

  std::string position(int index, const Node& subscript) const {
    const Node& each = node(index);
    const bool python = subscript.spelling == Spelling::python;
    if (each.kind == Kind::range) return range(each, python ? 1 : 0);
    if (each.kind != Kind::slice) return python ? fromOne(index, subscript.a, 1) : text(index);
    const int start = each.items[0];
    const int stop = each.items[1];
    const int step = each.items[2];
    if (start == absent && stop == absent && step == absent) return ":";
    const bool back = step != absent && node(step).is(Op::negate);
    const std::string last = lastOf(subscript.a);
    return (start == absent ? (back ? last : "1") : fromOne(start, subscript.a, 1)) +
           " \\mathbin{:} " + (step == absent ? "" : text(step) + " \\mathbin{:} ") +
           (stop == absent ? (back ? "1" : last) : fromOne(stop, subscript.a, back ? 2 : 0));
  }

  Tex subscript(int index) const {
    const Node& each = node(index);
    const Node& array = node(each.a);
    std::string below;
    for (const int item : each.items) below += (below.empty() ? "" : ",") + position(item, each);
    if (each.items.size() == 1 && shapeOf(each.a).isMatrix() && !shapeOf(index).isNumber() &&
        each.spelling != Spelling::matlab) {
      below += ",:";
    }
    const bool named = array.kind == Kind::name || array.kind == Kind::index || array.is(Op::input);
    const std::string base = named                      ? nameOf(array.text, index).text
                             : array.kind == Kind::list ? text(each.a)
                                                        : "\\left(" + text(each.a) + "\\right)";
    return {(named && isDigit(array.text.back()) ? "{" + base + "}" : base) + "_{" + below + "}"};
  }

  Tex loop(const Node& each) const {
    const Node& source = node(each.a);
    const std::string index = nameTex(each.text).text;
    const bool counts = source.kind == Kind::range && source.items[2] == absent;
    const bool unwritten = each.limit == Node::Limit::unwritten && literal(source.items[0]) == 1.0;
    const std::string limits =
        unwritten ? "_{" + index + "}"
        : counts  ? "_{" + index + "=" + firstOf(source, 0) + "}^{" +
                       shifted(source.items[1], source.spelling == Spelling::python ? -1 : 0) + "}"
                 : "_{" + index + " \\in " + text(each.a) + "}";
    if (each.op == Op::identity)
      return {"\\left(" + text(each.b) + "\\right)" + limits, Binding::compound};
    const std::string sign = each.op == Op::add        ? "\\sum"
                             : each.op == Op::multiply ? "\\prod"
                             : each.op == Op::max      ? "\\max"
                                                       : "\\min";
    return {sign + limits + " " + atLeast(Binding::product, pieces_[each.b]), Binding::product,
            false, true};
  }

  Tex call(int index) {
    const Node& each = node(index);
    const int first = each.items[0];
    const std::string axis =
        each.b == absent ? "" : "\\mathrm{axis}\\ " + shifted(each.b, 1 - each.value);
    switch (each.function) {
      case ArrayOp::transpose:
        return shapeOf(index).kind == shapeOf(first).kind && !shapeOf(first).isMatrix()
                   ? pieces_[first]
                   : transposed(pieces_[first]);
      case ArrayOp::floor:
        return {"\\left\\lfloor " + text(first) + "\\right\\rfloor"};
      case ArrayOp::inverse:
        return {atLeast(Binding::atom, pieces_[first]) + "^{-1}", Binding::compound};
      case ArrayOp::dot:
        if (shapeOf(index).isNumber())
          return {"\\left\\langle " + joined(each.items, ", ", "") + "\\right\\rangle"};
        [[fallthrough]];
      case ArrayOp::matmul:
        return product(index, first, each.items[1]);
      case ArrayOp::outer:
        return operationTex(Op::multiply, pieces_[first], transposed(pieces_[each.items[1]]));
      case ArrayOp::norm: {
        const bool entries = shapeOf(first).isMatrix() && each.b == absent;
        const std::string order = entries                  ? "F"
                                  : each.items.size() == 1 ? "2"
                                                           : text(each.items[1]);
        return {"\\left\\|" + text(first) + "\\right\\|_{" + order +
                (axis.empty() ? "" : ",\\ " + axis) + "}"};
      }
      case ArrayOp::count:
      case ArrayOp::length:
        if (isUnknowns(first) || each.text == "end") return {lastOf(first)};
        break;
      default:
        break;
    }
    const bool ofList = each.items.size() == 1 && node(first).kind == Kind::list &&
                        shapeOf(first).kind == Shape::Kind::vector;
    std::string arguments = joined(ofList ? node(first).items : each.items, ", ", "\\ldots");
    const bool columns =
        each.function <= ArrayOp::min && axis.empty() && !shapeOf(index).isNumber();
    if (!axis.empty() || columns) arguments += ", " + (columns ? "\\mathrm{axis}\\ 1" : axis);
    if (each.function == ArrayOp::max || each.function == ArrayOp::min) {
      return called(each.function == ArrayOp::max ? "max" : "min", arguments);
    }
    return called(
        std::string(nameOfArrayOp(each.function)) + (each.text == "like" ? "\\ like" : ""),
        arguments);
  }

  const Reading& reading_;
  const std::vector<Meaning>& meanings_;
  std::vector<Tex> pieces_;
  std::vector<Tex> rows_;  ///< a vector's transpose, where that has a plainer form than (…)ᵀ
};

}  // namespace

std::string toTex(const Reading& reading, const std::vector<Meaning>& meanings) {
  return Typesetter(reading, meanings).run();
}

}  // namespace descent::formula
