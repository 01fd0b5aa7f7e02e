// The binary operators and assignments (C17 6.5.5 to 6.5.17). Comparisons are
// in Comparisons.cpp.

#include "ExprWarnings.h"
#include "Operands.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Lifetimes.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<StringRef, StringRef, QualType, QualType> InvalidOperands{
    "invalid-operands", "invalid operands to '{0}{1}': {2} and {3}"};
constexpr Error<QualType, QualType> UnrelatedDifference{
    "unrelated-pointer-difference",
    "cannot subtract {1} from {0}: they point to incompatible types"};

static bool needsIntegers(BinaryOp Op) {
  return Op != BinaryOp::Mul && Op != BinaryOp::Div && Op != BinaryOp::Add &&
         Op != BinaryOp::Sub;
}

static QualType checkShift(Sema &S, Expr *&LHS, Expr *&RHS) {
  if (LHS->ExprType->isVector() || RHS->ExprType->isVector())
    return convertVectorShiftOperands(S, LHS, RHS);
  if (!LHS->ExprType->isInteger() || !RHS->ExprType->isInteger())
    return {};
  LHS = promoteInteger(S, LHS);
  RHS = promoteInteger(S, RHS);
  return LHS->ExprType;
}

static QualType checkPointerDifference(Sema &S, Expr *LHS, Expr *&RHS,
                                       SourceLoc Loc) {
  QualType Left = LHS->ExprType;
  QualType Right = RHS->ExprType;
  if (!areCompatible(S.AST, S.AST.getUnqualifiedType(Left->getPointee()),
                     S.AST.getUnqualifiedType(Right->getPointee()))) {
    S.Diags.report(Loc, UnrelatedDifference, Left, Right)
        .highlight(LHS->getRange())
        .highlight(RHS->getRange());
    return S.AST.ErrorTy;
  }
  if (!checkPointerArithmetic(S, Left, Loc))
    return S.AST.ErrorTy;
  RHS = convertScalar(S, RHS, Left);
  return S.AST.PtrDiffTy;
}

// C17 6.5.6p2-3.
static QualType checkPointerOperands(Sema &S, BinaryOp Op, Expr *&LHS,
                                     Expr *&RHS, SourceLoc Loc) {
  bool LeftIsPointer = LHS->ExprType->isPointer();
  if (Op != BinaryOp::Add && (Op != BinaryOp::Sub || !LeftIsPointer))
    return {};
  if (Op == BinaryOp::Sub && RHS->ExprType->isPointer())
    return checkPointerDifference(S, LHS, RHS, Loc);

  QualType Pointer = (LeftIsPointer ? LHS : RHS)->ExprType;
  Expr *&Offset = LeftIsPointer ? RHS : LHS;
  if (!Offset->ExprType->isInteger())
    return {};
  Offset = promoteInteger(S, Offset);
  return checkPointerArithmetic(S, Pointer, Loc) ? Pointer : S.AST.ErrorTy;
}

/// C17 6.3.1.8p1: a real floating operand stays real beside a complex one, so
/// no infinity meets a made-up zero imaginary part.
static QualType convertMixedComplex(Sema &S, Expr *&Complex, Expr *&Real) {
  QualType T =
      getCommonArithmeticType(S.AST, Complex->ExprType, Real->ExprType);
  Complex = convertScalar(S, Complex, T);
  Real = convertScalar(S, Real, T->getElement());
  return T;
}

/// Converts the rvalue operands of an arithmetic or bitwise Op, and returns the
/// type of its result, as checkComparison does.
static QualType checkArithmetic(Sema &S, BinaryOp Op, Expr *&LHS, Expr *&RHS,
                                SourceLoc Loc) {
  QualType Left = LHS->ExprType;
  QualType Right = RHS->ExprType;
  if (Op == BinaryOp::Shl || Op == BinaryOp::Shr)
    return checkShift(S, LHS, RHS);
  if (Left->isInteger() && Right->isInteger())
    return convertArithmeticOperands(S, LHS, RHS);
  if (Left->isPointer() || Right->isPointer())
    return checkPointerOperands(S, Op, LHS, RHS, Loc);

  if (Left->isVector() || Right->isVector()) {
    auto HoldsFloats = [](QualType T) {
      return (T->isVector() ? T->getElement() : T)->isFloating();
    };
    if (needsIntegers(Op) && (HoldsFloats(Left) || HoldsFloats(Right)))
      return {};
    return convertVectorOperands(S, LHS, RHS);
  }

  if (needsIntegers(Op) || !Left->isArithmetic() || !Right->isArithmetic())
    return {};
  if (Left->isComplex() && Right->isFloating())
    return convertMixedComplex(S, LHS, RHS);
  if (Left->isFloating() && Right->isComplex())
    return convertMixedComplex(S, RHS, LHS);
  return convertArithmeticOperands(S, LHS, RHS);
}

