// Declares and defines the symbols of functions and variables: their names,
// linkage, visibility and sections.

#include "DebugInfo.h"
#include "FunctionAttributes.h"
#include "FunctionEmitter.h"
#include "ModuleEmitter.h"
#include "StaticValues.h"
#include "SymbolIndex.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Transforms/Utils/ModuleUtils.h"

using namespace zl;
using namespace zl::codegen;
using llvm::GlobalValue;

constexpr Error<StringRef> SymbolRedefined{"symbol-redefined",
                                           "symbol '{0}' is defined twice"};
constexpr Note<> OtherDefinition{"the other definition is here"};
constexpr Error<Name, StringRef> AliasWithoutPlace{
    "alias-without-place", "'{0}' cannot be an alias of '{1}', which has no "
                           "fixed place in the object file"};
constexpr Error<Name> BadResolver{
    "bad-resolver",
    "the resolver of '{0}' must be a function that returns a pointer"};
constexpr Error<Name> NotStaticValue{
    "not-static-value",
    "the initializer of '{0}' cannot be computed before the program runs"};
constexpr Error<Name> DynamicThreadLocal{
    "dynamic-thread-local",
    "thread-local '{0}' must be declared in a function, since it needs "
    "construction or destruction"};

/// Whether S names Function's symbol through another declaration, as a
/// fortifying wrapper does to reach the real function.
static bool mentionsOwnSymbol(const Stmt &S, const FunctionDecl &Function,
                              Session &Context) {
  if (const auto *Ref = dyn_cast<DeclRefExpr>(&S)) {
    const auto *Other = dyn_cast<FunctionDecl>(Ref->Referent);
    return Other && Other != &Function &&
           Other->LinkageName == Function.LinkageName;
  }
  bool Found = !Context.hasStackSpace(S.Loc);
  forEachChild(S, [&](const Stmt &Child) {
    Found = Found || mentionsOwnSymbol(Child, Function, Context);
  });
  return Found;
}

/// For a D that has a definition.
bool ModuleEmitter::shouldDefine(const ValueDecl &D) const {
  if (isPiece())
    return true;
  if (D.IsCompileTimeOnly && !Language.MacroLibrary)
    return false;
  if (!isInlineOnly(D))
    return true;
  const auto &Function = cast<FunctionDecl>(D);
  return Options.isOptimizing() && !D.getAttributes().AlwaysInline &&
         !mentionsOwnSymbol(*Function.Body, Function, AST.getSession());
}

void ModuleEmitter::addRoot(const ValueDecl &D) {
  const ValueDecl &Provider = Symbols.resolve(D);
  if (&Provider != &D && !isa<VarDecl>(D))
    Diags.report(D.Loc, SymbolRedefined, D.LinkageName)
        .note(Provider.Loc, OtherDefinition);
  getAddress(D);
}

GlobalValue *ModuleEmitter::getAddress(const ValueDecl &D) {
  if (auto Known = Globals.find(&D); Known != Globals.end())
    return cast<GlobalValue>(Known->second);
  const ValueDecl &Provider = Symbols.resolve(D);
  GlobalValue *Global = &Provider == &D ? declare(D) : getAddress(Provider);
  Globals[&D] = Global;
  return Global;
}

/// An inline-only function that must be inlined gets a private copy, so that
/// its body may call the external function of the same name.
GlobalValue *ModuleEmitter::getCallee(const FunctionDecl &Function) {
  if (!isInlineOnly(Function) || !Function.getAttributes().AlwaysInline ||
      isPiece())
    return getAddress(Function);
  llvm::Function *&Copy = InlineCopies[&Function];
  if (!Copy) {
    Copy = declareFunction(Function);
    Copy->setName(Function.LinkageName + ".inline");
    Copy->setLinkage(GlobalValue::InternalLinkage);
    Queue.emplace_back(
        [this, &Function, IR = Copy] { defineFunction(Function, *IR); });
  }
  return Copy;
}

