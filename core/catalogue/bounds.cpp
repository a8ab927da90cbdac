#include "catalogue/bounds.hpp"

#include "base/text.hpp"

namespace descent {
namespace {

bool isLeftOut(const Field& field) {
  return !field.given() || field.isNull();
}

/// `none` is the infinity that stands for no bound on this side.
double readBound(const Field& bound, double none) {
  // JSON has no infinities, so JavaScript's arrive as text.
  const std::string noneAsText = none > 0 ? "Infinity" : "-Infinity";
  if (bound.isNull() || (bound.isText() && bound.text() == noneAsText)) return none;
  if (!bound.isNumber()) bound.expected("a number, or null or " + noneAsText + " for no bound");
  return bound.number();
}

void readSide(const Field& side, double none, Vector& values) {
  if (isLeftOut(side)) return;
  const std::vector<Field> items = side.items();
  if (static_cast<Index>(items.size()) != values.size()) {
    side.refuse("must have " + counted(values.size(), "bound") +
                ", one for each variable, but has " + std::to_string(items.size()));
  }
  for (Index i = 0; i < values.size(); ++i) values[i] = readBound(items[i], none);
}

}  // namespace

Box readBounds(const Field& bounds, Index dimension) {
  Box box = Box::everywhere(dimension);
  if (isLeftOut(bounds)) return box;
  if (!bounds.isObject()) bounds.expected(R"(an object such as {"lower": [0], "upper": [null]})");
  bounds.allowOnly({"lower", "upper"});
  readSide(bounds["lower"], -infinity, box.lower);
  readSide(bounds["upper"], infinity, box.upper);
  for (Index i = 0; i < dimension; ++i) {
    if (box.lower[i] > box.upper[i]) {
      bounds["lower"].items()[i].expected("at most its upper bound, " + show(box.upper[i], 15));
    }
  }
  return box;
}

}  // namespace descent
