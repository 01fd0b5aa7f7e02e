// What every layer of one compilation shares. There is no global state, so any
// number of sessions can run at once, each on its own thread.

#ifndef ZL_BASIC_SESSION_H
#define ZL_BASIC_SESSION_H

#include "zl/Basic/Arena.h"
#include "zl/Basic/Diagnostics.h"
#include "zl/Basic/LanguageOptions.h"
#include "zl/Basic/Limits.h"
#include "zl/Basic/Name.h"
#include "zl/Basic/SourceManager.h"

namespace zl {

/// A builtin that the processor's intrinsic headers are written in.
struct TargetBuiltin {
  const char *Spelling;
  const char *Signature; ///< In the notation of lib/Sema/Builtins.def.
  /// The processor features that it needs, as in `sse2` or `fma|fma4`.
  const char *Features;
};

struct Session {
  explicit Session(DiagnosticConsumer &Consumer) : Diags(Sources, Consumer) {}

  LanguageOptions Language;
  Limits Limit;
  Arena Memory;
  SymbolTable Symbols;
  SourceManager Sources;
  DiagnosticEngine Diags;
  ArrayRef<TargetBuiltin> TargetBuiltins;

  /// The lowest address that recursion over the input may reach. Zero when the
  /// stack's extent is unknown.
  uintptr_t StackFloor = 0;

  /// Call at the top of a recursion that input can drive. When the stack is
  /// nearly used up, this reports it, stops the compilation and returns false.
  bool hasStackSpace(SourceLoc Loc) {
    if (reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) > StackFloor)
      return true;
    reportStackExhausted(Loc);
    return false;
  }

  /// Call before expanding a macro. When BytesInUse is past the limit, this
  /// reports it, stops the compilation and returns false.
  bool hasMacroMemory(size_t BytesInUse, SourceRange Call);

  /// Runs Work on a stack of Limit.StackMegabytes, or as much of that as the
  /// system grants, with StackFloor set to match. Waits for it to finish.
  void runOnLargeStack(function_ref<void()> Work);

private:
  void reportStackExhausted(SourceLoc Loc);
};

} // namespace zl

#endif // ZL_BASIC_SESSION_H
