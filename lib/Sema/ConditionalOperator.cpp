// `a ? b : c` (C17 6.5.15), and GNU's `a ?: c`, which evaluates `a` once.

#include "Operands.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Extensions.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<QualType, QualType> IncompatibleArms{
    "incompatible-arms",
    "the arms of '?:' have incompatible types {0} and {1}"};
constexpr Warning<QualType, QualType> PointerMismatch{
    "pointer-type-mismatch", WarningLevel::Default,
    "the arms of '?:' have different pointer types {0} and {1}"};
constexpr Warning<QualType, QualType> PointerAndInteger{
    "conditional-type-mismatch", WarningLevel::Default,
    "the arms of '?:' mix a pointer and an integer: {0} and {1}"};

// C17 6.5.15p6: the result points to the qualifiers of both.
static QualType mergePointers(Sema &S, QualType A, QualType B, SourceLoc Loc) {
  QualType ObjectA = A->getPointee();
  QualType ObjectB = B->getPointee();
  QualType Pointee = S.AST.VoidTy;
  if (!ObjectA->isVoid() && !ObjectB->isVoid()) {
    if (QualType Composite =
            getCompositeType(S.AST, S.AST.getUnqualifiedType(ObjectA),
                             S.AST.getUnqualifiedType(ObjectB)))
      Pointee = Composite;
    else
      S.Diags.report(Loc, PointerMismatch, A, B);
  }
  return S.AST.getPointerType(S.AST.getQualifiedType(
      Pointee, getObjectQualifiers(ObjectA) | getObjectQualifiers(ObjectB)));
}

/// For two scalars that are not both arithmetic; null if they do not mix.
static QualType getCommonPointerType(Sema &S, const Expr &Then,
                                     const Expr &Else, SourceLoc Loc) {
  QualType A = Then.ExprType;
  QualType B = Else.ExprType;
  if (A->isPointer() && isNullPointerConstant(S, Else))
    return A;
  if (B->isPointer() && isNullPointerConstant(S, Then))
    return B;
  if (A->isPointer() && B->isPointer())
    return mergePointers(S, A, B, Loc);
  if (A->isNullPtr() || B->isNullPtr() || (!A->isInteger() && !B->isInteger()))
    return {};
  S.Diags.report(Loc, PointerAndInteger, A, B);
  return A->isPointer() ? A : B;
}

/// Converts the rvalue arms to one type and returns it; null if there is none.
static QualType convertArms(Sema &S, Expr *&Then, Expr *&Else, SourceLoc Loc) {
  QualType A = Then->ExprType;
  QualType B = Else->ExprType;
  if (A->isArithmetic() && B->isArithmetic())
    return convertArithmeticOperands(S, Then, Else);
  if (isSameType(A, B))
    return A;
  if (A->isVoid() || B->isVoid()) {
    Expr *&Value = A->isVoid() ? Else : Then;
    Value = makeCast(S, CastKind::ToVoid, Value, S.AST.VoidTy);
    return S.AST.VoidTy;
  }
  if (A->isVector() || B->isVector())
    return convertVectorOperands(S, Then, Else);
  if (!A->isScalar() || !B->isScalar())
    return {};

  if (A->isPointer() && B->isPointer() && !castToCommonSupertype(S, Then, Else))
    return S.AST.ErrorTy;
  QualType Pointer = getCommonPointerType(S, *Then, *Else, Loc);
  if (Pointer) {
    Then = convertScalar(S, Then, Pointer);
    Else = convertScalar(S, Else, Pointer);
  }
  return Pointer;
}

/// As in C++, a choice between two objects of one type is itself an object.
/// Returns its type, or null if the arms are anything else.
static QualType getCommonLValueType(Sema &S, const Expr &Then,
                                    const Expr &Else) {
  QualType T = Then.ExprType.getUnqualified();
  if (!Then.IsLValue || !Else.IsLValue || !isAddressable(Then) ||
      !isAddressable(Else) || T->isVoid() || T->isArray() || T->isFunction() ||
      !isSameType(T, Else.ExprType.getUnqualified()))
    return {};
  return S.AST.getQualifiedType(Then.ExprType, Else.ExprType.getQualifiers());
}

static Expr *buildChoice(Sema &S, Expr *Condition, Expr *Then, Expr *Else,
                         SourceLoc Loc) {
  if (isSubtypeOf(Then->ExprType, Else->ExprType))
    Then = getSupertypePart(S, Then, Else->ExprType);
  else if (isSubtypeOf(Else->ExprType, Then->ExprType))
    Else = getSupertypePart(S, Else, Then->ExprType);

  QualType T = S.isC(Loc) ? QualType() : getCommonLValueType(S, *Then, *Else);
  bool IsLValue = static_cast<bool>(T);
  if (!IsLValue) {
    Then = convertToRValue(S, Then);
    Else = convertToRValue(S, Else);
    T = isBroken(Then) || isBroken(Else) ? S.AST.ErrorTy
                                         : convertArms(S, Then, Else, Loc);
  }
  if (!T)
    S.Diags.report(Loc, IncompatibleArms, Then->ExprType, Else->ExprType)
        .highlight(Then->getRange())
        .highlight(Else->getRange());
  if (!T || T->isError())
    return S.AST.createErrorExpr(Loc);

  auto *Choice = S.AST.createExpr<ConditionalExpr>(T, Loc);
  Choice->Condition = Condition;
  Choice->Then = Then;
  Choice->Else = Else;
  Choice->IsLValue = IsLValue;
  return Choice;
}

Expr *zl::buildConditional(Sema &S, Expr *Condition, Expr *Then, Expr *Else,
                           SourceLoc Loc) {
  if (!Then)
    warnOfExtension(S, Extension::OmittedOperand, Loc);
  Condition = convertToCondition(S, Condition);
  if (isBroken(Condition))
    return Condition;
  if (Then)
    return buildChoice(S, Condition, Then, Else, Loc);
  if (isNullPointerConstant(S, *Condition))
    return buildChoice(S, Condition, Condition, Else, Loc);

  Condition = promoteInteger(S, Condition);
  auto *Bound =
      S.AST.createExpr<OpaqueExpr>(Condition->ExprType, Condition->Loc);
  Expr *Choice = buildChoice(S, Bound, Bound, Else, Loc);
  if (isBroken(Choice))
    return Choice;
  auto *Let = S.AST.createExpr<LetExpr>(Choice->ExprType, Loc);
  Let->Bound = Bound;
  Let->Value = Condition;
  Let->Body = Choice;
  return Let;
}
