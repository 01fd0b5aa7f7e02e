// What the files that check expressions share among themselves.

#ifndef ZL_LIB_SEMA_OPERANDS_H
#define ZL_LIB_SEMA_OPERANDS_H

#include "zl/Sema/Conversions.h"

namespace zl {

/// Whether a mistake in E has been reported already.
inline bool isBroken(const Expr *E) { return E->ExprType->isError(); }

inline bool isComparison(BinaryOp Op) {
  return Op >= BinaryOp::Less && Op <= BinaryOp::NotEqual;
}

/// Reports Kind at Where, and gives the node that stands for the mistake.
template <typename... ArgTs>
Expr *reject(Sema &S, SourceRange Where, const Error<ArgTs...> &Kind,
             const std::type_identity_t<ArgTs> &...Args) {
  S.Diags.report(Where, Kind, Args...);
  return S.AST.createErrorExpr(Where.Begin);
}

// These make nodes, and check nothing.
CastExpr *makeCast(Sema &S, CastKind How, Expr *Operand, QualType To);
UnaryExpr *makeUnary(Sema &S, UnaryOp Op, Expr *Operand, QualType T,
                     SourceLoc Loc);
BinaryExpr *makeBinary(Sema &S, BinaryOp Op, Expr *LHS, Expr *RHS, QualType T,
                       SourceLoc Loc);
Expr *makeAddressOf(Sema &S, Expr *Object);
/// The object that a pointer or reference rvalue refers to.
Expr *makeDeref(Sema &S, Expr *Pointer, SourceLoc Loc);

/// The qualifiers of T, or of its elements if it is an array.
unsigned getObjectQualifiers(QualType T);
/// The type of the value that an object of type T holds.
QualType getValueType(QualType T);
/// Whether two types are the same integer type, but perhaps for its sign.
bool differOnlyInSign(QualType A, QualType B);
/// Whether the rvalue E converts to To with nothing to say about it.
bool convertsCleanly(Sema &S, const Expr &E, QualType To);
/// The bit-field whose width decides how E promotes; else null.
const FieldDecl *getSourceBitField(const Expr *E);
/// Old code allocates past a last member, whatever its declared size. Whether
/// `-fstrict-flex-arrays` allows that of Field.
bool mayGoOnPastEnd(const ASTContext &AST, const FieldDecl &Field);
/// Reports it if the lvalue E is part of a `register` variable.
bool checkNotRegister(Sema &S, const Expr &E);
/// Reports it unless E is a modifiable lvalue (C17 6.3.2.1p1).
bool checkModifiable(Sema &S, const Expr &E, SourceLoc Loc);
/// Reports it unless arithmetic can step over what Pointer points to.
bool checkPointerArithmetic(Sema &S, QualType Pointer, SourceLoc Loc);
/// Outside C, makes Result an lvalue for the same object as its Operand.
void inheritLValue(Sema &S, Expr &Result, const Expr &Operand);

/// As discardValue, where the program says that it means to drop the value.
Expr *evaluateForEffects(Sema &S, Expr *E);

/// C17 6.3.1.8: the type in which two promoted arithmetic types meet.
QualType getCommonArithmeticType(ASTContext &AST, QualType A, QualType B);
/// Converts two arithmetic rvalues to their common type, which it returns.
QualType convertArithmeticOperands(Sema &S, Expr *&LHS, Expr *&RHS);
/// Brings two rvalues, at least one a vector, to one vector type and returns
/// it; null if there is none.
QualType convertVectorOperands(Sema &S, Expr *&LHS, Expr *&RHS);
QualType convertVectorShiftOperands(Sema &S, Expr *&LHS, Expr *&RHS);
/// The vector of signed integers that comparing two of type Vector gives.
QualType getVectorComparisonType(ASTContext &AST, QualType Vector);
/// Whether one is a vector, and both have the same number of bytes to reuse.
bool canReinterpretVector(const ASTContext &AST, QualType A, QualType B);

/// Converts the rvalue operands of Op, and returns the type of its result: null
/// if Op takes no such operands, the error type if a mistake has been reported.
QualType checkComparison(Sema &S, BinaryOp Op, Expr *&LHS, Expr *&RHS,
                         SourceLoc Loc);

/// Whether Derived is a user type with Base among its supertypes.
bool isSubtypeOf(QualType Derived, QualType Base);
/// Converts a pointer to the pointer type To, whose pointee is a supertype or a
/// subtype of its own, by running one cast macro for each level.
Expr *castAlongSubtypes(Sema &S, Expr *Pointer, QualType To);
/// If one of two pointers points to a subtype of what the other does, casts it
/// up. False if that failed, and was reported.
bool castToCommonSupertype(Sema &S, Expr *&A, Expr *&B);
/// The part of Object that has the supertype Base, as an lvalue.
Expr *getSupertypePart(Sema &S, Expr *Object, QualType Base);
/// The value that makes a reference of type To refer to E.
Expr *bindReference(Sema &S, Expr *E, QualType To, ConversionContext Why);
/// If E has a reference type, the lvalue that it refers to; else E.
Expr *followReference(Sema &S, Expr *E);

} // namespace zl

#endif // ZL_LIB_SEMA_OPERANDS_H
