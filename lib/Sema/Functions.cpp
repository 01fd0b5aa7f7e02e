// Functions: merging their declarations (C17 6.7.6.3), the meanings of `inline`
// (6.7.4), and the checks at each end of a definition (6.9.1).

#include "BodyChecks.h"
#include "DeclRules.h"
#include "zl/Sema/Builtins.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Lifetimes.h"
#include "zl/Sema/Types.h"

using namespace zl;

constexpr Warning<Name> ImplicitInC89{"implicit-function-declaration",
                                      WarningLevel::All,
                                      "implicit declaration of function '{0}'"};
constexpr Warning<Name, StringRef> ImplicitInC99{
    "implicit-function-declaration", WarningLevel::Error,
    "call to undeclared function '{0}'; ISO C99 and later do not support "
    "implicit function declarations{1}"};
constexpr Error<Name> UnknownBuiltin{"unknown-builtin",
                                     "builtin '{0}' is not supported"};
constexpr Error<Name> DefinedAlias{
    "defined-alias", "'{0}' is an alias, so it cannot have a body"};
constexpr Error<> NowhereToGo{
    "computed-goto-without-labels",
    "a computed goto needs a label whose address is taken in this function"};
constexpr Warning<> UnnamedParameter{
    "c23-extensions", WarningLevel::Default,
    "omitting the parameter name in a function definition is a C23 extension"};
constexpr Warning<> MainResult{"main-return-type", WarningLevel::Default,
                               "return type of 'main' is not 'int'"};
constexpr Error<> MainParameters{
    "main-parameters",
    "the parameters of 'main' must be 'int', 'char **' and 'char **'"};
constexpr Warning<Name> NotAPrototype{
    "strict-prototypes", WarningLevel::Off,
    "this declaration of '{0}' is not a prototype; write '(void)' for no "
    "parameters"};
constexpr Warning<Name> MissingPrototype{
    "missing-prototypes", WarningLevel::Off,
    "no previous prototype for function '{0}'"};

/// C17 6.7.6.3p15: whether a K&R definition with these parameters suits the
/// prototype. GNU C also takes a prototype that comes first and gives the
/// types unpromoted.
static bool suitsPrototype(Sema &S, ArrayRef<VarDecl *> Params,
                           const FunctionType &Prototype,
                           bool AllowUnpromoted) {
  if (Params.size() != Prototype.Params.size())
    return false;
  for (auto [Param, Expected] : llvm::zip(Params, Prototype.Params)) {
    QualType Written = Param->DeclType.getUnqualified();
    if (!areCompatible(S.AST, getPromotedArgumentType(S, Written), Expected) &&
        !(AllowUnpromoted && areCompatible(S.AST, Written, Expected)))
      return false;
  }
  return true;
}

/// The type that Previous has once D has declared it again; null on a conflict.
static QualType mergeTypes(Sema &S, const Declaration &D,
                           const FunctionDecl &Previous) {
  const FunctionType &Old = Previous.getFunctionType();
  // The calling convention need not be repeated.
  QualType T =
      Old.Traits.IsMicrosoftABI
          ? addTrait(S.AST, D.DeclType, &FunctionTraits::IsMicrosoftABI)
          : D.DeclType;
  const auto &New = T->castAs<FunctionType>();
  if (D.HasDefinition && !New.Traits.HasPrototype && Old.Traits.HasPrototype) {
    bool Suits = areCompatible(S.AST, Old.Result, New.Result) &&
                 suitsPrototype(S, D.Params, Old, /*AllowUnpromoted=*/true);
    return Suits ? Previous.DeclType : QualType();
  }
  QualType Composite = getCompositeType(S.AST, Previous.DeclType, T);
  if (Composite && Previous.IsDefined && !Old.Traits.HasPrototype &&
      New.Traits.HasPrototype &&
      !suitsPrototype(S, Previous.Params, New, /*AllowUnpromoted=*/false))
    return Previous.Params.empty() ? Previous.DeclType : QualType();
  return Composite;
}

static bool usesGNUInline(Sema &S, const FunctionDecl &F) {
  return (S.Language.GNUInline && S.isC(F.Loc)) || F.getAttributes().GNUInline;
}

