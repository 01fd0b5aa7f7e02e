// Turns what LLVM's passes and assembler have to say into our diagnostics.

#ifndef ZL_LIB_CODEGEN_BACKENDERRORS_H
#define ZL_LIB_CODEGEN_BACKENDERRORS_H

#include "zl/AST/ASTContext.h"
#include "llvm/IR/LLVMContext.h"

namespace zl::codegen {

/// A location as `!srcloc` metadata carries it through LLVM.
inline uint64_t toLocationCookie(SourceLoc Loc) {
  return uint64_t{static_cast<uint32_t>(Loc.Expansion)} << 32 | Loc.Offset;
}

/// Runs Work, and reports what LLVM diagnoses in Context meanwhile. Returns
/// false on an error. After one that LLVM calls fatal, Work is abandoned where
/// it stands, and what it had allocated is never freed.
bool reportBackendErrors(const ASTContext &AST, llvm::LLVMContext &Context,
                         function_ref<void()> Work);

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_BACKENDERRORS_H
