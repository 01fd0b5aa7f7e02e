// From the typed AST, which must be free of errors, to LLVM IR.

#ifndef ZL_CODEGEN_CODEGEN_H
#define ZL_CODEGEN_CODEGEN_H

#include "zl/AST/ASTContext.h"
#include "zl/CodeGen/Options.h"
#include <memory>
#include <string>
#include <vector>

namespace llvm {
class LLVMContext;
class Module;
} // namespace llvm

namespace zl {

namespace codegen {
class SymbolIndex;
} // namespace codegen

/// What goes into the object file, unoptimised. Null if this reported an error.
std::unique_ptr<llvm::Module> emitTranslationUnit(ASTContext &AST,
                                                  const CodeGenOptions &Options,
                                                  llvm::LLVMContext &Context);

/// Emits a translation unit piece by piece while it is still being expanded,
/// for running macros. Each function or variable is defined by one piece, under
/// an external name, so the pieces link to each other and share their globals.
/// Thread-local variables are plain ones here, and nothing runs at exit.
class IncrementalEmitter {
public:
  struct Piece {
    std::unique_ptr<llvm::Module> IR; ///< Null if an error was reported.
    /// A `void()` function that runs the dynamic initializers of the variables
    /// that this piece defines. Empty if there are none.
    std::string Initializer;
    std::vector<const ValueDecl *> Defined;
    /// What it refers to that the translation unit has not defined so far.
    std::vector<const ValueDecl *> Undefined;
  };

  IncrementalEmitter(ASTContext &AST, CodeGenOptions Options);
  ~IncrementalEmitter();

  /// Defines Roots and all that they reach, except what an earlier piece did.
  Piece emit(ArrayRef<const ValueDecl *> Roots, llvm::LLVMContext &Context);
  /// Lets a later piece define what one that was never loaded did.
  void discard(const Piece &Unused);

  /// The name that D has in every piece.
  StringRef getSymbol(const ValueDecl &D);
  /// Null unless getSymbol or a piece has used that name for a declaration.
  const ValueDecl *getDecl(StringRef SymbolName) const;

private:
  ASTContext &AST;
  CodeGenOptions Options;
  std::unique_ptr<codegen::SymbolIndex> Symbols;
};

} // namespace zl

#endif // ZL_CODEGEN_CODEGEN_H
