// Variables: their storage, linkage and redeclarations (C17 6.2.2, 6.2.4,
// 6.9.2), and what an initializer may be for each kind of storage.

#include "DeclRules.h"
#include "Operands.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Initializers.h"
#include "zl/Sema/Lifetimes.h"
#include "zl/Sema/Types.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;

constexpr Error<> GlobalRegister{"global-register",
                                 "global register variables are not supported"};
constexpr Error<> AutomaticThreadLocal{
    "automatic-thread-local",
    "a thread-local variable in a block must be 'static' or 'extern'"};
constexpr Error<Name> ExternalAfterStatic{
    "non-static-after-static",
    "non-static declaration of '{0}' follows static declaration"};
constexpr Error<Name> ThreadLocalMismatch{
    "thread-local-mismatch",
    "'{0}' must be thread-local in all of its declarations or in none"};
constexpr Error<> ThreadLocalObject{
    "thread-local-object",
    "a thread-local variable with a constructor or destructor, or a value that "
    "is not constant, is not supported outside a function"};
constexpr Error<> InitializedLocalExtern{
    "initialized-local-extern",
    "an 'extern' variable in a block cannot have an initializer"};
constexpr Warning<> InitializedExtern{"extern-initializer",
                                      WarningLevel::Default,
                                      "'extern' variable has an initializer"};
constexpr Error<Name> InitializedAlias{
    "initialized-alias", "'{0}' is an alias, so it cannot have an initializer"};
constexpr Error<StringRef, Name> NeedsInitializer{
    "needs-initializer", "{0} '{1}' needs an initializer"};
constexpr Error<QualType> InexactConstexpr{
    "inexact-constexpr",
    "the value of this constexpr initializer does not fit exactly in {0}"};
constexpr Error<> ConstexprPointer{"constexpr-pointer",
                                   "a constexpr pointer must be null"};
constexpr Error<Name, QualType> BadCleanup{
    "bad-cleanup",
    "cleanup function '{0}' must have one parameter, which takes a {1}"};
constexpr Error<QualType> BadConstexprType{
    "bad-constexpr-type", "a constexpr variable cannot have type {0}"};
constexpr Warning<Name, QualType> OnlyDeclaredClass{
    "incomplete-class-object", WarningLevel::Default,
    "'{0}' gets one byte, since {1} is declared but not defined"};

static bool hasLinkage(const Declaration &D) {
  return D.IsGlobal || D.Storage == StorageClass::Extern;
}

static bool checkSpecifiers(Sema &S, const Declaration &D) {
  rejectFunctionSpecifiers(S, D, "a variable");
  bool IsAutomatic =
      D.Storage == StorageClass::Auto || D.Storage == StorageClass::Register;
  if (D.IsGlobal && D.Storage == StorageClass::Register && D.AsmLabel)
    S.Diags.report(D.Loc, GlobalRegister);
  else if (D.IsGlobal && IsAutomatic)
    S.Diags.report(D.Loc, MisplacedSpecifier, getSpelling(D.Storage),
                   "a variable at file scope");
  else if (D.IsThreadLocal && !hasLinkage(D) &&
           D.Storage != StorageClass::Static)
    S.Diags.report(D.Loc, AutomaticThreadLocal);
  else if (D.IsConstexpr &&
           (D.IsThreadLocal || D.Storage == StorageClass::Extern))
    S.Diags.report(D.Loc, MisplacedSpecifier, "constexpr",
                   "an extern or thread-local variable");
  else if (D.Storage == StorageClass::Extern && D.HasDefinition && !D.IsGlobal)
    S.Diags.report(D.Loc, InitializedLocalExtern);
  else
    return true;
  return false;
}

