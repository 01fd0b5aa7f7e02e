// Where C asks for a constant (C17 6.6): integer constant expressions, which
// are judged by their form, and static initializers, which only have to fold.

#include "ConstantFolder.h"
#include "Operands.h"
#include "absl/container/flat_hash_map.h"
#include "zl/Sema/Builtins.h"

using namespace zl;
using llvm::APSInt;

constexpr Error<StringRef> NotIntegerConstant{
    "not-integer-constant", "{0} must be an integer constant"};
constexpr Error<StringRef, QualType> NotOfIntegerType{
    "not-integer-constant", "{0} must be an integer constant, not of type {1}"};
constexpr Warning<> FoldedToConstant{
    "gnu-folding-constant", WarningLevel::Pedantic,
    "this is not an integer constant expression; folding it to one is a GNU "
    "extension"};

/// Whether Object is a `constexpr` variable, or a field of one.
static bool isNamedConstant(const Expr *Object) {
  while (const auto *Member = dyn_cast<MemberExpr>(Object))
    Object = Member->Base;
  const auto *Ref = dyn_cast<DeclRefExpr>(Object);
  const auto *Var = Ref ? dyn_cast<VarDecl>(Ref->Referent) : nullptr;
  return Var && Var->IsConstant;
}

/// Whether E is made only of the operands and operators of C17 6.6p6.
static bool hasConstantForm(const ASTContext &AST, const Expr &E) {
  if (!E.ExprType->isInteger() || !AST.getSession().hasStackSpace(E.Loc))
    return false;
  auto Check = [&](const Expr *Part) { return hasConstantForm(AST, *Part); };
  if (E.IsLValue)
    return isNamedConstant(&E);

  switch (E.Kind) {
  case StmtKind::IntegerExpr:
  case StmtKind::DeclRefExpr:
  case StmtKind::OpaqueExpr:
    return true;
  case StmtKind::BuiltinCallExpr:
    return foldBuiltinCall(AST, cast<BuiltinCallExpr>(E)).has_value();
  case StmtKind::UnaryExpr:
    return Check(cast<UnaryExpr>(E).Operand);
  case StmtKind::BinaryExpr:
    return Check(cast<BinaryExpr>(E).RHS) && Check(cast<BinaryExpr>(E).LHS);
  case StmtKind::CastExpr: {
    const auto &Cast = cast<CastExpr>(E);
    return (Cast.IsExplicit && isa<FloatingExpr>(Cast.Operand)) ||
           Check(Cast.Operand);
  }
  case StmtKind::ConditionalExpr: {
    const auto &Choice = cast<ConditionalExpr>(E);
    // GNU: after `__builtin_constant_p(x) ?`, it is enough that the rest folds.
    if (isa<BuiltinCallExpr>(Choice.Condition))
      return foldInteger(AST, E).has_value();
    return Check(Choice.Condition) && Check(Choice.Then) && Check(Choice.Else);
  }
  case StmtKind::LetExpr:
    return Check(cast<LetExpr>(E).Value) && Check(cast<LetExpr>(E).Body);
  default:
    return false;
  }
}

bool zl::isIntegerConstantExpr(const ASTContext &AST, const Expr &E) {
  if (isa<IntegerExpr>(E))
    return true;
  return hasConstantForm(AST, E) &&
         getIf<APSInt>(ConstantFolder(AST, /*IsStrict=*/true).fold(E));
}

std::optional<APSInt> zl::requireInteger(Sema &S, Expr *E, StringRef What) {
  E = convertToRValue(S, E);
  if (isBroken(E))
    return std::nullopt;
  if (!E->ExprType->isInteger()) {
    S.Diags.report(E->getRange(), NotOfIntegerType, What, E->ExprType);
    return std::nullopt;
  }
  std::optional<APSInt> Value = foldInteger(S.AST, *E);
  if (!Value)
    S.Diags.report(E->getRange(), NotIntegerConstant, What);
  else if (!isIntegerConstantExpr(S.AST, *E) && S.isC(E->Loc))
    S.Diags.report(E->getRange(), FoldedToConstant);
  return Value;
}

namespace {

class InitializerChecker {
public:
  explicit InitializerChecker(const ASTContext &AST) : AST(AST) {}
  const Expr *findNonConstant(const Expr &Init);

private:
  const Expr *findInList(const InitListExpr &List);
  bool copiesConstant(const Expr &Init);

  const ASTContext &AST;
  /// For each copied initializer, whether it has turned out to be constant.
  absl::flat_hash_map<const Expr *, bool> Copied;
};

} // namespace

const Expr *InitializerChecker::findInList(const InitListExpr &List) {
  if (List.Base)
    if (const Expr *Part = findNonConstant(*List.Base))
      return Part;
  const RecordDecl *Record = List.ExprType->getAsRecord();
  for (const InitListExpr::Element &Element : List.Elements) {
    // No relocation can put an address in a bit-field.
    if (Record && Record->Fields[Element.Index]->isBitField() &&
        !foldInteger(AST, *Element.Value))
      return Element.Value;
    if (const Expr *Part = findNonConstant(*Element.Value))
      return Part;
  }
  return nullptr;
}

bool InitializerChecker::copiesConstant(const Expr &Init) {
  const Expr *Source = getCopiedInitializer(Init);
  if (!Source)
    return false;
  if (auto [It, IsNew] = Copied.try_emplace(Source, false); !IsNew)
    return It->second;
  bool IsConstant = !findNonConstant(*Source);
  Copied[Source] = IsConstant;
  return IsConstant;
}

const Expr *InitializerChecker::findNonConstant(const Expr &Init) {
  if (isa<IntegerExpr, FloatingExpr, StringExpr, ZeroExpr, ErrorExpr>(Init) ||
      !AST.getSession().hasStackSpace(Init.Loc))
    return nullptr;
  if (Init.ExprType->isScalar() || Init.ExprType->isReference())
    return foldScalar(AST, Init) ? nullptr : &Init;
  if (const auto *List = dyn_cast<InitListExpr>(&Init))
    return findInList(*List);
  if (const auto *Cast = dyn_cast<CastExpr>(&Init))
    if (Cast->How == CastKind::ToUnion || Cast->How == CastKind::BitCast ||
        Cast->How == CastKind::Splat)
      return findNonConstant(*Cast->Operand);
  if (const auto *Unary = dyn_cast<UnaryExpr>(&Init);
      Unary && Init.ExprType->isVector() && Unary->Op <= UnaryOp::BitNot)
    return findNonConstant(*Unary->Operand);
  if (const auto *Binary = dyn_cast<BinaryExpr>(&Init);
      Binary && Init.ExprType->isVector() && Binary->Op <= BinaryOp::BitOr) {
    const Expr *Part = findNonConstant(*Binary->LHS);
    return Part ? Part : findNonConstant(*Binary->RHS);
  }
  if (const auto *Choice = dyn_cast<ConditionalExpr>(&Init))
    if (std::optional<bool> Truth = foldCondition(AST, *Choice->Condition))
      return findNonConstant(*Truth ? *Choice->Then : *Choice->Else);
  return copiesConstant(Init) ? nullptr : &Init;
}

const Expr *zl::findNonConstant(const ASTContext &AST, const Expr &Init) {
  return InitializerChecker(AST).findNonConstant(Init);
}
