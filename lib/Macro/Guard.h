// Runs a macro's code so that it can be stopped: when it faults, when it uses
// up its steps or its stack, or when the compiler refuses to go on with it.
//
// Stopping is a jump over the macro's frames. Only the macro's own code and
// libc are ever jumped over; the compiler's frames have destructors, so a
// callback returns first.

#ifndef ZL_LIB_MACRO_GUARD_H
#define ZL_LIB_MACRO_GUARD_H

#include "zl/Basic/LLVM.h"
#include <csetjmp>
#include <cstdint>

namespace zl::macro {

enum class Outcome : uint8_t {
  Returned,
  Abandoned, ///< For a reason that has been reported.
  OutOfSteps,
  OutOfStack,
  BadAccess,
  BadArithmetic,
  Trapped,
  Aborted, ///< By libc, which has found something wrong.
};

/// What compile-time code checks at each function entry and in each loop. Macro
/// libraries depend on this layout and on the names of the two symbols.
struct Budget {
  static constexpr StringRef SymbolName = "__zl_budget";
  /// A `void()` function to call when either is used up.
  static constexpr StringRef ExhaustedSymbolName = "__zl_budget_exhausted";

  int64_t StepsLeft = 0;
  uintptr_t StackFloor = 0;
};

class Guard {
public:
  /// The innermost one whose code this thread is running; else null.
  static Guard *current();

  Outcome run(function_ref<void()> MacroCode, bool CatchFaults);
  /// Makes run() return.
  [[noreturn]] void stop(Outcome Why);

  /// While this is set, a fault is the compiler's own, and is not caught.
  volatile bool IsInCompiler = false;

private:
  sigjmp_buf Exit;
  volatile Outcome Result = Outcome::Returned;
};

} // namespace zl::macro

#endif // ZL_LIB_MACRO_GUARD_H