/// C17 6.7.6.2p2.
static QualType checkVariableType(Sema &S, const Declaration &D) {
  QualType T = D.DeclType;
  if (hasUnspecifiedLength(T)) {
    S.Diags.report(D.Loc, MisplacedUnspecifiedLength);
    return S.AST.ErrorTy;
  }
  if (D.IsConstexpr) {
    if (T.isVolatile() || T->isAtomic() || T->isVariablyModified()) {
      S.Diags.report(D.Loc, BadConstexprType, T);
      return S.AST.ErrorTy;
    }
    T = S.AST.getQualifiedType(T, Const);
  }
  if (hasLinkage(D))
    return requireFixedLengths(S, T, D.Loc,
                               D.IsGlobal ? "a variable at file scope"
                                          : "an 'extern' variable");
  if (D.Storage == StorageClass::Static && T->isVariableSize())
    return requireFixedLengths(S, T, D.Loc, "a 'static' variable");
  return T;
}

/// Gives Previous the composite type if D can declare it again.
static bool mergeVariable(Sema &S, const Declaration &D, QualType T,
                          VarDecl &Previous) {
  auto Conflict = [&](const auto &Kind, const auto &...Args) {
    S.Diags.report(D.Loc, Kind, D.DeclName, Args...)
        .note(Previous.Loc, PreviousDeclaration);
    return false;
  };
  if (!hasLinkage(D) || Previous.Link == Linkage::None ||
      (D.HasDefinition && Previous.State == VarDecl::Definition::Defined))
    return Conflict(Redefinition);
  QualType Composite = getCompositeType(S.AST, Previous.DeclType, T);
  if (!Composite)
    return Conflict(ConflictingTypes, T, Previous.DeclType);
  if (!checkStaticRedeclaration(S, D, Previous))
    return false;
  if (D.Storage == StorageClass::None && Previous.Link == Linkage::Internal &&
      !Previous.Owner)
    return Conflict(ExternalAfterStatic);
  if (D.IsThreadLocal != (Previous.Storage == StorageDuration::Thread))
    return Conflict(ThreadLocalMismatch);
  Previous.DeclType = Composite;
  return true;
}

static VarDecl *createVariable(Sema &S, const Declaration &D, QualType T) {
  auto *V = S.AST.createDecl<VarDecl>(D.DeclName, D.Loc);
  V->DeclType = T;
  V->IsRegister = D.Storage == StorageClass::Register;
  V->IsConstant = D.IsConstexpr;
  if (T->isError())
    return V;

  bool IsStatic = D.Storage == StorageClass::Static;
  if (IsStatic || hasLinkage(D)) {
    V->Storage =
        D.IsThreadLocal ? StorageDuration::Thread : StorageDuration::Static;
    V->LinkageName = D.DeclName.str();
  }
  if (hasLinkage(D)) {
    V->State = VarDecl::Definition::Declared;
    addGlobal(S, *V,
              IsStatic || D.IsConstexpr ? Linkage::Internal
                                        : Linkage::External);
  } else if (S.Function) {
    S.Function->Locals.push_back(V);
    S.Function->HasProtectedScope |= T->isVariablyModified();
  }
  return V;
}

/// C17 6.9.2.
static void noteDefinition(Sema &S, VarDecl &V, const Declaration &D) {
  bool IsExtern = D.Storage == StorageClass::Extern;
  if (!V.getAttributes().Alias.empty()) {
    if (D.HasDefinition)
      S.Diags.report(D.Loc, InitializedAlias, D.DeclName);
    return;
  }
  // An object is constructed where it is defined for the last time.
  if (!IsExtern && !D.IsLinkOnce && V.Link == Linkage::LinkOnce &&
      std::erase(S.AST.DynamicGlobals, &V) != 0)
    S.AST.DynamicGlobals.push_back(&V);
  if (D.HasDefinition) {
    if (IsExtern && !V.DeclType.isConst() && !V.DeclType->isArray())
      S.Diags.report(D.Loc, InitializedExtern);
    V.State = VarDecl::Definition::Defined;
  } else if (!IsExtern && V.State == VarDecl::Definition::Declared) {
    V.State = VarDecl::Definition::Tentative;
  } else {
    return;
  }
  V.Loc = D.Loc;
  if (D.IsLinkOnce && V.Link == Linkage::External) {
    V.Link = Linkage::LinkOnce;
  } else if (!D.IsLinkOnce && D.HasDefinition && V.Link == Linkage::LinkOnce) {
    V.Link = Linkage::External; // Its value wins over that of the repeats.
    V.OverridesRepeats = !V.DeclType->isScalar();
  }
}

