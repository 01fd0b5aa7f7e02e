// Warnings that go by the values an operand can have: a divisor of zero, a
// shift count out of range, a constant that does not fit, and a comparison that
// cannot mean what it says.

#include "ExprWarnings.h"
#include "Operands.h"
#include "zl/Sema/Constants.h"
#include "llvm/ADT/StringExtras.h"

using namespace zl;
using llvm::APSInt;

constexpr Warning<StringRef> DivisionByZero{
    "division-by-zero", WarningLevel::Default, "{0} by zero is undefined"};
constexpr Warning<> NegativeShift{"shift-count-negative", WarningLevel::Default,
                                  "shift count is negative"};
constexpr Warning<QualType> ShiftTooFar{
    "shift-count-overflow", WarningLevel::Default,
    "shift count is not less than the width of {0}"};
constexpr Warning<QualType, QualType> MixedSigns{
    "sign-compare", WarningLevel::Extra,
    "comparison of integers of different signs: {0} and {1}"};

constexpr Warning<std::string, QualType, std::string> ChangedConstant{
    "constant-conversion", WarningLevel::Default,
    "converting {0} to {1} changes it to {2}"};
constexpr Warning<QualType, std::string> OutOfRangeComparison{
    "tautological-constant-out-of-range-compare", WarningLevel::Default,
    "this comparison always has the same result, since {0} cannot hold {1}"};
constexpr Warning<Name> SelfComparison{
    "tautological-compare", WarningLevel::All, "'{0}' is compared with itself"};
constexpr Warning<> StringComparison{
    "string-compare", WarningLevel::Default,
    "this compares the address of a string literal; use 'strcmp' to compare "
    "its text"};

static void checkDivisor(Sema &S, BinaryOp Op, const Expr &Divisor,
                         SourceLoc Loc) {
  if (foldCondition(S.AST, Divisor) != false)
    return;
  warnIfReached(S, Divisor, [&S, &Divisor, Op, Loc] {
    S.Diags
        .report(Loc, DivisionByZero,
                Op == BinaryOp::Div ? "division" : "remainder")
        .highlight(Divisor.getRange());
  });
}

static void checkShiftCount(Sema &S, QualType Shifted, const Expr &Count,
                            SourceLoc Loc) {
  std::optional<APSInt> Value = foldInteger(S.AST, Count);
  if (!Value || (*Value >= 0 && *Value < Shifted->getAsInteger()->Width))
    return;
  warnIfReached(S, Count,
                [&S, &Count, Shifted, Loc, IsNegative = Value->isNegative()] {
                  (IsNegative ? S.Diags.report(Loc, NegativeShift)
                              : S.Diags.report(Loc, ShiftTooFar, Shifted))
                      .highlight(Count.getRange());
                });
}

namespace {

/// Roughly which values an integer takes. Sums and products are taken not to
/// grow, so that the estimate errs on the side of silence.
struct IntegerRange {
  unsigned Bits = 0;
  bool MayBeNegative = false;
};

} // namespace

static IntegerRange join(IntegerRange A, IntegerRange B) {
  return {std::max(A.Bits, B.Bits), A.MayBeNegative || B.MayBeNegative};
}

static IntegerRange meet(IntegerRange A, IntegerRange B) {
  return {std::min(A.Bits, B.Bits), A.MayBeNegative && B.MayBeNegative};
}

static IntegerRange getTypeRange(QualType T) {
  const IntegerType *Integer = getValueType(T)->getAsInteger();
  return Integer ? IntegerRange{Integer->Width, Integer->IsSigned}
                 : IntegerRange{UINT_MAX, true};
}

static IntegerRange estimateRange(const ASTContext &AST, const Expr &E,
                                  unsigned Depth = 0);

static IntegerRange estimateBinary(const ASTContext &AST, const BinaryExpr &E,
                                   unsigned Depth) {
  if (isComparison(E.Op) || E.Op == BinaryOp::LogicalAnd ||
      E.Op == BinaryOp::LogicalOr)
    return {1, false};
  if (E.Op == BinaryOp::Assign || E.Op == BinaryOp::Comma)
    return estimateRange(AST, *E.RHS, Depth);
  IntegerRange Whole = getTypeRange(E.ExprType);
  if (E.LHS->ExprType->isPointer())
    return Whole;

  IntegerRange Left = estimateRange(AST, *E.LHS, Depth);
  IntegerRange Right = estimateRange(AST, *E.RHS, Depth);
  switch (E.Op) {
  case BinaryOp::BitAnd:
    return meet(Left, Right);
  case BinaryOp::Rem:
    return {std::min(Left.Bits, Right.Bits), Left.MayBeNegative};
  case BinaryOp::Shl: // `1 << n` is a bit, whatever its type.
    return {Whole.Bits, Whole.MayBeNegative && !isa<IntegerExpr>(E.LHS)};
  case BinaryOp::Shr:
  case BinaryOp::Div:
    if (Right.Bits != 0 && Left.Bits != 0 && foldInteger(AST, *E.RHS))
      --Left.Bits;
    return Left;
  default:
    return join(Left, Right);
  }
}