static bool mergeFunction(Sema &S, const Declaration &D,
                          FunctionDecl &Previous) {
  QualType Merged = mergeTypes(S, D, Previous);
  // A call's guess at a library function yields to the program's own word.
  if (!Merged && Previous.IsImplicit &&
      Previous.getFunctionType().Traits.HasPrototype) {
    Merged = D.DeclType;
    Previous.Builtin = {};
    Previous.Attributes = nullptr;
  }
  if (!Merged) {
    S.Diags
        .report(D.Loc, ConflictingTypes, D.DeclName, D.DeclType,
                Previous.DeclType)
        .note(Previous.Loc, PreviousDeclaration);
    return false;
  }

  // GNU's `extern inline` only offers a body, which a real one may replace.
  bool IsReplaceable = Previous.IsInlineOnly && usesGNUInline(S, Previous);
  if (!IsReplaceable && !checkStaticRedeclaration(S, D, Previous))
    return false;
  if (D.HasDefinition && Previous.IsDefined && !IsReplaceable) {
    S.Diags.report(D.Loc, Redefinition, D.DeclName)
        .note(Previous.Loc, PreviousDeclaration);
    return false;
  }
  if (IsReplaceable && D.HasDefinition)
    Previous.Body = nullptr;
  if (D.Storage == StorageClass::Static)
    Previous.Link = Linkage::Internal;
  bool IsNoReturn = Previous.getFunctionType().Traits.IsNoReturn ||
                    D.DeclType->castAs<FunctionType>().Traits.IsNoReturn;
  Previous.DeclType = IsNoReturn
                          ? addTrait(S.AST, Merged, &FunctionTraits::IsNoReturn)
                          : Merged;
  Previous.IsImplicit = false;
  return true;
}

/// Decides whether the definition of F, seen or to come, defines a symbol.
static void applyInline(Sema &S, FunctionDecl &F, const Declaration &D) {
  bool IsExtern = D.Storage == StorageClass::Extern;
  F.IsInline |= D.IsInline;
  if (D.IsGlobal)
    (D.IsInline && !IsExtern ? F.HasPlainInlineDeclaration
                             : F.HasOtherDeclaration) = true;

  if (F.Link != Linkage::External || !F.IsDefined) {
    F.IsInlineOnly = false;
  } else if (usesGNUInline(S, F)) {
    if (D.HasDefinition)
      F.IsInlineOnly = D.IsInline && IsExtern;
    F.IsInlineOnly &= !F.HasPlainInlineDeclaration;
  } else if (S.isC(F.Loc)) {
    F.IsInlineOnly = !F.HasOtherDeclaration; // C17 6.7.4p7.
  } else if (F.IsInline) {
    F.Link = Linkage::LinkOnce;
  }
}

/// C17 5.1.2.2.1.
static void checkMain(Sema &S, const FunctionDecl &Main, SourceLoc Loc) {
  const FunctionType &Signature = Main.getFunctionType();
  if (!areCompatible(S.AST, Signature.Result, S.AST.IntTy))
    S.Diags.report(Loc, MainResult);
  for (auto [Index, Param] : llvm::enumerate(Signature.Params)) {
    QualType Expected = Index == 0 ? S.AST.IntTy : S.AST.CharTy;
    QualType Found = Param;
    if (Index != 0 && !Found->isError())
      Found = Found->isPointer() ? Found->getPointee()->getPointee() : nullptr;
    if (Index > 2 || !Found ||
        !areCompatible(S.AST, Found.getUnqualified(), Expected)) {
      S.Diags.report(Loc, MainParameters);
      return;
    }
  }
}

static void checkSpecifiers(Sema &S, const Declaration &D) {
  rejectObjectSpecifiers(S, D, "a function");
  if (D.Storage == StorageClass::Auto || D.Storage == StorageClass::Register)
    S.Diags.report(D.Loc, MisplacedSpecifier, getSpelling(D.Storage),
                   "a function");
  else if (D.Storage == StorageClass::Static && !D.IsGlobal && S.isC(D.Loc))
    S.Diags.report(D.Loc, MisplacedSpecifier, "static",
                   "a function declared in a block");
  if (D.DeclType->isVariablyModified())
    requireFixedLengths(S, D.DeclType, D.Loc, "a function's result");
}

static FunctionDecl *createFunction(Sema &S, Name FunctionName, SourceLoc Loc,
                                    QualType T) {
  auto *F = S.AST.createDecl<FunctionDecl>(FunctionName, Loc);
  F->DeclType = T;
  return F;
}