llvm::FunctionCallee
ModuleEmitter::getRuntimeFunction(StringRef SymbolName,
                                  llvm::FunctionType *IRType) {
  if (const ValueDecl *Declared = Symbols.findExternal(SymbolName))
    return {IRType, getAddress(*Declared)};
  GlobalValue *Known = IR.getNamedValue(SymbolName);
  if (Known && !Known->hasLocalLinkage())
    return {IRType, Known};
  auto *Function =
      llvm::Function::Create(IRType, GlobalValue::ExternalLinkage, "", IR);
  Function->setDoesNotThrow();
  claimName(*Function, SymbolName);
  return Function;
}

/// The callers of a K&R definition pass each argument promoted, and the caller
/// of `void main()` still expects a status.
const Signature &ModuleEmitter::getOwnSignature(const FunctionDecl &Function) {
  const FunctionType &Declared = Function.getFunctionType();
  if (!Function.Body)
    return Convention.getSignature(Declared);
  auto Adjust = [&](ArrayRef<QualType> Params) -> const Signature & {
    QualType Result = Declared.Result->isVoid() && isMain(Function)
                          ? AST.IntTy
                          : Declared.Result;
    QualType T =
        AST.getFunctionType(Result, Params,
                            {.IsVariadic = Declared.Traits.IsVariadic,
                             .IsMicrosoftABI = Declared.Traits.IsMicrosoftABI});
    return Convention.getSignature(T->castAs<FunctionType>());
  };
  if (Declared.Traits.HasPrototype)
    return isMain(Function) ? Adjust(Declared.Params)
                            : Convention.getSignature(Declared);

  SmallVector<QualType> Promoted;
  for (const VarDecl *Param : Function.Params) {
    QualType T = Param->DeclType.getCanonical().getUnqualified();
    const IntegerType *Integer = T->getAsInteger();
    if (Integer && Integer->Which < IntegerKind::Int)
      T = AST.IntTy;
    Promoted.push_back(T == AST.FloatTy ? AST.DoubleTy : T);
  }
  return Adjust(Promoted);
}

llvm::Function *ModuleEmitter::declareFunction(const FunctionDecl &Function) {
  const Signature &Sig = getOwnSignature(Function);
  auto *Global =
      llvm::Function::Create(Sig.IRType, GlobalValue::ExternalLinkage, "", IR);
  setDeclaredAttributes(*Global, Function, Sig, Options);
  return Global;
}

llvm::Align ModuleEmitter::getAlignment(const VarDecl &Var) const {
  // psABI 3.1.2: an array variable of sixteen bytes or more is aligned to that.
  llvm::Align Alignment(AST.getAlignment(Var));
  QualType T = Var.DeclType;
  if (T->isArray() && (AST.getSize(T) >= 16 || T->isVariableSize()) &&
      Var.State != VarDecl::Definition::Declared &&
      Var.getAttributes().Alignment == 0)
    return std::max(Alignment, llvm::Align(16));
  return Alignment;
}

static GlobalValue::ThreadLocalMode getTLSMode(const VarDecl &Var,
                                               TLSModel Default) {
  switch (llvm::StringSwitch<TLSModel>(Var.getAttributes().ThreadModel)
              .Case("global-dynamic", TLSModel::GeneralDynamic)
              .Case("local-dynamic", TLSModel::LocalDynamic)
              .Case("initial-exec", TLSModel::InitialExec)
              .Case("local-exec", TLSModel::LocalExec)
              .Default(Default)) {
  case TLSModel::GeneralDynamic:
    return GlobalValue::GeneralDynamicTLSModel;
  case TLSModel::LocalDynamic:
    return GlobalValue::LocalDynamicTLSModel;
  case TLSModel::InitialExec:
    return GlobalValue::InitialExecTLSModel;
  case TLSModel::LocalExec:
    return GlobalValue::LocalExecTLSModel;
  }
  llvm_unreachable("unknown TLS model");
}

static void replace(GlobalValue &Old, GlobalValue &New) {
  New.takeName(&Old);
  Old.replaceAllUsesWith(&New);
  Old.eraseFromParent();
}

/// An external symbol takes its name from a local one, which can have any.
void ModuleEmitter::claimName(GlobalValue &Global, StringRef SymbolName) {
  GlobalValue *Holder =
      Global.hasLocalLinkage() ? nullptr : IR.getNamedValue(SymbolName);
  if (!Holder) {
    Global.setName(SymbolName);
  } else if (Holder->hasLocalLinkage()) {
    Global.takeName(Holder);
    Holder->setName(SymbolName);
  } else {
    replace(*Holder, Global);
  }
}

