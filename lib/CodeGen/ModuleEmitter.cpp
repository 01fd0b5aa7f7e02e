// Builds one llvm::Module: chooses what goes in, and works through the queue of
// definitions. Globals.cpp declares and defines the single symbols.

#include "ModuleEmitter.h"
#include "DebugInfo.h"
#include "DebugTypes.h"
#include "FunctionAttributes.h"
#include "FunctionEmitter.h"
#include "StaticValues.h"
#include "SymbolIndex.h"
#include "llvm/Transforms/Utils/ModuleUtils.h"

using namespace zl;
using namespace zl::codegen;

constexpr llvm::StringLiteral DataLayout =
    "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-"
    "n8:16:32:64-S128";
constexpr int DefaultPriority = 65535;

static std::unique_ptr<llvm::Module> createModule(const CodeGenOptions &Options,
                                                  llvm::LLVMContext &Context) {
  Context.setDiscardValueNames(!Options.ValueNames);
  auto IR = std::make_unique<llvm::Module>(remapPath(Options, Options.MainFile),
                                           Context);
  IR->setTargetTriple(Options.Triple);
  IR->setDataLayout(DataLayout);
  // Without this, the optimiser leaves `wcslen` alone.
  IR->addModuleFlag(llvm::Module::Error, "wchar_size", 4);
  if (Options.PIC != PICLevel::None) {
    bool IsSmall = Options.PIC == PICLevel::Small;
    IR->setPICLevel(IsSmall ? llvm::PICLevel::SmallPIC
                            : llvm::PICLevel::BigPIC);
    if (Options.PIE)
      IR->setPIELevel(IsSmall ? llvm::PIELevel::Small : llvm::PIELevel::Large);
  }
  if (Options.SemanticInterposition)
    IR->setSemanticInterposition(true);
  if (!Options.UsePLT)
    IR->setRtLibUseGOT();
  if (Options.ProtectBranches)
    IR->addModuleFlag(llvm::Module::Min, "cf-protection-branch", 1);
  if (Options.ProtectReturns)
    IR->addModuleFlag(llvm::Module::Min, "cf-protection-return", 1);
  if (Options.Unwind != UnwindTables::None)
    IR->setUwtable(llvm::UWTableKind::Default);
  return IR;
}

/// Unoptimised and without the instruction, `llvm.fmuladd` comes to a multiply
/// and an add, but by way of the slow instruction selector.
static bool fusesMultiplyAdd(const CodeGenOptions &Options) {
  return Options.Contract == FPContract::On &&
         (Options.isOptimizing() ||
          llvm::is_contained(Options.Features, "+fma"));
}

ModuleEmitter::ModuleEmitter(ASTContext &AST, const CodeGenOptions &Options,
                             SymbolIndex &Symbols, llvm::LLVMContext &Context)
    : AST(AST), Options(Options), Language(AST.getSession().Language),
      Diags(AST.getSession().Diags), Context(Context),
      OwnedModule(createModule(Options, Context)), IR(*OwnedModule),
      Types(AST, Context), Convention(AST, Types, Options, Context),
      FusesMultiplyAdd(fusesMultiplyAdd(Options)), Symbols(Symbols),
      ErrorsBefore(Diags.getErrorCount()),
      DefinitionAttributes(
          getDefinitionAttributes(Options, Language, Context)) {
  if (Options.isOptimizing() && Options.StrictAliasing)
    Tags.emplace(AST, Context);
  if (Options.Debug != DebugLevel::None)
    Debug = std::make_unique<DebugInfo>(*this);
}

ModuleEmitter::~ModuleEmitter() = default;

bool ModuleEmitter::isPiece() const { return Symbols.IsIncremental; }

/// Whether D goes into the object file even if nothing there uses it.
bool ModuleEmitter::isRoot(const ValueDecl &D) const {
  if (!hasDefinition(D) || isInlineOnly(D) || !shouldDefine(D))
    return false;
  const DeclAttributes &Attributes = D.getAttributes();
  return D.Link == Linkage::External || Attributes.Used || Attributes.Retain ||
         Attributes.ConstructorPriority || Attributes.DestructorPriority;
}

void ModuleEmitter::emitQueued() {
  while (!Queue.empty() && !Diags.isStopped()) {
    Queue.front()();
    Queue.pop_front();
  }
}

/// A function that calls the variables' initializers in order; null if none.
llvm::Function *ModuleEmitter::emitInitializer() {
  if (Initializers.empty())
    return nullptr;
  llvm::Function *Initializer =
      createHelper("__zl_init", {}, [this](FunctionEmitter &F) {
        for (const VarDecl *Var : AST.DynamicGlobals)
          if (llvm::Function *Step = Initializers.lookup(Var))
            F.Builder.CreateCall(Step);
      });
  emitQueued();
  return Initializer;
}

