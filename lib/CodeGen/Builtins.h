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

// For the files that emitBuiltinCall hands on to.
llvm::Value *emitArithmeticBuiltin(FunctionEmitter &F,
                                   const BuiltinCallExpr &E);
llvm::Value *emitX86Builtin(FunctionEmitter &F, const BuiltinCallExpr &E);
/// The values of all the operands. An integer that folds is a ConstantInt.
SmallVector<llvm::Value *> emitBuiltinArgs(FunctionEmitter &F,
                                           const BuiltinCallExpr &E);
void markNontemporal(llvm::Instruction &Access);

/// Name is without its prefix. Null if it is not one that this knows.
llvm::Value *emitAVX512Builtin(IRBuilder &Builder, StringRef Name,
                               ArrayRef<llvm::Value *> Args,
                               llvm::Type *ResultType);

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_BUILTINS_H
