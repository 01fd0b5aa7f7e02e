// An initializer list may name a subobject many times, and in any order:
//
//   struct P a[4] = {[0 ... 3] = {1, 2}, [2].y = 5, [0] = q};
//
// So each list is first logged as the writes it makes. Replaying the log gives
// the sorted, disjoint elements of an InitListExpr. A log that is in order
// already, as nearly all are, is simply copied.

#ifndef ZL_LIB_SEMA_INITIALIZERLOG_H
#define ZL_LIB_SEMA_INITIALIZERLOG_H

#include "zl/Sema/Sema.h"

namespace zl {

struct InitializerLog {
  /// Gives Count subobjects a Value, or amends them with a Patch.
  struct Write {
    uint64_t Index;
    uint64_t Count;
    Expr *Value;
    const InitializerLog *Patch;
  };

  SmallVector<Write, 2> Writes;
};

/// T, or for a user type the type that braces initialize.
QualType getBracedType(QualType T);
/// The type of the element or field of T that has this index.
QualType getSubobjectType(QualType T, uint64_t Index);

/// The value of type T that Log describes. An array of unknown length gets the
/// length that the log needs.
Expr *replayLog(Sema &S, QualType T, const InitializerLog &Log, SourceLoc Loc);

} // namespace zl

#endif // ZL_LIB_SEMA_INITIALIZERLOG_H
