// The checks that need a function's whole body, or the whole file.

#ifndef ZL_LIB_SEMA_BODYCHECKS_H
#define ZL_LIB_SEMA_BODYCHECKS_H

#include "zl/Sema/Sema.h"

namespace zl {

/// Reports each jump that skips a declaration it must not, or leaves a cleanup.
void checkJumps(Sema &S, const BlockStmt &Body);
/// Warns if control can reach the closing brace of a function that has a result
/// or is `noreturn`.
void warnOfMissingReturn(Sema &S, const FunctionDecl &Function);
/// Reports those that are about code which can run.
void reportPendingWarnings(Sema &S, const FunctionState &State);
void warnOfUnusedLocals(Sema &S, const FunctionState &State);
void warnIfUnusedGlobal(Sema &S, const ValueDecl &Global);

/// The enum that the switch is over; else null.
const EnumDecl *getSwitchedEnum(const SwitchStmt &Switch);
/// The constants of that enum that no `case` names.
SmallVector<const EnumeratorDecl *>
findUnhandledEnumerators(const SwitchStmt &Switch, const EnumDecl &Enum);

} // namespace zl

#endif // ZL_LIB_SEMA_BODYCHECKS_H
