#pragma once

#include "base/writer.hpp"
#include "formula/tape.hpp"

namespace descent::formula {

/// A variable or operation of a tape after both sweeps, as a lecture would write it down.
struct ListedOperation {
  std::string symbol;    ///< x, or v_{3}
  std::string tex;       ///< in terms of its operands' symbols
  std::string expanded;  ///< in terms of the variables
  double value = 0;
  double adjoint = 0;
  std::vector<int> operands;  ///< positions in the list; constants have none
  std::vector<double> partials;

  void writeTo(Writer& out) const;
};

/// The tape has no arrays.
std::vector<ListedOperation> listOperations(const Reading& reading, const Tape& tape,
                                            const Vector& x);

}  // namespace descent::formula