VarDecl *zl::declareVariable(Sema &S, const Declaration &D, VarDecl *Previous) {
  QualType T = checkSpecifiers(S, D) ? checkVariableType(S, D) : S.AST.ErrorTy;
  if (Previous && Previous->DeclType->isError())
    Previous = nullptr;
  if (T->isError() || (Previous && !mergeVariable(S, D, T, *Previous)))
    return createVariable(S, D, S.AST.ErrorTy);

  VarDecl *V = Previous ? Previous : createVariable(S, D, T);
  applySymbolProperties(S, *V, D);
  if (V->Link != Linkage::None)
    noteDefinition(S, *V, D);
  return V;
}

/// The temporary that Address, which binds a reference, points into.
static TemporaryExpr *findBoundTemporary(Expr *Address) {
  for (Expr *E = Address;;) {
    auto *Cast = dyn_cast<CastExpr>(E);
    auto *Unary = dyn_cast<UnaryExpr>(E);
    if (Cast && (Cast->How == CastKind::Convert ||
                 Cast->How == CastKind::Retype || Cast->How == CastKind::Decay))
      E = Cast->Operand;
    else if (Unary &&
             (Unary->Op == UnaryOp::AddressOf || Unary->Op == UnaryOp::Deref))
      E = Unary->Operand;
    else if (auto *Member = dyn_cast<MemberExpr>(E))
      E = Member->Base;
    else
      return dyn_cast<TemporaryExpr>(E);
  }
}

/// C23 6.7.2p6.
static void checkConstexprValue(Sema &S, const VarDecl &V) {
  if (V.DeclType->isPointer() && foldCondition(S.AST, *V.Init) != false)
    S.Diags.report(V.Init->getRange(), ConstexprPointer);
  const auto *Cast = dyn_cast<CastExpr>(V.Init);
  if (!Cast || Cast->IsExplicit || Cast->How != CastKind::Convert ||
      !V.DeclType->isInteger())
    return;
  auto Before = foldInteger(S.AST, *Cast->Operand);
  auto After = foldInteger(S.AST, *Cast);
  if (!Before || !After || !llvm::APSInt::isSameValue(*Before, *After))
    S.Diags.report(Cast->Operand->getRange(), InexactConstexpr, V.DeclType);
}

static bool isThreadLocalGlobal(const VarDecl &V) {
  return V.Storage == StorageDuration::Thread && V.Link != Linkage::None;
}

/// C17 6.7.9p4, which outside C only says when the initializer runs.
static void checkConstantInit(Sema &S, VarDecl &V) {
  const Expr *Culprit = findNonConstant(S.AST, *V.Init);
  if (!Culprit) {
    if (V.IsConstant)
      checkConstexprValue(S, V);
    return;
  }
  bool MustBeConstant = S.isC(V.Loc) || V.IsConstant;
  if (MustBeConstant || isThreadLocalGlobal(V)) {
    S.Diags.report(Culprit->getRange(),
                   MustBeConstant ? InitializerNotConstant : ThreadLocalObject);
    V.Init = S.AST.createErrorExpr(V.Init->Loc);
    return;
  }
  V.HasDynamicInit = true;
  if (V.Link != Linkage::None)
    S.AST.DynamicGlobals.push_back(&V);
}

static void initialize(Sema &S, VarDecl &V, const Initializer &Init) {
  bool IsStatic = V.Storage != StorageDuration::Automatic;
  // C23 6.7.11p4: a variable-length array can only be given `{}`.
  if (V.DeclType->isVariableSize() && (Init.Value || !Init.Items.empty()))
    V.DeclType =
        requireFixedLengths(S, V.DeclType, V.Loc, "an initialized variable");
  {
    // A constexpr's conversions get an error below, and need no warning too.
    llvm::SaveAndRestore Quiet(S.IsUnevaluated,
                               S.IsUnevaluated || V.IsConstant);
    V.Init = buildInitializer(S, V.DeclType, Init, IsStatic);
  }
  if (V.Init->isError())
    return;

  if (V.DeclType->isReference())
    if (TemporaryExpr *Temporary = findBoundTemporary(V.Init))
      Temporary->ExtendedBy = &V;
  if (IsStatic || V.IsConstant)
    checkConstantInit(S, V);
  if (!S.isC(V.Loc) && V.DeclType->isInteger() &&
      V.DeclType.getQualifiers() == Const && !V.getAttributes().Weak &&
      foldInteger(S.AST, *V.Init))
    V.IsConstant = true;
}