static QualType checkOperands(Sema &S, BinaryOp Op, Expr *&LHS, Expr *&RHS,
                              SourceLoc Loc) {
  if (isComparison(Op))
    return checkComparison(S, Op, LHS, RHS, Loc);
  if (Op != BinaryOp::LogicalAnd && Op != BinaryOp::LogicalOr)
    return checkArithmetic(S, Op, LHS, RHS, Loc);
  bool AreScalars = LHS->ExprType->isScalar() && RHS->ExprType->isScalar();
  return AreScalars ? S.AST.IntTy : QualType();
}

static Expr *rejectOperands(Sema &S, BinaryOp Op, bool Assigns, const Expr &LHS,
                            const Expr &RHS, SourceLoc Loc) {
  S.Diags
      .report(Loc, InvalidOperands, getSpelling(Op), Assigns ? "=" : "",
              LHS.ExprType, RHS.ExprType)
      .highlight(LHS.getRange())
      .highlight(RHS.getRange());
  return S.AST.createErrorExpr(Loc);
}

static Expr *buildAssign(Sema &S, Expr *LHS, Expr *RHS, SourceLoc Loc) {
  for (SpecialMember Member :
       {SpecialMember::Assign, SpecialMember::CopyConstructor,
        SpecialMember::Destructor})
    if (needsSpecialMember(S, LHS->ExprType, Member))
      return buildObjectAssignment(S, LHS, RHS, Loc);
  if (!checkModifiable(S, *LHS, Loc))
    return S.AST.createErrorExpr(Loc);
  warnOfArrayBounds(S, *LHS);
  QualType T = getValueType(LHS->ExprType);
  RHS = convertImplicitly(S, RHS, T, ConversionContext::Assign);
  if (isBroken(RHS))
    return RHS;
  Expr *Result = makeBinary(S, BinaryOp::Assign, LHS, RHS, T, Loc);
  inheritLValue(S, *Result, *LHS);
  return Result;
}

static Expr *buildComma(Sema &S, Expr *LHS, Expr *RHS, SourceLoc Loc) {
  LHS = discardValue(S, LHS);
  if (S.isC(Loc) || !RHS->IsLValue || !isAddressable(*RHS))
    RHS = convertToRValue(S, RHS);
  if (isBroken(LHS) || isBroken(RHS))
    return S.AST.createErrorExpr(Loc);
  Expr *Result = makeBinary(S, BinaryOp::Comma, LHS, RHS, RHS->ExprType, Loc);
  Result->IsLValue = RHS->IsLValue;
  return Result;
}

Expr *zl::buildBinary(Sema &S, BinaryOp Op, Expr *LHS, Expr *RHS,
                      SourceLoc Loc) {
  if (isBroken(LHS) || isBroken(RHS))
    return S.AST.createErrorExpr(Loc);
  if (Op == BinaryOp::Assign)
    return buildAssign(S, LHS, RHS, Loc);
  if (Op == BinaryOp::Comma)
    return buildComma(S, LHS, RHS, Loc);
  warnOfPrecedence(S, Op, *LHS, *RHS, Loc);

  LHS = convertToRValue(S, LHS);
  RHS = convertToRValue(S, RHS);
  if (isBroken(LHS) || isBroken(RHS))
    return S.AST.createErrorExpr(Loc);
  QualType T = S.AST.IntTy;
  if (LHS->ExprType != T || RHS->ExprType != T)
    T = checkOperands(S, Op, LHS, RHS, Loc);
  if (!T)
    return rejectOperands(S, Op, /*Assigns=*/false, *LHS, *RHS, Loc);
  if (T->isError())
    return S.AST.createErrorExpr(Loc);
  warnOfOperandValues(S, Op, *LHS, *RHS, Loc);
  if (isComparison(Op))
    warnOfComparison(S, *LHS, *RHS, Loc);
  return makeBinary(S, Op, LHS, RHS, T, Loc);
}

Expr *zl::buildCompoundAssign(Sema &S, BinaryOp Op, Expr *LHS, Expr *RHS,
                              SourceLoc Loc) {
  RHS = convertToRValue(S, RHS);
  if (isBroken(LHS) || isBroken(RHS) || !checkModifiable(S, *LHS, Loc))
    return S.AST.createErrorExpr(Loc);

  // C17 6.5.16.2p3: the operands are those of `LHS Op RHS`, whose result must
  // be of the same kind as LHS.
  QualType T = getValueType(LHS->ExprType);
  Expr *OldValue = makeCast(S, CastKind::Load, LHS, T);
  Expr *Operand = RHS;
  QualType Computation = checkArithmetic(S, Op, OldValue, Operand, Loc);
  if (Computation && Computation->isError())
    return S.AST.createErrorExpr(Loc);
  if (!Computation || Computation->isPointer() != T->isPointer() ||
      Computation->isVector() != T->isVector())
    return rejectOperands(S, Op, /*Assigns=*/true, *LHS, *RHS, Loc);
  warnOfOperandValues(S, Op, *OldValue, *Operand, Loc);
  warnOfArrayBounds(S, *LHS);

  auto *Result = S.AST.createExpr<CompoundAssignExpr>(T, Loc);
  Result->Op = Op;
  Result->LHS = LHS;
  Result->RHS = Operand;
  Result->ComputationType = Computation;
  inheritLValue(S, *Result, *LHS);
  return Result;
}
