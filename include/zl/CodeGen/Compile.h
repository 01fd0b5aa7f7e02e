// All of code generation in one step, for layers that do not include LLVM's IR
// headers and so can neither make a context nor destroy a module.

#ifndef ZL_CODEGEN_COMPILE_H
#define ZL_CODEGEN_COMPILE_H

#include "zl/CodeGen/Backend.h"
#include <optional>
#include <string>

namespace llvm {
class LLVMContext;
} // namespace llvm

namespace zl {

/// The bytes of the output; nothing if this reported an error.
std::optional<std::string> compileTranslationUnit(ASTContext &AST,
                                                  const CodeGenOptions &Options,
                                                  OutputFormat Format);

/// As emitTranslationUnit, and the caller must see that the result is deleted.
llvm::Module *emitUnownedModule(ASTContext &AST, const CodeGenOptions &Options,
                                llvm::LLVMContext &Context);

} // namespace zl

#endif // ZL_CODEGEN_COMPILE_H