std::unique_ptr<llvm::Module> ModuleEmitter::finish() {
  if (Debug)
    Debug->finalize();
  Globals.clear();
  if (Diags.getErrorCount() != ErrorsBefore || Diags.isStopped())
    return nullptr;
  return std::move(OwnedModule);
}

std::unique_ptr<llvm::Module> ModuleEmitter::emitTranslationUnit() {
  for (StringRef Text : AST.FileScopeAsm)
    IR.appendModuleInlineAsm(Text);
  for (const ValueDecl *D : AST.Globals)
    if (isRoot(*D))
      addRoot(*D);
  for (const VarDecl *Var : AST.DynamicGlobals)
    if (shouldDefine(*Var))
      getAddress(*Var);
  emitQueued();
  if (llvm::Function *Initializer = emitInitializer())
    llvm::appendToGlobalCtors(IR, Initializer, DefaultPriority);

  SmallVector<llvm::GlobalValue *> Used, Retained;
  for (const ValueDecl *D : Defined) {
    const DeclAttributes &Attributes = D->getAttributes();
    if ((Attributes.Used || Attributes.Retain) && !isInlineOnly(*D))
      (Attributes.Retain ? Retained : Used).push_back(getAddress(*D));
  }
  llvm::appendToCompilerUsed(IR, Used);
  llvm::appendToUsed(IR, Retained);
  return finish();
}

IncrementalEmitter::Piece
ModuleEmitter::emitPiece(ArrayRef<const ValueDecl *> Roots) {
  for (const ValueDecl *D : Roots)
    getAddress(*D);
  emitQueued();

  IncrementalEmitter::Piece Result;
  if (llvm::Function *Initializer = emitInitializer()) {
    Result.Initializer = Symbols.makeUniqueName(Initializer->getName());
    Initializer->setName(Result.Initializer);
    Initializer->setLinkage(llvm::GlobalValue::ExternalLinkage);
  }
  Result.IR = finish();
  Result.Defined = std::move(Defined);
  Result.Undefined = std::move(Undefined);
  return Result;
}

llvm::Function *
ModuleEmitter::createHelper(const Twine &HelperName, SourceLoc Loc,
                            std::function<void(FunctionEmitter &)> EmitBody) {
  auto *Helper = llvm::Function::Create(
      llvm::FunctionType::get(llvm::Type::getVoidTy(Context), false),
      llvm::GlobalValue::InternalLinkage, HelperName, IR);
  Helper->addFnAttrs(llvm::AttrBuilder(Context, DefinitionAttributes));
  Queue.emplace_back([this, Helper, Loc, EmitBody = std::move(EmitBody)] {
    FunctionEmitter(*this, *Helper).emitHelper(Loc, EmitBody);
  });
  return Helper;
}

llvm::GlobalVariable *ModuleEmitter::getConstantObject(llvm::Constant *Value,
                                                       llvm::Align Alignment,
                                                       const Twine &NameHint) {
  // A value that holds an address may be freed when that symbol is replaced,
  // and another made in its place, so an entry has to be checked.
  llvm::GlobalVariable *&Object = ConstantObjects[Value];
  if (!Object || Object->getInitializer() != Value) {
    // Numbered here, since LLVM would first try the name that is taken.
    Object = new llvm::GlobalVariable(IR, Value->getType(), /*isConstant=*/true,
                                      llvm::GlobalValue::PrivateLinkage, Value,
                                      NameHint + "." +
                                          Twine(ConstantObjects.size()));
    Object->setUnnamedAddr(llvm::GlobalValue::UnnamedAddr::Global);
  }
  Object->setAlignment(std::max(Alignment, Object->getAlign().valueOrOne()));
  return Object;
}

llvm::GlobalVariable *ModuleEmitter::getString(const StringExpr &String) {
  return getConstantObject(emitStaticValue(*this, String),
                           getAlignment(String.ExprType), ".str");
}

llvm::GlobalVariable *
ModuleEmitter::getStaticLiteral(const CompoundLiteralExpr &Literal) {
  if (llvm::GlobalVariable *Known = StaticLiterals.lookup(&Literal))
    return Known;
  llvm::Constant *Value = emitStaticValue(*this, *Literal.Init);
  if (!Value)
    return nullptr;
  auto *Object = new llvm::GlobalVariable(
      IR, Value->getType(), isConstObject(Literal.ExprType),
      llvm::GlobalValue::InternalLinkage, Value, ".compoundliteral");
  Object->setAlignment(getAlignment(Literal.ExprType));
  return StaticLiterals[&Literal] = Object;
}
