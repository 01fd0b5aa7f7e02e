// LLVM's attributes of functions, from the options and from the source.

#ifndef ZL_LIB_CODEGEN_FUNCTIONATTRIBUTES_H
#define ZL_LIB_CODEGEN_FUNCTIONATTRIBUTES_H

#include "CallingConvention.h"
#include "llvm/IR/Function.h"

namespace zl::codegen {

/// What the options ask of every function that is defined.
llvm::AttributeSet getDefinitionAttributes(const CodeGenOptions &Options,
                                           const LanguageOptions &Language,
                                           llvm::LLVMContext &Context);

/// Whether an exception, or the cancellation of a thread, may come out of it.
bool mayUnwind(const FunctionDecl &Function, const CodeGenOptions &Options);

/// Gives IR what the callers of Function may rely on.
void setDeclaredAttributes(llvm::Function &IR, const FunctionDecl &Function,
                           const Signature &Sig, const CodeGenOptions &Options);

/// Adds Common, from getDefinitionAttributes, and what steers the optimiser.
void addDefinitionAttributes(llvm::Function &IR, const FunctionDecl &Function,
                             llvm::AttributeSet Common,
                             const CodeGenOptions &Options);

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_FUNCTIONATTRIBUTES_H
