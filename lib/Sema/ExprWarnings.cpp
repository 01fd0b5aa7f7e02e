// Warnings that go by how an expression is written: a result that is dropped,
// and operators that group in a surprising way.

#include "ExprWarnings.h"
#include "DeclRules.h"
#include "Operands.h"

using namespace zl;

constexpr Warning<> UnusedValue{"unused-value", WarningLevel::Default,
                                "expression result unused"};
constexpr Warning<> UnusedComparison{"unused-comparison", WarningLevel::Default,
                                     "comparison result unused"};
constexpr Warning<Name> UnusedResult{
    "unused-result", WarningLevel::Default,
    "ignoring the result of '{0}', which is declared to need checking"};
constexpr Warning<> AssignmentAsCondition{
    "parentheses", WarningLevel::Default,
    "assignment used as a condition; put it in parentheses if that is meant"};
constexpr Warning<StringRef, StringRef> ComparisonInBitwise{
    "parentheses", WarningLevel::Default,
    "'{0}' is evaluated before '{1}'; add parentheses to say what is meant"};
constexpr Warning<StringRef, StringRef> AdditionInShift{
    "shift-op-parentheses", WarningLevel::Default, ComparisonInBitwise.Format};
constexpr Warning<StringRef, StringRef> AndInOr{
    "logical-op-parentheses", WarningLevel::All, ComparisonInBitwise.Format};
constexpr Warning<StringRef, StringRef> BitwiseInBitwise{
    "bitwise-op-parentheses", WarningLevel::All, ComparisonInBitwise.Format};

bool zl::isFromAnyMacro(const Sema &S, SourceLoc Loc) {
  const SourceBuffer *Buffer = S.Context.Sources.getBuffer(Loc);
  if (!Buffer || isMacroWritten(Loc))
    return true;
  const OriginMap *Origins = Buffer->getOrigins();
  return Origins &&
         !Origins->getDefineSteps(Loc.Offset - Buffer->getStart().Offset)
              .empty();
}

void zl::warnIfReached(Sema &S, const Expr &Where,
                       std::function<void()> Report) {
  if (S.Function)
    S.Function->PendingWarnings.push_back({&Where, std::move(Report)});
}

static const Expr *findUnusedValue(Sema &S, const Expr &E);

static const Expr *findUnusedInBinary(Sema &S, const BinaryExpr &E) {
  switch (E.Op) {
  case BinaryOp::Assign:
    return nullptr;
  case BinaryOp::Comma:
    // `(f(), 0)` is how a macro hides the value of f.
    return isa<IntegerExpr>(E.RHS) ? nullptr : findUnusedValue(S, *E.RHS);
  case BinaryOp::LogicalAnd:
  case BinaryOp::LogicalOr:
    return findUnusedValue(S, *E.RHS) && findUnusedValue(S, *E.LHS) ? &E
                                                                    : nullptr;
  default:
    return &E;
  }
}

/// The part of the discarded E that was computed for nothing; else null.
static const Expr *findUnusedValue(Sema &S, const Expr &E) {
  if (E.ExprType->isVoid() || E.ExprType.isVolatile() ||
      !S.Context.hasStackSpace(E.Loc))
    return nullptr;
  switch (E.Kind) {
  case StmtKind::IntegerExpr:
  case StmtKind::FloatingExpr:
  case StmtKind::StringExpr:
  case StmtKind::DeclRefExpr:
  case StmtKind::MemberExpr:
  case StmtKind::SubscriptExpr:
    return &E;
  case StmtKind::UnaryExpr: {
    const auto &Unary = cast<UnaryExpr>(E);
    if (Unary.Operand->ExprType->isReference())
      return findUnusedValue(S, *Unary.Operand);
    bool Updates =
        Unary.Op >= UnaryOp::PreIncrement && Unary.Op <= UnaryOp::PostDecrement;
    return Updates ? nullptr : &E;
  }
  case StmtKind::BinaryExpr:
    return findUnusedInBinary(S, cast<BinaryExpr>(E));
  case StmtKind::ConditionalExpr: {
    const auto &Choice = cast<ConditionalExpr>(E);
    return findUnusedValue(S, *Choice.Then) ? findUnusedValue(S, *Choice.Else)
                                            : nullptr;
  }
  case StmtKind::CastExpr: {
    const auto &Cast = cast<CastExpr>(E);
    return Cast.IsExplicit ? &E : findUnusedValue(S, *Cast.Operand);
  }
  case StmtKind::CallExpr: {
    const FunctionDecl *Callee = cast<CallExpr>(E).getDirectCallee();
    if (!Callee)
      return nullptr;
    const DeclAttributes &Traits = Callee->getAttributes();
    return Traits.WarnUnusedResult || Traits.Pure || Traits.Const ? &E
                                                                  : nullptr;
  }
  default:
    return nullptr;
  }
}

