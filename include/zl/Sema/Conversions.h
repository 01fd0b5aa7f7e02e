// Implicit conversions and casts (C17 6.3, 6.5.4, 6.5.16.1).

#ifndef ZL_SEMA_CONVERSIONS_H
#define ZL_SEMA_CONVERSIONS_H

#include "zl/Sema/Sema.h"

namespace zl {

/// Why a value is being converted; it decides the wording of messages.
enum class ConversionContext : uint8_t { Assign, Initialize, Argument, Return };

/// C17 6.3.2.1: reads an lvalue, or decays an array or a function.
Expr *convertToRValue(Sema &S, Expr *E);
/// C17 6.3.1.1p2, after convertToRValue.
Expr *promoteInteger(Sema &S, Expr *E);
/// C17 6.5.2.2p6: for an argument that no parameter describes.
Expr *promoteArgument(Sema &S, Expr *E);
/// The type that promoteArgument gives a value of type T.
QualType getPromotedArgumentType(Sema &S, QualType T);
/// Converts the scalar rvalue E to a scalar type, checking nothing.
Expr *convertScalar(Sema &S, Expr *E, QualType To);

/// Converts as if by assignment, giving the value that initializes an object of
/// type To. If To is a reference this binds it; if a pointer or reference to a
/// supertype, the cast macros run.
Expr *convertImplicitly(Sema &S, Expr *E, QualType To, ConversionContext Why);
/// Checks that E is a scalar that can be tested.
Expr *convertToCondition(Sema &S, Expr *E);
/// For an expression that is evaluated only for its effects.
Expr *discardValue(Sema &S, Expr *E);

enum class CastStyle : uint8_t {
  C,           ///< `(T)e`
  Reinterpret, ///< `reinterpret_cast<T>(e)`, which runs no cast macro.
  Implicit,    ///< `implicit_cast<T>(e)`
};

Expr *buildCast(Sema &S, CastStyle Style, QualType To, Expr *E, SourceLoc Loc);

/// C17 6.3.2.3p3.
bool isNullPointerConstant(Sema &S, const Expr &E);

} // namespace zl

#endif // ZL_SEMA_CONVERSIONS_H
