// Operations that are written like calls, and inline assembly.

#ifndef ZL_LIB_CODEGEN_BUILTINS_H
#define ZL_LIB_CODEGEN_BUILTINS_H

#include "FunctionEmitter.h"

namespace zl::codegen {

/// The value, of the value type of E's type. An aggregate goes to Result
/// instead; then, and for void, this returns null.
llvm::Value *emitBuiltinCall(FunctionEmitter &F, const BuiltinCallExpr &E,
                             Address Result = {});

void emitAsm(FunctionEmitter &F, const AsmStmt &S);

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_BUILTINS_H
