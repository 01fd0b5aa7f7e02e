// Making, copying and destroying objects. A user type says how with its special
// members; an array or a struct does it for each of its parts, as in C++.

#ifndef ZL_SEMA_LIFETIMES_H
#define ZL_SEMA_LIFETIMES_H

#include "zl/Sema/Sema.h"

namespace zl {

/// Whether T, or an element or a field of it, is a user type that has Member.
bool needsSpecialMember(const Sema &S, QualType T, SpecialMember Member);

/// The value that `T x;` starts with; null if it is left uninitialized.
Expr *buildDefaultValue(Sema &S, QualType T, SourceLoc Loc);
/// The value that `T x(Args)` starts with. The arguments are unconverted.
Expr *buildConstruction(Sema &S, QualType T, ArrayRef<Expr *> Args,
                        SourceLoc Loc);
/// The value of the lvalue Object: a copy of it, unless that can be elided.
Expr *buildCopy(Sema &S, Expr *Object);
/// Gives the storage of the lvalue Target its first value, which may be null.
Expr *buildInitialization(Sema &S, Expr *Target, Expr *Value);
/// `Target = Source`, where Target needs SpecialMember::Assign.
Expr *buildObjectAssignment(Sema &S, Expr *Target, Expr *Source, SourceLoc Loc);
/// Ends the life of the lvalue Object; null if that takes no code.
Expr *buildDestruction(Sema &S, Expr *Object);

/// Marks the local that the finished function can make in its result, if any.
void elideReturnedLocal(Sema &S);

/// Evaluates each step that is not null, in order. Its type is void.
Expr *buildSteps(Sema &S, ArrayRef<Expr *> Steps, SourceLoc Loc);
/// Evaluates the scalar or lvalue Value once, for Body to use as it likes.
Expr *buildLet(Sema &S, Expr *Value, function_ref<Expr *(Expr *)> Body);

} // namespace zl

#endif // ZL_SEMA_LIFETIMES_H
