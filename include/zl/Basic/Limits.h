// Bounds that turn runaway input into an error. Each has a flag that raises it.

#ifndef ZL_BASIC_LIMITS_H
#define ZL_BASIC_LIMITS_H

#include <cstdint>

namespace zl {

struct Limits {
  /// `-fbracket-depth=`: brackets and statements inside one another.
  uint64_t BracketDepth = 20'000;
  /// `-fmacro-depth=`: macro calls that come from the output of other calls.
  uint64_t MacroDepth = 4'096;
  /// `-fmacro-expansions=`: macro calls in one compilation.
  uint64_t MacroExpansions = 2'000'000;
  /// `-fmacro-memory=`: memory in use, in megabytes, past which no more macros
  /// or `#define`s are expanded.
  uint64_t MacroMegabytes = 2'048;
  /// `-fmacro-steps=`: calls and loop iterations in one procedural macro call.
  uint64_t MacroSteps = 1'000'000'000;
  /// `-fcompiler-stack=`: the stack of a compilation, in megabytes.
  uint64_t StackMegabytes = 512;
};

} // namespace zl

#endif // ZL_BASIC_LIMITS_H
