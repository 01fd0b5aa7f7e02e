// From LLVM IR to what is written out: optimisation, instrumentation and
// machine code. Any number of threads may use this at once.

#ifndef ZL_CODEGEN_BACKEND_H
#define ZL_CODEGEN_BACKEND_H

#include "zl/AST/ASTContext.h"
#include "zl/CodeGen/Options.h"

namespace llvm {
class Module;
class raw_pwrite_stream;
} // namespace llvm

namespace zl {

enum class OutputFormat : uint8_t { IRText, Bitcode, Assembly, Object };

/// Optimises IR, which was made from AST, and writes it to Out. Returns false
/// after reporting an error, such as one in inline assembly; what was written
/// is then of no use.
bool runBackend(const ASTContext &AST, const CodeGenOptions &Options,
                llvm::Module &IR, OutputFormat Format,
                llvm::raw_pwrite_stream &Out);

} // namespace zl

#endif // ZL_CODEGEN_BACKEND_H
