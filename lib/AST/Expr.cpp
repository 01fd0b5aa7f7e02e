// Questions about an expression that need only its tree.

#include "zl/AST/Expr.h"
#include "zl/AST/Builtins.h"

using namespace zl;

StringRef zl::getSpelling(UnaryOp Op) {
  static constexpr const char *Spellings[] = {
      "+",  "-",  "~",  "!",        "&",        "*", "++",
      "--", "++", "--", "__real__", "__imag__", "i"};
  static_assert(std::size(Spellings) ==
                static_cast<size_t>(UnaryOp::Imaginary) + 1);
  return Spellings[static_cast<size_t>(Op)];
}

StringRef zl::getSpelling(BinaryOp Op) {
  static constexpr const char *Spellings[] = {
      "*",  "/",  "%",  "+", "-", "<<", ">>", "<",  "<=", ">",
      ">=", "==", "!=", "&", "^", "|",  "&&", "||", "=",  ","};
  static_assert(std::size(Spellings) ==
                static_cast<size_t>(BinaryOp::Comma) + 1);
  return Spellings[static_cast<size_t>(Op)];
}

FunctionDecl *CallExpr::getDirectCallee() const {
  // `f(x)`, `(&f)(x)` and `(*f)(x)` all call f by name.
  for (const Expr *E = Callee;;) {
    if (const auto *Ref = dyn_cast<DeclRefExpr>(E))
      return dyn_cast<FunctionDecl>(Ref->Referent);
    const auto *Cast = dyn_cast<CastExpr>(E);
    const auto *Unary = dyn_cast<UnaryExpr>(E);
    if (Cast && Cast->How == CastKind::Decay)
      E = Cast->Operand;
    else if (Unary &&
             (Unary->Op == UnaryOp::AddressOf || Unary->Op == UnaryOp::Deref))
      E = Unary->Operand;
    else
      return nullptr;
  }
}

const Expr *zl::ignoreImplicitCasts(const Expr *E) {
  while (const auto *Cast = dyn_cast<CastExpr>(E)) {
    if (Cast->IsExplicit)
      break;
    E = Cast->Operand;
  }
  return E;
}

/// The operand whose stored value E yields, as `x` for `x = 1`; else null.
static const Expr *getYieldedOperand(const Expr *E) {
  if (const auto *Cast = dyn_cast<CastExpr>(E))
    return Cast->How == CastKind::Load && !Cast->IsExplicit ? Cast->Operand
                                                            : nullptr;
  if (const auto *Assignment = dyn_cast<CompoundAssignExpr>(E))
    return Assignment->LHS;
  if (const auto *Binary = dyn_cast<BinaryExpr>(E)) {
    if (Binary->Op == BinaryOp::Comma)
      return Binary->RHS;
    return Binary->Op == BinaryOp::Assign ? Binary->LHS : nullptr;
  }
  const auto *Unary = dyn_cast<UnaryExpr>(E);
  if (Unary && (Unary->Op == UnaryOp::PreIncrement ||
                Unary->Op == UnaryOp::PreDecrement))
    return Unary->Operand;
  return nullptr;
}

const FieldDecl *zl::getBitField(const Expr *E) {
  for (; E; E = getYieldedOperand(E))
    if (const auto *Member = dyn_cast<MemberExpr>(E))
      return Member->Field->isBitField() ? Member->Field : nullptr;
  return nullptr;
}

/// Leaves out the effects of its operands.
static bool hasOwnEffect(const Stmt &S) {
  switch (S.Kind) {
  case StmtKind::IntegerExpr:
  case StmtKind::FloatingExpr:
  case StmtKind::StringExpr:
  case StmtKind::ZeroExpr:
  case StmtKind::DeclRefExpr:
  case StmtKind::ConditionalExpr:
  case StmtKind::MemberExpr:
  case StmtKind::SubscriptExpr:
  case StmtKind::InitListExpr:
  case StmtKind::CompoundLiteralExpr:
  case StmtKind::LabelAddressExpr:
  case StmtKind::OpaqueExpr:
  case StmtKind::LetExpr:
  case StmtKind::TemporaryExpr:
    return false;
  case StmtKind::UnaryExpr: {
    UnaryOp Op = cast<UnaryExpr>(S).Op;
    return Op >= UnaryOp::PreIncrement && Op <= UnaryOp::PostDecrement;
  }
  case StmtKind::BinaryExpr:
    return cast<BinaryExpr>(S).Op == BinaryOp::Assign;
  case StmtKind::CastExpr: {
    const auto &Cast = cast<CastExpr>(S);
    if (Cast.How == CastKind::Load)
      return Cast.Operand->ExprType.isVolatile();
    return Cast.IsExplicit && Cast.ExprType->isVariablyModified();
  }
  case StmtKind::BuiltinCallExpr:
    return !isPureBuiltin(cast<BuiltinCallExpr>(S).Builtin);
  case StmtKind::CallExpr: {
    const FunctionDecl *Callee = cast<CallExpr>(S).getDirectCallee();
    return !Callee ||
           !(Callee->getAttributes().Const || Callee->getAttributes().Pure);
  }
  default:
    return true;
  }
}

bool zl::hasSideEffects(const Expr &E) {
  SmallVector<const Stmt *, 16> Pending = {&E};
  while (!Pending.empty()) {
    const Stmt *Next = Pending.pop_back_val();
    if (hasOwnEffect(*Next))
      return true;
    forEachChild(*Next, [&](Stmt &Child) { Pending.push_back(&Child); });
  }
  return false;
}
