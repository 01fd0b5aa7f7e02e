// A library holds every definition that its object file would have held, as
// guarded compile-time code, together with the syntax that this code quotes.

#include "LibraryWriter.h"
#include "Dependencies.h"
#include "ObjectCode.h"
#include "llvm/IR/Module.h"
#include <map>

using namespace zl;
using namespace zl::macro;

constexpr Error<> LiteralNotStorable{
    "literal-not-storable",
    "this syntax holds a value that is already compiled, so a macro library "
    "cannot store it"};

static bool isExported(const ValueDecl &D) {
  const auto *Function = dyn_cast<FunctionDecl>(&D);
  return hasDefinition(D) && D.Link != Linkage::Internal &&
         !(Function && Function->IsInlineOnly);
}

static std::vector<const ValueDecl *> getConstructors(const ASTContext &AST) {
  std::multimap<uint16_t, const ValueDecl *> ByPriority;
  for (const ValueDecl *D : AST.Globals)
    if (hasDefinition(*D) && D->getAttributes().ConstructorPriority)
      ByPriority.emplace(*D->getAttributes().ConstructorPriority, D);
  auto Constructors = llvm::make_second_range(ByPriority);
  return {Constructors.begin(), Constructors.end()};
}

static bool addCode(LibraryFile &File, Runtime &Shared) {
  Expander &X = Shared.X;
  CodeGenOptions Options = getCompileTimeOptions(Shared.Options.CodeGen);
  Options.OptLevel = Shared.Options.CodeGen.OptLevel;
  Options.SizeLevel = Shared.Options.CodeGen.SizeLevel;
  IncrementalEmitter Emitter(X.AST, Options);

  std::vector<const ValueDecl *> Constructors = getConstructors(X.AST);
  std::vector<const ValueDecl *> Roots;
  llvm::copy_if(X.AST.Globals, std::back_inserter(Roots),
                [](const ValueDecl *D) { return isExported(*D); });
  llvm::append_range(Roots, Constructors);
  llvm::append_range(Roots, X.AST.DynamicGlobals);
  if (!prepareToEmit(Roots, Emitter, X))
    return false;
  llvm::LLVMContext Context;
  IncrementalEmitter::Piece Code = Emitter.emit(Roots, Context);
  if (!Code.IR)
    return false;

  if (!Code.Initializer.empty())
    File.Initializers.push_back(Code.Initializer);
  for (const ValueDecl *D : Constructors)
    File.Initializers.emplace_back(Emitter.getSymbol(*D));
  for (const ValueDecl *D : Code.Defined) {
    StringRef SymbolName = Emitter.getSymbol(*D);
    const auto *Function = dyn_cast<FunctionDecl>(D);
    if (D->Link == Linkage::None || !isExported(*D)) {
      llvm::GlobalValue *Private = Code.IR->getNamedValue(SymbolName);
      if (Private && !llvm::is_contained(Constructors, D))
        Private->setLinkage(llvm::GlobalValue::InternalLinkage);
    } else if (Function && getTransformerForm(*Function, X)) {
      File.TransformerNames.push_back(getSourceName(*D));
      File.TransformerSymbols.emplace_back(SymbolName);
    }
  }

  std::optional<std::string> Object =
      compileGuarded(Code, Emitter, X.AST, Options);
  if (Object)
    File.Object = std::move(*Object);
  return Object.has_value();
}

/// The number of the `environ_snapshot()` that is Variable's whole initializer.
static std::optional<uint64_t> getSnapshotIndex(const VarDecl &Variable) {
  const auto *Call =
      Variable.Init ? dyn_cast<CallExpr>(ignoreImplicitCasts(Variable.Init))
                    : nullptr;
  const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
  if (!Callee || !Callee->IsCallback ||
      Callee->DeclName.str() != "__snapshot_literal")
    return std::nullopt;
  const auto *Index =
      dyn_cast<IntegerExpr>(ignoreImplicitCasts(Call->Args.back()));
  return Index ? std::optional(Index->Value) : std::nullopt;
}

static void addSnapshots(LibraryFile &File, Runtime &Shared) {
  for (const SnapshotSite &Site : Shared.Literals.Snapshots)
    File.SnapshotOwners.emplace_back(
        Site.Function ? Site.Function->DeclName.str() : "");
  for (const VarDecl *Variable : Shared.X.AST.DynamicGlobals)
    if (std::optional<uint64_t> Index = getSnapshotIndex(*Variable);
        Index && *Index < File.SnapshotOwners.size())
      File.SnapshotOwners[*Index] = Variable->DeclName.str();
}

std::optional<LibraryFile> macro::buildLibrary(Runtime &Shared) {
  // The code comes first, since bodies that were waiting add literals.
  LibraryFile File;
  if (!addCode(File, Shared))
    return std::nullopt;
  addSnapshots(File, Shared);
  for (const Syntax *Literal : Shared.Literals.Quoted) {
    std::optional<std::string> Stored = storeSyntax(*Literal, Shared.X);
    if (!Stored) {
      Shared.X.Diags.report(Literal->getRange(), LiteralNotStorable);
      return std::nullopt;
    }
    File.Literals.push_back(std::move(*Stored));
  }
  return File;
}
