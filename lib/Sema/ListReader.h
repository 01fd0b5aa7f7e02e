// Reading a braced list, and building the values in it, call each other.

#ifndef ZL_LIB_SEMA_LISTREADER_H
#define ZL_LIB_SEMA_LISTREADER_H

#include "zl/Sema/Initializers.h"

namespace zl {

inline constexpr Warning<QualType> ExcessElements{
    "excess-initializers", WarningLevel::Default,
    "excess elements in the initializer of {0}"};

/// The value of the aggregate T, whose parts List gives.
Expr *readList(Sema &S, QualType T, const Initializer &List,
               bool AllowFlexible);
/// Whether D, a field or an index, is of the kind that T takes. Reports if not.
bool checkDesignatorKind(Sema &S, const Designator &D, QualType T);

/// The value of any T, with or without braces.
Expr *buildValue(Sema &S, QualType T, const Initializer &Init,
                 bool AllowFlexible = false);
/// E, if it is a string literal that can initialize T (C17 6.7.9p14-15).
const StringExpr *getStringFor(Sema &S, QualType T, const Expr *E);
/// Whether braces around T hold its parts, and so may be left out.
bool isAggregate(QualType T);
/// As in C++, the items call a constructor of T if one takes them; else null.
Expr *constructFrom(Sema &S, QualType T, ArrayRef<Initializer> Items,
                    SourceLoc Loc);

} // namespace zl

#endif // ZL_LIB_SEMA_LISTREADER_H