GlobalValue *ModuleEmitter::declare(const ValueDecl &D) {
  // The escape keeps an `asm` label from naming one of LLVM's intrinsics.
  StringRef Plain = Symbols.getName(D);
  std::string SymbolName =
      ((Plain.starts_with("llvm.") ? "\1" : "") + Plain).str();
  bool IsOurs = hasDefinition(D) && shouldDefine(D);
  if (!IsOurs) {
    Undefined.push_back(&D);
    GlobalValue *Known = IR.getNamedValue(SymbolName);
    if (Known && !Known->hasLocalLinkage()) {
      if (Known->hasExternalWeakLinkage())
        setLinkage(*Known, D, /*IsDefinition=*/false);
      return Known;
    }
  }

  const auto *Var = dyn_cast<VarDecl>(&D);
  GlobalValue *Global;
  if (IsOurs && !Var && D.getAttributes().AliasIsResolver) {
    Global = llvm::GlobalIFunc::create(
        getOwnSignature(cast<FunctionDecl>(D)).IRType, 0,
        GlobalValue::ExternalLinkage, "", nullptr, &IR);
  } else if (IsOurs && isAlias(D)) {
    llvm::Type *Pointee = Var ? Types.getMemoryType(D.DeclType)
                              : getOwnSignature(cast<FunctionDecl>(D)).IRType;
    Global = llvm::GlobalAlias::create(Pointee, 0, GlobalValue::ExternalLinkage,
                                       "", &IR);
  } else if (Var) {
    auto *Object = new llvm::GlobalVariable(
        IR, Types.getMemoryType(D.DeclType), /*isConstant=*/false,
        GlobalValue::ExternalLinkage, /*Initializer=*/nullptr);
    Object->setAlignment(getAlignment(*Var));
    Object->setConstant(!IsOurs && isConstObject(D.DeclType) &&
                        !getRepresentation(D.DeclType)->isRecord());
    Global = Object;
  } else {
    Global = declareFunction(cast<FunctionDecl>(D));
  }
  if (Var && Var->Storage == StorageDuration::Thread && !(IsOurs && isPiece()))
    Global->setThreadLocalMode(Options.EmulatedTLS
                                   ? GlobalValue::GeneralDynamicTLSModel
                                   : getTLSMode(*Var, Options.DefaultTLSModel));
  setLinkage(*Global, D, IsOurs);
  claimName(*Global, SymbolName);
  if (IsOurs)
    Queue.emplace_back([this, &D] { define(D); });
  return Global;
}

static bool isCommon(const ValueDecl &D, const LanguageOptions &Language) {
  const auto *Var = dyn_cast<VarDecl>(&D);
  const DeclAttributes &Attributes = D.getAttributes();
  return Var && Var->State == VarDecl::Definition::Tentative &&
         D.Link == Linkage::External &&
         Var->Storage == StorageDuration::Static &&
         (Attributes.Common ||
          (Language.CommonSymbols && !Attributes.NoCommon)) &&
         Attributes.Section.empty() && !isAlias(D) && !Attributes.Weak;
}

static GlobalValue::LinkageTypes getLinkage(const ValueDecl &D,
                                            bool IsDefinition,
                                            const LanguageOptions &Language) {
  const DeclAttributes &Attributes = D.getAttributes();
  if (!IsDefinition)
    return Attributes.Weak || Attributes.WeakRef
               ? GlobalValue::ExternalWeakLinkage
               : GlobalValue::ExternalLinkage;
  if (!hasExternalLinkage(D))
    return GlobalValue::InternalLinkage;
  if (isInlineOnly(D))
    return GlobalValue::AvailableExternallyLinkage;
  if (Attributes.Weak)
    return GlobalValue::WeakAnyLinkage;
  if (D.Link == Linkage::LinkOnce)
    return GlobalValue::LinkOnceODRLinkage;
  return isCommon(D, Language) ? GlobalValue::CommonLinkage
                               : GlobalValue::ExternalLinkage;
}

