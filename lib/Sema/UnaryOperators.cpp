// The unary operators (C17 6.5.2.4, 6.5.3), with GNU's `__real__` and
// `__imag__`.

#include "ExprWarnings.h"
#include "Operands.h"
#include "zl/Sema/Builtins.h"
#include "zl/Sema/Expressions.h"

using namespace zl;

constexpr Error<StringRef, QualType> InvalidOperand{
    "invalid-unary-operand", "unary '{0}' cannot take an operand of type {1}"};
constexpr Error<QualType> AddressOfRValue{
    "address-of-rvalue", "cannot take the address of an rvalue of type {0}"};
constexpr Error<StringRef> NotAddressable{"not-addressable",
                                          "cannot take the address of {0}"};
constexpr Error<QualType> DerefOfNonPointer{
    "deref-of-non-pointer", "cannot dereference {0}, which is not a pointer"};

static Expr *rejectOperand(Sema &S, UnaryOp Op, const Expr &Operand,
                           SourceLoc Loc) {
  if (!isBroken(&Operand))
    S.Diags.report(Loc, InvalidOperand, getSpelling(Op), Operand.ExprType)
        .highlight(Operand.getRange());
  return S.AST.createErrorExpr(Loc);
}

static Expr *buildArithmetic(Sema &S, UnaryOp Op, Expr *Operand,
                             SourceLoc Loc) {
  Operand = promoteInteger(S, Operand);
  QualType T = Operand->ExprType;
  QualType Element = T->isVector() ? T->getElement() : T;
  if (!Element->isArithmetic() ||
      (Op == UnaryOp::BitNot && Element->isFloating()))
    return rejectOperand(S, Op, *Operand, Loc);
  return makeUnary(S, Op, Operand, T, Loc);
}

static Expr *buildLogicalNot(Sema &S, Expr *Operand, SourceLoc Loc) {
  Operand = convertToRValue(S, Operand);
  if (!Operand->ExprType->isScalar())
    return rejectOperand(S, UnaryOp::LogicalNot, *Operand, Loc);
  warnOfAddressAsCondition(S, *Operand);
  return makeUnary(S, UnaryOp::LogicalNot, Operand, S.AST.IntTy, Loc);
}

static Expr *buildAddressOf(Sema &S, Expr *Operand, SourceLoc Loc) {
  if (!Operand->IsLValue)
    return reject(S, Loc, AddressOfRValue, Operand->ExprType);
  if (!isAddressable(*Operand))
    return reject(S, Loc, NotAddressable,
                  isa<MemberExpr>(Operand) ? "a bit-field"
                                           : "a vector element");
  if (!checkNotRegister(S, *Operand) || !checkHasAddress(S, *Operand))
    return S.AST.createErrorExpr(Loc);
  return makeUnary(S, UnaryOp::AddressOf, Operand,
                   S.AST.getPointerType(Operand->ExprType), Loc);
}

static Expr *buildDeref(Sema &S, Expr *Operand, SourceLoc Loc) {
  Operand = convertToRValue(S, Operand);
  if (isBroken(Operand))
    return Operand;
  if (!Operand->ExprType->isPointer())
    return reject(S, Loc, DerefOfNonPointer, Operand->ExprType);
  return makeDeref(S, Operand, Loc);
}

static Expr *buildIncrement(Sema &S, UnaryOp Op, Expr *Operand, SourceLoc Loc) {
  QualType T = getValueType(Operand->ExprType);
  if (!T->isArithmetic() && !T->isPointer())
    return rejectOperand(S, Op, *Operand, Loc);
  if (!checkModifiable(S, *Operand, Loc) ||
      (T->isPointer() && !checkPointerArithmetic(S, T, Loc)))
    return S.AST.createErrorExpr(Loc);

  Expr *Result = makeUnary(S, Op, Operand, T, Loc);
  if (Op == UnaryOp::PreIncrement || Op == UnaryOp::PreDecrement)
    inheritLValue(S, *Result, *Operand);
  return Result;
}

static Expr *buildComplexPart(Sema &S, UnaryOp Op, Expr *Operand,
                              SourceLoc Loc) {
  if (Operand->ExprType->isAtomic())
    Operand = convertToRValue(S, Operand);
  QualType T = Operand->ExprType;
  if (T->isComplex()) {
    Expr *Part = makeUnary(
        S, Op, Operand,
        S.AST.getQualifiedType(T->getElement(), T.getQualifiers()), Loc);
    Part->IsLValue = Operand->IsLValue;
    return Part;
  }
  if (!T->isReal())
    return rejectOperand(S, Op, *Operand, Loc);
  if (Op == UnaryOp::Real)
    return Operand;
  T = getValueType(T);
  return makeBinary(S, BinaryOp::Comma, evaluateForEffects(S, Operand),
                    S.AST.createExpr<ZeroExpr>(T, Loc), T, Loc);
}

static Expr *buildImaginary(Sema &S, Expr *Operand, SourceLoc Loc) {
  Operand = convertToRValue(S, Operand);
  if (!Operand->ExprType->isReal())
    return rejectOperand(S, UnaryOp::Imaginary, *Operand, Loc);
  return makeUnary(S, UnaryOp::Imaginary, Operand,
                   S.AST.getComplexType(Operand->ExprType), Loc);
}

Expr *zl::buildUnary(Sema &S, UnaryOp Op, Expr *Operand, SourceLoc Loc) {
  if (isBroken(Operand))
    return Operand;
  switch (Op) {
  case UnaryOp::Plus:
  case UnaryOp::Minus:
  case UnaryOp::BitNot:
    return buildArithmetic(S, Op, Operand, Loc);
  case UnaryOp::LogicalNot:
    return buildLogicalNot(S, Operand, Loc);
  case UnaryOp::AddressOf:
    return buildAddressOf(S, Operand, Loc);
  case UnaryOp::Deref:
    return buildDeref(S, Operand, Loc);
  case UnaryOp::PreIncrement:
  case UnaryOp::PreDecrement:
  case UnaryOp::PostIncrement:
  case UnaryOp::PostDecrement:
    return buildIncrement(S, Op, Operand, Loc);
  case UnaryOp::Real:
  case UnaryOp::Imag:
    return buildComplexPart(S, Op, Operand, Loc);
  case UnaryOp::Imaginary:
    return buildImaginary(S, Operand, Loc);
  }
  llvm_unreachable("unknown unary operator");
}
