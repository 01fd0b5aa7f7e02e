// The statements that have rules to check (C17 6.8). The expander makes the
// others itself, with convertToCondition for their conditions.

#ifndef ZL_SEMA_STATEMENTS_H
#define ZL_SEMA_STATEMENTS_H

#include "zl/Sema/Sema.h"

namespace zl {

/// Until finishSwitch, buildCase adds to this switch.
SwitchStmt *startSwitch(Sema &S, Expr *Condition, SourceLoc Loc);
void finishSwitch(Sema &S, SwitchStmt &Switch, Stmt *Body);
/// Low is null for `default`, and High unless it is a range. Null on an error.
Stmt *buildCase(Sema &S, Expr *Low, Expr *High, SourceLoc Loc);

/// Value may be null.
Stmt *buildReturn(Sema &S, Expr *Value, SourceLoc Loc);
Stmt *buildComputedGoto(Sema &S, Expr *Target, SourceLoc Loc);
/// Nothing may jump past the result into its scope, or out of Body.
Stmt *buildCleanup(Sema &S, Stmt *Body, SourceLoc Loc);

} // namespace zl

#endif // ZL_SEMA_STATEMENTS_H
