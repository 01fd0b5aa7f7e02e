// Names, generic selections, and GNU's statement expressions and label
// addresses (C17 6.5.1).

#include "ExprWarnings.h"
#include "Operands.h"
#include "zl/Sema/Attributes.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Extensions.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<Name> NotAValue{"not-a-value", "'{0}' does not name a value"};
constexpr Error<> RepeatedDefault{"repeated-generic-default",
                                  "generic selection has a second 'default'"};
constexpr Error<QualType> InvalidAssociation{
    "invalid-generic-association",
    "a generic association needs a complete type that is not variably "
    "modified, unlike {0}"};
constexpr Error<QualType, QualType> RepeatedAssociation{
    "repeated-generic-association",
    "type {0} in a generic association is compatible with the earlier {1}"};
constexpr Error<QualType> NoAssociation{
    "no-generic-association", "no generic association matches type {0}"};
constexpr Error<StringRef> OutsideFunction{
    "expression-outside-function", "{0} is allowed only inside a function"};
constexpr Note<> EarlierAssociation{"the earlier one is here"};

Expr *zl::buildDeclRef(Sema &S, Decl &D, SourceLoc Loc) {
  D.IsReferenced = true;
  checkAvailability(S, D, Loc);
  QualType T;
  if (const auto *Value = dyn_cast<ValueDecl>(&D))
    T = Value->DeclType;
  else if (const auto *Enumerator = dyn_cast<EnumeratorDecl>(&D))
    T = Enumerator->DeclType;
  else if (D.Kind != DeclKind::Error)
    return reject(S, Loc, NotAValue, D.DeclName);
  if (!T || T->isError())
    return S.AST.createErrorExpr(Loc);

  auto *Ref = S.AST.createExpr<DeclRefExpr>(T, Loc);
  Ref->Referent = &D;
  Ref->IsLValue = isa<ValueDecl>(D);
  return followReference(S, Ref);
}

/// C17 6.5.1.1p2, for the last of Associations.
static bool checkAssociation(Sema &S,
                             ArrayRef<GenericAssociation> Associations) {
  const GenericAssociation &New = Associations.back();
  if (New.Matches && New.Matches->isError())
    return false;
  if (New.Matches &&
      (New.Matches->isVariablyModified() || !New.Matches->isComplete())) {
    S.Diags.report(New.Loc, InvalidAssociation, New.Matches);
    return false;
  }
  for (const GenericAssociation &Old : Associations.drop_back()) {
    if (!New.Matches && !Old.Matches) {
      S.Diags.report(New.Loc, RepeatedDefault)
          .note(Old.Loc, EarlierAssociation);
      return false;
    }
    if (New.Matches && Old.Matches &&
        areCompatible(S.AST, New.Matches, Old.Matches)) {
      S.Diags.report(New.Loc, RepeatedAssociation, New.Matches, Old.Matches)
          .note(Old.Loc, EarlierAssociation);
      return false;
    }
  }
  return true;
}

Expr *zl::buildGenericSelection(Sema &S, Expr *Controlling,
                                ArrayRef<GenericAssociation> Associations) {
  return buildGenericSelection(
      S, getValueType(S.AST.getDecayedType(Controlling->ExprType)),
      Controlling->getRange(), Associations);
}

Expr *zl::buildGenericSelection(Sema &S, QualType Controlling,
                                SourceRange Where,
                                ArrayRef<GenericAssociation> Associations) {
  if (Controlling->isError())
    return S.AST.createErrorExpr(Where.Begin);
  warnOfExtension(S, Extension::Generic, Where);

  Expr *Chosen = nullptr;
  for (auto [I, Association] : llvm::enumerate(Associations)) {
    if (!checkAssociation(S, Associations.take_front(I + 1)))
      return S.AST.createErrorExpr(Where.Begin);
    if (Association.Matches
            ? areCompatible(S.AST, Controlling, Association.Matches)
            : !Chosen)
      Chosen = Association.Value;
  }
  return Chosen ? Chosen : reject(S, Where, NoAssociation, Controlling);
}

Expr *zl::buildStatementExpr(Sema &S, BlockStmt *Body, Expr *Last,
                             SourceLoc Loc) {
  if (!S.Function && S.isC(Loc))
    return reject(S, Loc, OutsideFunction, "a statement expression");
  if (Last && (S.isC(Loc) || !isAddressable(*Last) || Last->ExprType->isVoid()))
    Last = convertToRValue(S, Last);
  if (Last && isBroken(Last))
    return Last;

  warnOfExtension(S, Extension::StatementExpression, Loc);
  auto *Result = S.AST.createExpr<StatementExpr>(S.AST.VoidTy, Loc);
  Result->ExtendsLocals = !S.isC(Loc);
  Result->Body = Body;
  if (S.Function)
    S.Function->HasProtectedScope = true;
  if (Last && Last->ExprType->isVoid()) {
    SmallVector<Stmt *> Statements(Body->Body);
    Statements.push_back(Last);
    Body->Body = S.Context.Memory.copy(Statements);
  } else if (Last) {
    Result->Result = Last;
    Result->ExprType = Last->ExprType;
    Result->IsLValue = Last->IsLValue;
  }
  return Result;
}

Expr *zl::buildLabelAddress(Sema &S, LabelDecl &Label, SourceLoc Loc) {
  if (!S.Function)
    return reject(S, Loc, OutsideFunction, "the address of a label");
  Label.IsReferenced = true;
  Label.IsAddressTaken = true;
  S.Function->TakesLabelAddress = true;
  warnOfExtension(S, Extension::LabelAsValue, Loc);
  auto *Address = S.AST.createExpr<LabelAddressExpr>(S.AST.VoidPtrTy, Loc);
  Address->Label = &Label;
  return Address;
}