static IntegerRange estimateRange(const ASTContext &AST, const Expr &E,
                                  unsigned Depth) {
  constexpr unsigned MaxDepth = 16;
  if (++Depth > MaxDepth)
    return {};
  if (std::optional<APSInt> Value = foldInteger(AST, E))
    return {Value->isNegative() ? Value->getSignificantBits()
                                : Value->getActiveBits(),
            Value->isNegative()};

  IntegerRange Whole = getTypeRange(E.ExprType);
  if (!E.ExprType->isInteger())
    return Whole;
  if (const FieldDecl *Field = getSourceBitField(&E))
    return {*Field->BitWidth, Whole.MayBeNegative};
  if (const auto *Cast = dyn_cast<CastExpr>(&E); Cast && !Cast->IsExplicit)
    return meet(Whole, estimateRange(AST, *Cast->Operand, Depth));
  if (const auto *Binary = dyn_cast<BinaryExpr>(&E))
    return estimateBinary(AST, *Binary, Depth);
  if (const auto *Choice = dyn_cast<ConditionalExpr>(&E))
    return join(estimateRange(AST, *Choice->Then, Depth),
                estimateRange(AST, *Choice->Else, Depth));
  if (const auto *Unary = dyn_cast<UnaryExpr>(&E); Unary && !E.IsLValue)
    return Unary->Op == UnaryOp::LogicalNot
               ? IntegerRange{1, false}
               : estimateRange(AST, *Unary->Operand, Depth);
  return Whole;
}

/// The operand E before it was converted to its operator's type.
static const Expr &getUnconverted(const Expr &E) {
  const auto *Cast = dyn_cast<CastExpr>(&E);
  bool Converts = Cast && !Cast->IsExplicit && Cast->How == CastKind::Convert;
  return Converts ? getUnconverted(*Cast->Operand) : E;
}

/// Looking through such a chain at each of its links would take quadratic time.
static bool isLongChain(const Expr *E) {
  constexpr unsigned MaxLinks = 16;
  for (unsigned Links = 0; Links != MaxLinks; ++Links) {
    const auto *Binary = dyn_cast<BinaryExpr>(&getUnconverted(*E));
    if (!Binary)
      return false;
    E = Binary->LHS;
  }
  return true;
}

static void checkSigns(Sema &S, BinaryOp Op, const Expr &LHS, const Expr &RHS,
                       SourceLoc Loc) {
  if (LHS.ExprType->isSignedInteger())
    return;
  const Expr &Left = getUnconverted(LHS);
  const Expr &Right = getUnconverted(RHS);
  bool LeftIsSigned = Left.ExprType->isSignedInteger();
  if (LeftIsSigned == Right.ExprType->isSignedInteger() ||
      !S.Diags.isEnabled(MixedSigns, Loc) || isLongChain(&Left) ||
      !estimateRange(S.AST, LeftIsSigned ? Left : Right).MayBeNegative ||
      (foldInteger(S.AST, Right) && foldInteger(S.AST, Left)))
    return;
  // A negative number cannot equal one whose top bit is clear.
  if ((Op == BinaryOp::Equal || Op == BinaryOp::NotEqual) &&
      estimateRange(S.AST, LeftIsSigned ? Right : Left).Bits <
          getTypeRange(LHS.ExprType).Bits)
    return;
  warnIfReached(S, RHS, [&S, &Left, &Right, Loc] {
    S.Diags.report(Loc, MixedSigns, Left.ExprType, Right.ExprType)
        .highlight(Left.getRange())
        .highlight(Right.getRange());
  });
}

