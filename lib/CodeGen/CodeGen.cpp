// The entry points of the code generator.

#include "zl/CodeGen/CodeGen.h"
#include "ModuleEmitter.h"
#include "SymbolIndex.h"

using namespace zl;
using namespace zl::codegen;

std::unique_ptr<llvm::Module>
zl::emitTranslationUnit(ASTContext &AST, const CodeGenOptions &Options,
                        llvm::LLVMContext &Context) {
  SymbolIndex Symbols(AST, /*IsIncremental=*/false);
  return ModuleEmitter(AST, Options, Symbols, Context).emitTranslationUnit();
}

IncrementalEmitter::IncrementalEmitter(ASTContext &AST, CodeGenOptions Options)
    : AST(AST), Options(std::move(Options)),
      Symbols(std::make_unique<SymbolIndex>(AST, /*IsIncremental=*/true)) {}

IncrementalEmitter::~IncrementalEmitter() = default;

IncrementalEmitter::Piece
IncrementalEmitter::emit(ArrayRef<const ValueDecl *> Roots,
                         llvm::LLVMContext &Context) {
  return ModuleEmitter(AST, Options, *Symbols, Context).emitPiece(Roots);
}

void IncrementalEmitter::discard(const Piece &Unused) {
  for (const ValueDecl *D : Unused.Defined)
    Symbols->Emitted.erase(D);
}

StringRef IncrementalEmitter::getSymbol(const ValueDecl &D) {
  return Symbols->getName(Symbols->resolve(D));
}

const ValueDecl *IncrementalEmitter::getDecl(StringRef SymbolName) const {
  return Symbols->getDecl(SymbolName);
}
