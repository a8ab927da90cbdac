#pragma once

#include "formula/arrays.hpp"

namespace descent::formula {

/// What a node turned out to be, once the shapes were known.
struct Meaning {
  Shape shape;
  Product product = Product::scaling;
};

/// A reading at a number of variables that suits it.
struct Interpretation {
  int dimension = 0;
  bool resizable = false;  ///< whether a few more variables would suit it too
  std::vector<Meaning> meanings;
};

/// A formula on a vector takes the `preferred` length if it can, and otherwise one that its
/// constants and indices call for. Throws `Error` if there is none.
Interpretation interpret(const Reading& reading, int preferred = 2);

}  // namespace descent::formula