/// Whether no other shared object can provide a symbol of default visibility.
static bool bindsLocally(const GlobalValue &Global, bool IsDefinedHere,
                         const CodeGenOptions &Options) {
  if (Options.PIC != PICLevel::None)
    return Options.PIE && IsDefinedHere;
  return IsDefinedHere ||
         (isa<llvm::Function>(Global) ? Options.UsePLT
                                      : !Global.isThreadLocal());
}

void ModuleEmitter::setLinkage(GlobalValue &Global, const ValueDecl &D,
                               bool IsDefinition) {
  // Pieces may be loaded far apart, so nothing of one is local to another.
  if (isPiece() && IsDefinition)
    return;
  Global.setLinkage(getLinkage(D, IsDefinition, Language));
  if (isPiece() || Global.hasLocalLinkage())
    return;

  bool IsDefinedHere = IsDefinition && !isInlineOnly(D);
  Visibility Wanted = D.getAttributes().SymbolVisibility;
  if (Wanted == Visibility::Unspecified && IsDefinedHere)
    Wanted = Language.DefaultVisibility;
  if (Wanted == Visibility::Hidden)
    Global.setVisibility(GlobalValue::HiddenVisibility);
  else if (Wanted == Visibility::Protected)
    Global.setVisibility(GlobalValue::ProtectedVisibility);
  else if (!isa<llvm::GlobalIFunc>(Global) &&
           bindsLocally(Global, IsDefinedHere, Options))
    Global.setDSOLocal(true);
}

void ModuleEmitter::placeObject(llvm::GlobalObject &Global,
                                const ValueDecl &D) {
  if (isPiece())
    return;
  if (Global.hasLinkOnceLinkage())
    Global.setComdat(IR.getOrInsertComdat(Global.getName()));
  if (!D.getAttributes().Section.empty())
    Global.setSection(D.getAttributes().Section);
}

void ModuleEmitter::define(const ValueDecl &D) {
  if (!Symbols.Emitted.insert(&D).second)
    return;
  Defined.push_back(&D);
  if (isAlias(D))
    return defineAlias(D);
  if (const auto *Var = dyn_cast<VarDecl>(&D))
    return defineVariable(*Var, /*Parent=*/nullptr);

  auto &Global = *cast<llvm::Function>(getAddress(D));
  defineFunction(cast<FunctionDecl>(D), Global);
  if (isPiece())
    return;
  if (std::optional<uint16_t> Priority = D.getAttributes().ConstructorPriority)
    llvm::appendToGlobalCtors(IR, &Global, *Priority);
  if (std::optional<uint16_t> Priority = D.getAttributes().DestructorPriority)
    llvm::appendToGlobalDtors(IR, &Global, *Priority);
}

void ModuleEmitter::defineFunction(const FunctionDecl &Function,
                                   llvm::Function &Global) {
  addDefinitionAttributes(Global, Function, DefinitionAttributes, Options);
  placeObject(Global, Function);
  if (uint32_t Alignment = std::max(Function.getAttributes().Alignment,
                                    Options.FunctionAlignment))
    Global.setAlignment(llvm::Align(Alignment));
  FunctionEmitter(*this, Global)
      .emitDefinition(Function, getOwnSignature(Function));
}

void ModuleEmitter::defineAlias(const ValueDecl &D) {
  const ValueDecl *Target = Symbols.findAliasee(D);
  if (!Target || !hasDefinition(*Target) || isInlineOnly(*Target) ||
      !shouldDefine(*Target) || isCommon(*Target, Language)) {
    Diags.report(D.Loc, AliasWithoutPlace, D.DeclName, D.getAttributes().Alias);
    return;
  }
  GlobalValue *Aliasee = getAddress(*Target);
  if (auto *Alias = dyn_cast<llvm::GlobalAlias>(getAddress(D)))
    return Alias->setAliasee(Aliasee);
  auto *Resolver = dyn_cast<llvm::Function>(Aliasee);
  if (Resolver && Resolver->getReturnType()->isPointerTy())
    cast<llvm::GlobalIFunc>(getAddress(D))->setResolver(Resolver);
  else
    Diags.report(D.Loc, BadResolver, D.DeclName);
}

