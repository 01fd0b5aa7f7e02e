// Making types by the rules, and comparing them (C17 6.2.7, 6.7.2, 6.7.6).

#ifndef ZL_SEMA_TYPES_H
#define ZL_SEMA_TYPES_H

#include "zl/Sema/Sema.h"

namespace zl {

/// The keywords that combine into a basic type, in any order.
enum class TypeWord : uint8_t {
  Void,
  Bool,
  Char,
  Short,
  Int,
  Long,
  Signed,
  Unsigned,
  Int128,
  Float,
  Double,
  Half,
  BFloat,
  Quad,
  Complex,
};

QualType buildBasicType(Sema &S, ArrayRef<TypeWord> Words, SourceLoc Loc);
QualType buildBitIntType(Sema &S, Expr *Width, bool IsSigned, SourceLoc Loc);
QualType buildQualifiedType(Sema &S, QualType T, unsigned Qualifiers,
                            SourceLoc Loc);
QualType buildAtomicType(Sema &S, QualType T, SourceLoc Loc);
QualType buildPointerType(Sema &S, QualType Pointee, SourceLoc Loc);
QualType buildReferenceType(Sema &S, QualType Pointee, SourceLoc Loc);
/// Length is unconverted, or null for `T[]`.
QualType buildArrayType(Sema &S, QualType Element, Expr *Length, SourceLoc Loc);
/// `T[*]`.
QualType buildUnspecifiedArrayType(Sema &S, QualType Element, SourceLoc Loc);
/// Params come from declareParameter; a lone unnamed `void` means none.
QualType buildFunctionType(Sema &S, QualType Result, ArrayRef<VarDecl *> Params,
                           FunctionTraits Traits, SourceLoc Loc);
QualType buildTypeOf(Sema &S, Expr *Operand);
/// The type of a variable declared `__auto_type` with this initializer.
QualType deduceAutoType(Sema &S, Expr *Init);

inline bool isSameType(QualType A, QualType B) {
  return A.getCanonical() == B.getCanonical();
}
/// C17 6.2.7p3; null if the types are not compatible.
QualType getCompositeType(ASTContext &AST, QualType A, QualType B);
inline bool areCompatible(ASTContext &AST, QualType A, QualType B) {
  return static_cast<bool>(getCompositeType(AST, A, B));
}

/// Reports "What has incomplete type" unless T is complete. False for an error
/// type too, silently.
bool requireCompleteType(Sema &S, QualType T, SourceRange Where,
                         const Twine &What);

} // namespace zl

#endif // ZL_SEMA_TYPES_H
