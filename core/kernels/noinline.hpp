#pragma once

namespace descent {

/// The same function, but never inlined, not even by Binaryen, which ignores `noinline`.
///
/// A browser switches to a function's optimized code only between calls. An inner loop that stays
/// a short call of its own is therefore fast in the very first run.
template <class Function>
Function* noinline(Function* function) {
  Function* volatile hidden = function;
  return hidden;
}

}  // namespace descent
