// `return`, computed `goto` and cleanups.

#include "zl/Sema/Statements.h"
#include "zl/Sema/Conversions.h"

using namespace zl;

constexpr Warning<Name> ValueFromVoid{
    "return-mismatch", WarningLevel::Error,
    "void function '{0}' should not return a value"};
constexpr Warning<Name> NoValueFromNonVoid{
    "return-mismatch", WarningLevel::Error,
    "non-void function '{0}' should return a value"};
constexpr Warning<Name> ReturnFromNoReturn{
    "invalid-noreturn", WarningLevel::Default,
    "function '{0}' declared 'noreturn' should not return"};
constexpr Warning<Name> ReturnsLocalAddress{
    "return-stack-address", WarningLevel::Default,
    "the address of local variable '{0}' is returned"};

/// The automatic variable that Pointer plainly points into; else null.
static const VarDecl *findAddressedLocal(const Expr *Pointer) {
  const auto *Cast = dyn_cast<CastExpr>(Pointer);
  if (Cast && Cast->How == CastKind::Convert && Cast->ExprType->isPointer())
    return findAddressedLocal(Cast->Operand);
  const auto *Unary = dyn_cast<UnaryExpr>(Pointer);
  const Expr *Object = nullptr;
  if (Cast && Cast->How == CastKind::Decay)
    Object = Cast->Operand;
  else if (Unary && Unary->Op == UnaryOp::AddressOf)
    Object = Unary->Operand;
  while (const auto *Member = dyn_cast_if_present<MemberExpr>(Object))
    Object = Member->Base;
  const auto *Ref = dyn_cast_if_present<DeclRefExpr>(Object);
  const auto *V = Ref ? dyn_cast<VarDecl>(Ref->Referent) : nullptr;
  return V && V->Storage == StorageDuration::Automatic ? V : nullptr;
}

static void noteReturned(FunctionState &State, const Expr *Value) {
  const auto *Ref = dyn_cast_if_present<DeclRefExpr>(Value);
  VarDecl *Named = Ref ? dyn_cast<VarDecl>(Ref->Referent) : nullptr;
  State.Returned = State.Returned.value_or(Named) == Named ? Named : nullptr;
}

/// C17 6.8.6.4.
Stmt *zl::buildReturn(Sema &S, Expr *Value, SourceLoc Loc) {
  const FunctionDecl &Function = S.Function->Function;
  QualType Result = Function.getFunctionType().Result;
  auto *Return = S.AST.createStmt<ReturnStmt>(Loc);
  noteReturned(*S.Function, Value);
  if (Function.getAttributes().NoReturn)
    S.Diags.report(Loc, ReturnFromNoReturn, Function.DeclName);

  if (Result->isVoid()) {
    if (!Value || Value->isError())
      return Return;
    if (!Value->ExprType->isVoid())
      S.Diags.report(Loc, ValueFromVoid, Function.DeclName)
          .highlight(Value->getRange());
    Return->Value = buildCast(S, CastStyle::C, S.AST.VoidTy, Value, Loc);
  } else if (!Result->isComplete()) {
    return Return; // Reported at the start of the function.
  } else if (!Value) {
    S.Diags.report(Loc, NoValueFromNonVoid, Function.DeclName);
  } else {
    Return->Value =
        convertImplicitly(S, Value, Result, ConversionContext::Return);
    if (Result->getPointee())
      if (const VarDecl *Local = findAddressedLocal(Return->Value))
        S.Diags.report(Value->getRange(), ReturnsLocalAddress, Local->DeclName);
  }
  return Return;
}

Stmt *zl::buildComputedGoto(Sema &S, Expr *Target, SourceLoc Loc) {
  QualType Address =
      S.AST.getPointerType(S.AST.getQualifiedType(S.AST.VoidTy, Const));
  if (!S.Function->ComputedGoto.isValid())
    S.Function->ComputedGoto = Loc;
  auto *Goto = S.AST.createStmt<ComputedGotoStmt>(Loc);
  Goto->Target =
      convertImplicitly(S, Target, Address, ConversionContext::Argument);
  return Goto;
}

Stmt *zl::buildCleanup(Sema &S, Stmt *Body, SourceLoc Loc) {
  auto *Cleanup = S.AST.createStmt<CleanupStmt>(Loc);
  Cleanup->Body = Body;
  S.Function->HasProtectedScope = true;
  return Cleanup;
}