void ModuleEmitter::defineStaticLocal(const VarDecl &Var,
                                      FunctionEmitter &Parent) {
  if (!Symbols.Emitted.insert(&Var).second)
    return;
  Defined.push_back(&Var);
  if (!isPiece()) {
    // Every copy of a shared function must find the same variable.
    GlobalValue *Global = getAddress(Var);
    Global->setName(Parent.IR.getName() + "." + Var.DeclName.str() + "." +
                    Twine(Parent.NumStaticLocals++));
    if (Parent.IR.hasLinkOnceLinkage()) {
      Global->setLinkage(Parent.IR.getLinkage());
      Global->setVisibility(Parent.IR.getVisibility());
      Global->setDSOLocal(Parent.IR.isDSOLocal());
    }
  }
  defineVariable(Var, &Parent);
}

void ModuleEmitter::defineVariable(const VarDecl &Var,
                                   FunctionEmitter *Parent) {
  llvm::Constant *Value = nullptr;
  if (Var.Init && !Var.HasDynamicInit) {
    Value = emitStaticValue(*this, *Var.Init, Parent);
    if (!Value)
      Diags.report(Var.Init->getRange(), NotStaticValue, Var.DeclName);
  }
  Value = Value
              ? padStaticValue(*this, Value, Var.DeclType)
              : llvm::Constant::getNullValue(Types.getMemoryType(Var.DeclType));

  // A union or a sparse array has a value of another type than it was declared
  // with, and the type of a GlobalVariable is fixed.
  auto *Global = cast<llvm::GlobalVariable>(getAddress(Var));
  if (Global->getValueType() != Value->getType()) {
    llvm::GlobalVariable *Old = Global;
    Global =
        new llvm::GlobalVariable(IR, Value->getType(), /*isConstant=*/false,
                                 Old->getLinkage(), Value, "", Old);
    Global->copyAttributesFrom(Old);
    replace(*Old, *Global);
  } else {
    Global->setInitializer(Value);
  }

  bool IsDynamic = Var.HasDynamicInit || Var.Destroy;
  Global->setConstant(isConstObject(Var.DeclType) && !IsDynamic &&
                      !Global->hasCommonLinkage());
  placeObject(*Global, Var);
  if (Options.SanitizeAddress && Var.getAttributes().NoSanitizeAddress) {
    GlobalValue::SanitizerMetadata Exempt;
    Exempt.NoAddress = true;
    Global->setSanitizerMetadata(Exempt);
  }
  if (Debug)
    Debug->declareGlobal(Var, *Global);

  if (!IsDynamic && Var.OverridesRepeats)
    createGuard(Var);
  if (!IsDynamic || Var.Link == Linkage::None)
    return;
  if (Var.Storage == StorageDuration::Thread)
    Diags.report(Var.Loc, DynamicThreadLocal, Var.DeclName);
  Initializers[&Var] = createHelper(
      Global->getName() + ".init", Var.Loc,
      [&Var](FunctionEmitter &F) { F.emitStaticInitialization(Var); });
}

llvm::GlobalVariable *ModuleEmitter::createCompanion(const VarDecl &Owner,
                                                     QualType T,
                                                     StringRef Role) {
  GlobalValue *Main = getAddress(Owner);
  llvm::Type *Stored = Types.getMemoryType(T);
  auto *Companion = new llvm::GlobalVariable(
      IR, Stored, /*isConstant=*/false, GlobalValue::InternalLinkage,
      llvm::Constant::getNullValue(Stored), Main->getName() + "." + Role);
  Companion->setAlignment(getAlignment(T));
  Companion->setThreadLocalMode(Main->getThreadLocalMode());
  if (Main->hasLinkOnceLinkage()) {
    Companion->setLinkage(Main->getLinkage());
    Companion->setVisibility(Main->getVisibility());
    Companion->setDSOLocal(Main->isDSOLocal());
    Companion->setComdat(IR.getOrInsertComdat(Companion->getName()));
  }
  return Companion;
}

llvm::GlobalVariable *ModuleEmitter::createGuard(const VarDecl &Owner) {
  llvm::GlobalVariable *Guard = createCompanion(Owner, AST.BoolTy, "guard");
  if (Owner.OverridesRepeats && !isPiece()) {
    // The linker prefers it to the repeats' guards, so they find their work
    // done.
    setLinkage(*Guard, Owner, /*IsDefinition=*/true);
    Guard->setInitializer(llvm::ConstantInt::get(Guard->getValueType(), 1));
  }
  return Guard;
}
