// The relational and equality operators (C17 6.5.8, 6.5.9). As in Clang, any
// pointer may be compared with another or with an integer, for a warning.

#include "Operands.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Warning<QualType, QualType> DistinctPointers{
    "compare-distinct-pointer-types", WarningLevel::Default,
    "comparison of distinct pointer types {0} and {1}"};
constexpr Warning<QualType, QualType> PointerWithInteger{
    "pointer-integer-compare", WarningLevel::Default,
    "comparison between a pointer and an integer: {0} and {1}"};

static QualType comparePointers(Sema &S, bool IsEquality, Expr *&LHS,
                                Expr *&RHS, SourceLoc Loc) {
  if (!castToCommonSupertype(S, LHS, RHS))
    return S.AST.ErrorTy;
  QualType Left = LHS->ExprType->getPointee();
  QualType Right = RHS->ExprType->getPointee();
  bool IsGeneric = IsEquality && (Left->isVoid() || Right->isVoid());
  if (Left != Right && !IsGeneric &&
      !areCompatible(S.AST, S.AST.getUnqualifiedType(Left),
                     S.AST.getUnqualifiedType(Right)))
    S.Diags.report(Loc, DistinctPointers, LHS->ExprType, RHS->ExprType)
        .highlight(LHS->getRange())
        .highlight(RHS->getRange());
  RHS = convertScalar(S, RHS, LHS->ExprType);
  return S.AST.IntTy;
}

/// One operand is a pointer, or failing that a `nullptr_t`.
static QualType compareWithPointer(Sema &S, bool IsEquality, Expr *&LHS,
                                   Expr *&RHS, SourceLoc Loc) {
  bool LeftDecides =
      LHS->ExprType->isPointer() ||
      (LHS->ExprType->isNullPtr() && !RHS->ExprType->isPointer());
  QualType Pointer = (LeftDecides ? LHS : RHS)->ExprType;
  Expr *&Other = LeftDecides ? RHS : LHS;
  bool IsNull = isNullPointerConstant(S, *Other);

  if (Pointer->isNullPtr() || Other->ExprType->isNullPtr()) {
    if (!IsEquality || !IsNull)
      return {};
  } else if (!Other->ExprType->isInteger()) {
    return {};
  } else if (!IsNull) {
    S.Diags.report(Loc, PointerWithInteger, LHS->ExprType, RHS->ExprType)
        .highlight(LHS->getRange())
        .highlight(RHS->getRange());
  }
  Other = convertScalar(S, Other, Pointer);
  return S.AST.IntTy;
}

QualType zl::checkComparison(Sema &S, BinaryOp Op, Expr *&LHS, Expr *&RHS,
                             SourceLoc Loc) {
  QualType Left = LHS->ExprType;
  QualType Right = RHS->ExprType;
  bool IsEquality = Op == BinaryOp::Equal || Op == BinaryOp::NotEqual;
  if (Left->isArithmetic() && Right->isArithmetic()) {
    if (!IsEquality && (Left->isComplex() || Right->isComplex()))
      return {};
    convertArithmeticOperands(S, LHS, RHS);
    return S.AST.IntTy;
  }
  if (Left->isPointer() && Right->isPointer())
    return comparePointers(S, IsEquality, LHS, RHS, Loc);
  if (Left->isScalar() && Right->isScalar())
    return compareWithPointer(S, IsEquality, LHS, RHS, Loc);
  if (Left->isVector() || Right->isVector())
    if (QualType Vector = convertVectorOperands(S, LHS, RHS))
      return getVectorComparisonType(S.AST, Vector);
  return {};
}
