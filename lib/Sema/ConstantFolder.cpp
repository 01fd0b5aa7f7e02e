// The walk over operators. Reading an object is in ConstantObjects.cpp.

#include "ConstantFolder.h"
#include "zl/Sema/Builtins.h"

using namespace zl;
using llvm::APSInt;

std::optional<bool> ConstantFolder::foldTruth(const Expr &E) {
  Folded Value = fold(E);
  return Value ? getTruth(*Value) : std::nullopt;
}

/// Whether E, whose value is not needed, is constant all the same.
bool ConstantFolder::foldIgnored(const Expr &E) {
  const Expr *Value = &E;
  for (const CastExpr *Cast = nullptr;
       (Cast = dyn_cast<CastExpr>(Value)) && Cast->How == CastKind::ToVoid;)
    Value = Cast->Operand;
  return fold(*Value).has_value();
}

Folded ConstantFolder::foldUnary(const UnaryExpr &E) {
  if (E.Op == UnaryOp::AddressOf)
    return foldAddress(*E.Operand);
  Folded Operand = fold(*E.Operand);
  return Operand ? applyUnary(E.Op, *Operand, E.ExprType) : Folded();
}

Folded ConstantFolder::foldBinary(const BinaryExpr &E) {
  if (E.Op == BinaryOp::Assign)
    return std::nullopt;
  if (E.Op == BinaryOp::LogicalAnd || E.Op == BinaryOp::LogicalOr) {
    std::optional<bool> Truth = foldTruth(*E.LHS);
    if (Truth == (E.Op == BinaryOp::LogicalAnd))
      Truth = foldTruth(*E.RHS);
    return Truth ? makeInteger(E.ExprType, *Truth) : Folded();
  }

  // Long chains nest to the left, so the right side fails soonest.
  Folded RHS = fold(*E.RHS);
  if (!RHS)
    return std::nullopt;
  if (E.Op == BinaryOp::Comma)
    return !IsStrict && foldIgnored(*E.LHS) ? RHS : Folded();
  Folded LHS = fold(*E.LHS);
  return LHS ? applyBinary(AST, E, *LHS, *RHS) : Folded();
}

Folded ConstantFolder::foldCast(const CastExpr &E) {
  switch (E.How) {
  case CastKind::Load:
    return foldLoad(*E.Operand);
  case CastKind::Decay:
    return foldAddress(*E.Operand);
  case CastKind::Convert:
  case CastKind::Retype: {
    // The length in `(int (*)[n++])p` is evaluated by the cast.
    if (E.IsExplicit && E.ExprType->isVariablyModified())
      return std::nullopt;
    Folded Operand = fold(*E.Operand);
    return Operand ? convertValue(*Operand, E.ExprType) : Folded();
  }
  default:
    return std::nullopt;
  }
}

Folded ConstantFolder::foldLet(const LetExpr &E) {
  Folded Value = fold(*E.Value);
  if (!Value)
    return std::nullopt;
  Known[E.Bound] = std::move(Value);
  return fold(*E.Body);
}

Folded ConstantFolder::fold(const Expr &E) {
  if (E.IsLValue || !(E.ExprType->isScalar() || E.ExprType->isReference()) ||
      !AST.getSession().hasStackSpace(E.Loc))
    return std::nullopt;

  switch (E.Kind) {
  case StmtKind::IntegerExpr:
    return makeInteger(E.ExprType, cast<IntegerExpr>(E).Value);
  case StmtKind::FloatingExpr:
    return cast<FloatingExpr>(E).Value;
  case StmtKind::ZeroExpr:
    return getZeroValue(E.ExprType);
  case StmtKind::DeclRefExpr:
    return convertValue(
        cast<EnumeratorDecl>(cast<DeclRefExpr>(E).Referent)->Value, E.ExprType);
  case StmtKind::LabelAddressExpr:
    return ConstantAddress{&E};
  case StmtKind::UnaryExpr:
    return foldUnary(cast<UnaryExpr>(E));
  case StmtKind::BinaryExpr:
    return foldBinary(cast<BinaryExpr>(E));
  case StmtKind::CastExpr:
    return foldCast(cast<CastExpr>(E));
  case StmtKind::ConditionalExpr: {
    const auto &Choice = cast<ConditionalExpr>(E);
    std::optional<bool> Truth = foldTruth(*Choice.Condition);
    return Truth ? fold(*Truth ? *Choice.Then : *Choice.Else) : Folded();
  }
  case StmtKind::BuiltinCallExpr:
    return foldBuiltinCall(AST, cast<BuiltinCallExpr>(E));
  case StmtKind::InitListExpr:
    return foldComplexList(cast<InitListExpr>(E));
  case StmtKind::StatementExpr: {
    const auto &Block = cast<StatementExpr>(E);
    return Block.Body->Body.empty() && Block.Result ? fold(*Block.Result)
                                                    : Folded();
  }
  case StmtKind::LetExpr:
    return foldLet(cast<LetExpr>(E));
  case StmtKind::OpaqueExpr: {
    auto It = Known.find(&E);
    return It == Known.end() ? Folded() : It->second;
  }
  default:
    return std::nullopt;
  }
}

/// `_Complex double z = {1.0, 2.0}`.
Folded ConstantFolder::foldComplexList(const InitListExpr &List) {
  if (!List.ExprType->isComplex() || List.Base)
    return std::nullopt;
  auto FoldPart = [&](uint64_t Index) {
    const Expr *Part = findElement(List, Index);
    return Part ? fold(*Part) : getZeroValue(List.ExprType->getElement());
  };
  Folded Real = FoldPart(0);
  Folded Imag = FoldPart(1);
  if (!Real || !Imag || getIf<ConstantAddress>(Real) ||
      getIf<ConstantAddress>(Imag))
    return std::nullopt;
  return makeComplex(*Real, *Imag);
}

/// Whether the linker can give an address to what Base designates.
static bool hasStaticAddress(const Expr &Base) {
  if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(&Base))
    return Literal->IsStatic;
  const auto *Ref = dyn_cast<DeclRefExpr>(&Base);
  const auto *Var = Ref ? dyn_cast<VarDecl>(Ref->Referent) : nullptr;
  return !Var || Var->Storage == StorageDuration::Static;
}

std::optional<ConstantValue> zl::foldScalar(const ASTContext &AST,
                                            const Expr &E) {
  Folded Value = ConstantFolder(AST).fold(E);
  const auto *Address = getIf<ConstantAddress>(Value);
  if (Address && Address->Base && !hasStaticAddress(*Address->Base))
    return std::nullopt;
  return Value;
}

std::optional<APSInt> zl::foldInteger(const ASTContext &AST, const Expr &E) {
  Folded Value = ConstantFolder(AST).fold(E);
  if (const auto *Integer = getIf<APSInt>(Value))
    return *Integer;
  return std::nullopt;
}

std::optional<bool> zl::foldCondition(const ASTContext &AST, const Expr &E) {
  Folded Value = ConstantFolder(AST).fold(E);
  return Value ? getTruth(*Value) : std::nullopt;
}
