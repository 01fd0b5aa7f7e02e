// Joins IR emission to the backend.

#include "zl/CodeGen/Compile.h"
#include "zl/CodeGen/CodeGen.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/IR/LLVMContext.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Support/raw_ostream.h"

using namespace zl;

llvm::Module *zl::emitUnownedModule(ASTContext &AST,
                                    const CodeGenOptions &Options,
                                    llvm::LLVMContext &Context) {
  llvm::TimeTraceScope Timer("Emit IR");
  return emitTranslationUnit(AST, Options, Context).release();
}

std::optional<std::string>
zl::compileTranslationUnit(ASTContext &AST, const CodeGenOptions &Options,
                           OutputFormat Format) {
  llvm::LLVMContext Context;
  Context.setDiscardValueNames(!Options.ValueNames);
  std::unique_ptr<llvm::Module> IR(emitUnownedModule(AST, Options, Context));
  if (!IR)
    return std::nullopt;

  llvm::TimeTraceScope Timer("Optimise and write");
  llvm::SmallString<0> Bytes;
  llvm::raw_svector_ostream OS(Bytes);
  if (!runBackend(AST, Options, *IR, Format, OS))
    return std::nullopt;
  return std::string(Bytes);
}