void zl::warnOfUnusedValue(Sema &S, const Expr &Discarded) {
  const Expr *Unused = findUnusedValue(S, Discarded);
  if (!Unused || S.IsUnevaluated)
    return;
  if (const auto *Call = dyn_cast<CallExpr>(Unused)) {
    const FunctionDecl &Callee = *Call->getDirectCallee();
    if (Callee.getAttributes().WarnUnusedResult) {
      S.Diags.report(Call->getRange(), UnusedResult, Callee.DeclName);
      return;
    }
  }
  // A macro that gives a value may well be called for its effects.
  if (isFromAnyMacro(S, Discarded.Loc) || isFromAnyMacro(S, Unused->Loc))
    return;
  const auto *Binary = dyn_cast<BinaryExpr>(Unused);
  bool Compares =
      Binary && isComparison(Binary->Op) && !Binary->IsParenthesized;
  warnIfReached(S, Discarded, [&S, Unused, Compares] {
    S.Diags.report(Unused->Loc, Compares ? UnusedComparison : UnusedValue)
        .highlight(Unused->getRange());
  });
}

/// E, if it is a binary operator that the user wrote without parentheses.
static const BinaryExpr *getBareBinary(const Expr &E) {
  return E.IsParenthesized || isMacroWritten(E.Loc) ? nullptr
                                                    : dyn_cast<BinaryExpr>(&E);
}

void zl::warnOfAssignmentAsCondition(Sema &S, const Expr &Condition) {
  const BinaryExpr *Binary = getBareBinary(Condition);
  if (Binary && Binary->Op == BinaryOp::Assign)
    S.Diags.report(Binary->Loc, AssignmentAsCondition)
        .highlight(Binary->getRange());
}

static bool isBitwise(BinaryOp Op) {
  return Op >= BinaryOp::BitAnd && Op <= BinaryOp::BitOr;
}

/// The warning for an Inner operator that is a bare operand of Outer; or null.
static const Warning<StringRef, StringRef> *
getPrecedenceWarning(BinaryOp Outer, const BinaryExpr &Inner,
                     const Expr &Sibling) {
  if (isBitwise(Outer) && isComparison(Inner.Op)) {
    // `a < b & c < d` is a `&&` that does not branch.
    const auto *Other = dyn_cast<BinaryExpr>(&Sibling);
    return Other && (isComparison(Other->Op) || isBitwise(Other->Op))
               ? nullptr
               : &ComparisonInBitwise;
  }
  if (isBitwise(Outer) && isBitwise(Inner.Op) && Inner.Op < Outer)
    return &BitwiseInBitwise;
  if ((Outer == BinaryOp::Shl || Outer == BinaryOp::Shr) &&
      (Inner.Op == BinaryOp::Add || Inner.Op == BinaryOp::Sub))
    return &AdditionInShift;
  // In `a || b && "why"`, the grouping makes no difference.
  if (Outer == BinaryOp::LogicalOr && Inner.Op == BinaryOp::LogicalAnd &&
      !isa<StringExpr>(ignoreImplicitCasts(Inner.LHS)) &&
      !isa<StringExpr>(ignoreImplicitCasts(Inner.RHS)))
    return &AndInOr;
  return nullptr;
}

void zl::warnOfPrecedence(Sema &S, BinaryOp Op, const Expr &LHS,
                          const Expr &RHS, SourceLoc Loc) {
  auto Check = [&](const Expr &Operand, const Expr &Sibling) {
    const BinaryExpr *Inner = getBareBinary(Operand);
    const auto *Kind =
        Inner ? getPrecedenceWarning(Op, *Inner, Sibling) : nullptr;
    if (Kind && S.Diags.isEnabled(*Kind, Loc) && !isFromAnyMacro(S, Loc))
      S.Diags.report(Inner->Loc, *Kind, getSpelling(Inner->Op), getSpelling(Op))
          .highlight(Inner->getRange());
  };
  Check(LHS, RHS);
  Check(RHS, LHS);
}
