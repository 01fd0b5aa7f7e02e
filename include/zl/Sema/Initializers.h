// Initializers (C17 6.7.9): from braces and designators to an InitListExpr.

#ifndef ZL_SEMA_INITIALIZERS_H
#define ZL_SEMA_INITIALIZERS_H

#include "zl/Sema/Sema.h"

namespace zl {

/// `.Field`, `[First]` or `[First ... Last]`.
struct Designator {
  SourceLoc Loc;
  Name Field;
  Expr *First = nullptr;
  Expr *Last = nullptr;
};

/// An initializer as written: an unconverted expression, or a braced list.
struct Initializer {
  SourceLoc Loc;
  ArrayRef<Designator> Designators;
  Expr *Value = nullptr; ///< Null for a braced list.
  ArrayRef<Initializer> Items;
};

/// The value that initializes an object of type T, which this completes if it
/// is an array of unknown length. The result keeps no pointer into Init. Only
/// a static object may initialize a flexible array member, whose value then has
/// an array type of the length given.
Expr *buildInitializer(Sema &S, QualType &T, const Initializer &Init,
                       bool IsStatic = false);
Expr *buildCompoundLiteral(Sema &S, QualType T, const Initializer &Init,
                           SourceLoc Loc);

} // namespace zl

#endif // ZL_SEMA_INITIALIZERS_H