FunctionDecl *zl::declareFunction(Sema &S, const Declaration &D,
                                  FunctionDecl *Previous) {
  checkSpecifiers(S, D);
  bool HadPrototype = Previous && !Previous->IsImplicit &&
                      Previous->getFunctionType().Traits.HasPrototype;
  if (!HadPrototype && !D.DeclType->castAs<FunctionType>().Traits.HasPrototype)
    S.Diags.report(D.Loc, NotAPrototype, D.DeclName);
  FunctionDecl *F = Previous;
  // After a conflict there is a second function, so that each use is silent.
  if (!Previous || !mergeFunction(S, D, *Previous)) {
    F = createFunction(S, D.DeclName, D.Loc, D.DeclType);
    bool IsStatic = D.Storage == StorageClass::Static;
    addGlobal(S, *F, IsStatic ? Linkage::Internal : Linkage::External);
    if (!IsStatic)
      recognizeLibraryFunction(S, *F);
  }

  applySymbolProperties(S, *F, D);
  if (StringRef Target = S.Context.Sources.getTraits(D.Loc).PragmaTarget;
      !Target.empty() && F->getAttributes().Target.empty())
    S.AST.getMutableAttributes(*F).Target = Target;
  if (D.IsNoReturn || D.DeclType->castAs<FunctionType>().Traits.IsNoReturn)
    S.AST.getMutableAttributes(*F).NoReturn = true;
  if (D.HasDefinition || (!F->IsDefined && !D.Params.empty()))
    F->Params = D.Params.size() == 1 && D.Params[0]->DeclType->isVoid()
                    ? ArrayRef<VarDecl *>()
                    : S.Context.Memory.copy(D.Params);
  if (D.HasDefinition) {
    F->IsDefined = true;
    F->Loc = D.Loc;
    F->MayFallOffEnd = !S.isC(D.Loc);
    if (D.IsLinkOnce && F->Link == Linkage::External)
      F->Link = Linkage::LinkOnce;
    if (!F->getAttributes().Alias.empty())
      S.Diags.report(D.Loc, DefinedAlias, D.DeclName);
  }
  applyInline(S, *F, D);

  if (F->Link == Linkage::External && S.isC(D.Loc)) {
    if (D.DeclName.str() != "main") {
      if (D.HasDefinition && !HadPrototype && !F->IsInline)
        S.Diags.report(D.Loc, MissingPrototype, D.DeclName);
    } else if (!S.Language.Freestanding) {
      checkMain(S, *F, D.Loc);
    }
  }
  return F;
}

FunctionDecl *zl::declareImplicitFunction(Sema &S, Name FunctionName,
                                          SourceLoc Loc, StringRef Advice,
                                          FunctionDecl *Previous) {
  if (FunctionName.str().starts_with("__builtin_"))
    S.Diags.report(Loc, UnknownBuiltin, FunctionName);
  else if (S.Language.Standard >= CStandard::C99)
    S.Diags.report(Loc, ImplicitInC99, FunctionName, Advice);
  else
    S.Diags.report(Loc, ImplicitInC89, FunctionName);
  if (Previous)
    return Previous;

  QualType T = getLibraryFunctionType(S, FunctionName.str());
  if (!T)
    T = S.AST.getFunctionType(S.AST.IntTy, {}, {.HasPrototype = false});
  FunctionDecl *F = createFunction(S, FunctionName, Loc, T);
  F->IsImplicit = true;
  addGlobal(S, *F, Linkage::External);
  recognizeLibraryFunction(S, *F);
  return F;
}

void zl::startFunction(Sema &S, FunctionState &State) {
  S.Function = &State;
  State.ErrorsBefore = S.Diags.getErrorCount();
  FunctionDecl &F = State.Function;
  QualType Result = F.getFunctionType().Result;
  if (!Result->isVoid())
    requireCompleteType(S, Result, F.Loc, "the function's result");

  for (VarDecl *Param : F.Params) {
    if (!requireCompleteType(S, Param->DeclType, Param->Loc, "the parameter"))
      Param->DeclType = S.AST.ErrorTy;
    else if (hasUnspecifiedLength(Param->WrittenType))
      S.Diags.report(Param->Loc, MisplacedUnspecifiedLength);
    else if (!Param->DeclName && S.Language.Standard < CStandard::C23 &&
             S.isC(Param->Loc))
      S.Diags.report(Param->Loc, UnnamedParameter);
  }
}

static void applyFloatingPointPragmas(Sema &S, FunctionDecl &F) {
  const TextTraits &Text = S.Context.Sources.getTraits(F.Body->EndLoc);
  if (Text.ExactFloatingPoint)
    S.AST.getMutableAttributes(F).ExactFloatingPoint = true;
  if (Text.UsesFloatingEnvironment)
    S.AST.getMutableAttributes(F).UsesFloatingEnvironment = true;
}

void zl::finishFunction(Sema &S, BlockStmt *Body) {
  FunctionState &State = *S.Function;
  State.Function.Body = Body;
  applyFloatingPointPragmas(S, State.Function);
  auto HasErrors = [&] {
    return S.Diags.getErrorCount() != State.ErrorsBefore || S.Diags.isStopped();
  };
  if (State.ComputedGoto.isValid() && !State.TakesLabelAddress &&
      S.isC(State.ComputedGoto) && !HasErrors())
    S.Diags.report(State.ComputedGoto, NowhereToGo);
  if (State.HasProtectedScope && !HasErrors())
    checkJumps(S, *Body);
  State.Function.HasErrors = HasErrors();
  if (State.Function.HasErrors)
    return;
  elideReturnedLocal(S);
  reportPendingWarnings(S, State);
  warnOfUnusedLocals(S, State);
  warnOfMissingReturn(S, State.Function);
}