void zl::warnOfOperandValues(Sema &S, BinaryOp Op, const Expr &LHS,
                             const Expr &RHS, SourceLoc Loc) {
  if (!RHS.ExprType->isInteger())
    return;
  if (Op == BinaryOp::Div || Op == BinaryOp::Rem)
    checkDivisor(S, Op, RHS, Loc);
  else if (Op == BinaryOp::Shl || Op == BinaryOp::Shr)
    checkShiftCount(S, LHS.ExprType, RHS, Loc);
  else if (isComparison(Op))
    checkSigns(S, Op, LHS, RHS, Loc);
}

/// Only lost bits count: `unsigned char c = -1` and `char c = 0xff` are idioms.
void zl::warnOfChangedConstant(Sema &S, const Expr &Value, QualType To) {
  const IntegerType *Source = Value.ExprType->getAsInteger();
  const IntegerType *Target = Source ? To->getAsInteger() : nullptr;
  if (!Target || Target->Width >= Source->Width || To->isBool() ||
      S.IsUnevaluated)
    return;
  std::optional<APSInt> Before = foldInteger(S.AST, Value);
  if (!Before || Before->isIntN(Target->Width) ||
      Before->isSignedIntN(Target->Width) || isFromAnyMacro(S, Value.Loc))
    return;
  // A mask such as `~0x80` has upper bits that nobody wants.
  if (const auto *Unary = dyn_cast<UnaryExpr>(&Value);
      Unary && Unary->Op == UnaryOp::BitNot)
    return;
  auto Report = [&S, &Value, To, Old = llvm::toString(*Before, 10),
                 New = llvm::toString(Before->trunc(Target->Width), 10,
                                      Target->IsSigned)] {
    S.Diags.report(Value.getRange(), ChangedConstant, Old, To, New);
  };
  if (S.Function)
    warnIfReached(S, Value, Report);
  else
    Report();
}

static void checkComparedRange(Sema &S, const Expr &Variable,
                               const Expr &Constant, SourceLoc Loc) {
  const Expr &Narrow = getUnconverted(Variable);
  const IntegerType *Own = Narrow.ExprType->getAsInteger();
  const IntegerType *Common = Variable.ExprType->getAsInteger();
  if (&Narrow == &Variable || !Own || !Common || Own->Width >= Common->Width ||
      (Own->IsSigned && !Common->IsSigned) || Narrow.ExprType->isEnum())
    return;
  std::optional<APSInt> Value = foldInteger(S.AST, Constant);
  if (!Value ||
      (APSInt::compareValues(
           *Value, APSInt::getMinValue(Own->Width, !Own->IsSigned)) >= 0 &&
       APSInt::compareValues(
           *Value, APSInt::getMaxValue(Own->Width, !Own->IsSigned)) <= 0) ||
      foldInteger(S.AST, Narrow) || isFromAnyMacro(S, Loc))
    return;
  // `n > SIZE_MAX / 2` may matter on another machine.
  if (!isa<IntegerExpr, UnaryExpr>(getUnconverted(Constant)))
    return;
  warnIfReached(
      S, Constant, [&S, &Narrow, Loc, Text = llvm::toString(*Value, 10)] {
        S.Diags.report(Loc, OutOfRangeComparison, Narrow.ExprType, Text)
            .highlight(Narrow.getRange());
      });
}

void zl::warnOfComparison(Sema &S, const Expr &LHS, const Expr &RHS,
                          SourceLoc Loc) {
  if (S.IsUnevaluated)
    return;
  checkComparedRange(S, LHS, RHS, Loc);
  checkComparedRange(S, RHS, LHS, Loc);

  const Expr *Left = ignoreImplicitCasts(&LHS),
             *Right = ignoreImplicitCasts(&RHS);
  if (isa<StringExpr>(Left) || isa<StringExpr>(Right)) {
    if (foldCondition(S.AST, isa<StringExpr>(Left) ? RHS : LHS) != false &&
        !isFromAnyMacro(S, Loc))
      S.Diags.report(Loc, StringComparison);
    return;
  }
  // `x != x` is the test for a NaN.
  const auto *First = dyn_cast<DeclRefExpr>(Left),
             *Second = dyn_cast<DeclRefExpr>(Right);
  if (First && Second && First->Referent == Second->Referent &&
      isa<VarDecl>(First->Referent) &&
      (LHS.ExprType->isInteger() || LHS.ExprType->isPointer()) &&
      !First->ExprType.isVolatile() && !isFromAnyMacro(S, Loc) &&
      !isFromAnyMacro(S, First->Loc) && !isFromAnyMacro(S, Second->Loc))
    S.Diags.report(Loc, SelfComparison, First->Referent->DeclName);
}
