// Function calls (C17 6.5.2.2).

#include "ExprWarnings.h"
#include "Operands.h"
#include "zl/Sema/Builtins.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Lifetimes.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Error<QualType> NotCallable{
    "not-callable",
    "called value has type {0}, which is not a function or a pointer to one"};
constexpr Error<StringRef, StringRef, size_t, size_t> WrongArgumentCount{
    "wrong-argument-count",
    "too {0} arguments in function call: expected {1}{2}, have {3}"};
constexpr Error<> VoidArgument{"void-argument",
                               "an argument cannot have type 'void'"};
constexpr Note<Name> DeclaredHere{"'{0}' is declared here"};

static FunctionDecl *getNamedFunction(const Expr &Callee) {
  const auto *Ref = dyn_cast<DeclRefExpr>(&Callee);
  return Ref ? dyn_cast<FunctionDecl>(Ref->Referent) : nullptr;
}

static bool checkArgumentCount(Sema &S, const FunctionType &Type,
                               const FunctionDecl *Named, ArrayRef<Expr *> Args,
                               SourceLoc Loc) {
  size_t Expected = Type.Params.size();
  bool TooFew = Args.size() < Expected;
  if (!Type.Traits.HasPrototype || Args.size() == Expected ||
      (!TooFew && Type.Traits.IsVariadic))
    return true;

  DiagnosticBuilder Report = S.Diags.report(
      TooFew ? Loc : Args[Expected]->getRange(), WrongArgumentCount,
      TooFew ? "few" : "many", Type.Traits.IsVariadic ? "at least " : "",
      Expected, Args.size());
  if (Named && Named->Loc.isValid())
    Report.note(Named->Loc, DeclaredHere, Named->DeclName);
  return false;
}

/// Param is null where no prototype describes the argument.
static Expr *convertArgument(Sema &S, Expr *Arg, QualType Param) {
  if (!Param)
    return Arg->ExprType->isVoid() ? reject(S, Arg->getRange(), VoidArgument)
                                   : promoteArgument(S, Arg);
  if (!Param->isComplete() &&
      !requireCompleteType(S, Param, Arg->getRange(), "the parameter"))
    return S.AST.createErrorExpr(Arg->Loc);
  Arg = convertImplicitly(S, Arg, Param, ConversionContext::Argument);
  // Itanium C++ ABI 3.1.2.3: it is the caller that destroys an argument.
  return needsSpecialMember(S, Param, SpecialMember::Destructor)
             ? materialize(S, Arg)
             : Arg;
}

Expr *zl::buildCall(Sema &S, Expr *Callee, ArrayRef<Expr *> Args,
                    SourceLoc Loc) {
  if (isBroken(Callee) || llvm::any_of(Args, isBroken))
    return S.AST.createErrorExpr(Loc);
  FunctionDecl *Named = getNamedFunction(*Callee);
  if (Named && Named->Builtin != BuiltinID{})
    if (Expr *Operation = buildBuiltinCall(S, *Named, Args, Loc))
      return Operation;

  Callee = convertToRValue(S, Callee);
  if (isBroken(Callee))
    return Callee;
  QualType Pointee = Callee->ExprType->getPointee();
  if (!Pointee || !Pointee->isFunction())
    return reject(S, Callee->getRange(), NotCallable, Callee->ExprType);
  const auto &Type = Pointee->castAs<FunctionType>();
  if (!checkArgumentCount(S, Type, Named, Args, Loc))
    return S.AST.createErrorExpr(Loc);

  MutableArrayRef<Expr *> Converted = S.Context.Memory.copy(Args);
  size_t NumParams = Type.Traits.HasPrototype ? Type.Params.size() : 0;
  for (auto [I, Arg] : llvm::enumerate(Converted))
    Arg = convertArgument(S, Arg, I < NumParams ? Type.Params[I] : QualType());
  QualType Result = getValueType(Type.Result);
  if (llvm::any_of(Converted, isBroken) ||
      (!Result->isVoid() &&
       !requireCompleteType(S, Result, Loc, "the result of this call")))
    return S.AST.createErrorExpr(Loc);

  const Expr *Written = ignoreImplicitCasts(Callee);
  if (const auto *Ref = dyn_cast<DeclRefExpr>(Written))
    warnOfArguments(S, *Ref->Referent, Converted);
  else if (const auto *Member = dyn_cast<MemberExpr>(Written))
    warnOfArguments(S, *Member->Field, Converted);

  auto *Call = S.AST.createExpr<CallExpr>(Result, Loc);
  Call->Callee = Callee;
  Call->Args = Converted;
  return followReference(S, Call);
}
