#pragma once

#include <stdexcept>

namespace descent {

/// A spec that cannot be run. The message begins with the field at fault and says what it accepts.
class SpecError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace descent