static void checkUninitialized(Sema &S, VarDecl &V) {
  if (V.State == VarDecl::Definition::Declared || V.Init)
    return;
  const auto *User = V.DeclType->getAs<UserType>();
  if (V.DeclType->isReference() || V.IsConstant) {
    S.Diags.report(V.Loc, NeedsInitializer,
                   V.IsConstant ? "constexpr variable" : "reference",
                   V.DeclName);
  } else if (User && !User->User->Underlying) {
    S.Diags.report(V.Loc, OnlyDeclaredClass, V.DeclName, V.DeclType);
    return;
  } else if (V.Link != Linkage::None ||
             requireCompleteType(S, V.DeclType, V.Loc,
                                 "variable '" + V.DeclName.str() + "'")) {
    return; // A tentative definition has until the end of the file.
  }
  V.DeclType = S.AST.ErrorTy;
}

/// `T v __attribute__((cleanup(f)))` ends its life with `f(&v)`.
static void scheduleCleanup(Sema &S, VarDecl &V, FunctionDecl &Cleanup) {
  Expr *Address =
      buildUnary(S, UnaryOp::AddressOf, buildDeclRef(S, V, V.Loc), V.Loc);
  ArrayRef<QualType> Params = Cleanup.getFunctionType().Params;
  if (!Address->isError() &&
      (Cleanup.getFunctionType().Traits.HasPrototype
           ? Params.size() != 1 || !convertsCleanly(S, *Address, Params[0])
           : Cleanup.Params.size() != 1)) {
    S.Diags.report(V.Loc, BadCleanup, Cleanup.DeclName, Address->ExprType);
    return;
  }
  Expr *Call = buildCall(S, buildDeclRef(S, Cleanup, V.Loc), Address, V.Loc);
  V.Destroy = buildCast(S, CastStyle::C, S.AST.VoidTy, Call, V.Loc);
  S.Function->HasProtectedScope = true;
}

/// Constructs V if it has no initializer, and sees to its destruction.
static void scheduleLifetime(Sema &S, VarDecl &V) {
  if (V.State == VarDecl::Definition::Declared || !V.DeclType->isComplete())
    return;
  bool WasListed = V.HasDynamicInit || V.Destroy;
  if (!V.Init && (V.Init = buildDefaultValue(S, V.DeclType, V.Loc)))
    V.HasDynamicInit = V.Storage != StorageDuration::Automatic;
  if (!V.Destroy &&
      needsSpecialMember(S, V.DeclType, SpecialMember::Destructor))
    V.Destroy = buildDestruction(S, buildDeclRef(S, V, V.Loc));
  if (WasListed || !(V.HasDynamicInit || V.Destroy))
    return;
  if (V.Link == Linkage::None && S.Function)
    S.Function->HasProtectedScope = true;
  else if (!isThreadLocalGlobal(V))
    S.AST.DynamicGlobals.push_back(&V);
  else if (!V.Init || !V.Init->isError())
    S.Diags.report(V.Loc, ThreadLocalObject);
}

void zl::finishVariable(Sema &S, VarDecl &V, const Initializer *Init) {
  if (V.DeclType->isError())
    return;
  // A tentative definition may have been given a default value meanwhile.
  if (Init && (V.HasDynamicInit || V.Destroy)) {
    std::erase(S.AST.DynamicGlobals, &V);
    V.HasDynamicInit = false;
    V.Destroy = nullptr;
  }
  if (Init)
    initialize(S, V, *Init);
  else
    checkUninitialized(S, V);
  if (S.HasSpecialMembers)
    scheduleLifetime(S, V);
  if (FunctionDecl *Cleanup = V.getAttributes().Cleanup; Cleanup && S.Function)
    scheduleCleanup(S, V, *Cleanup);
}
