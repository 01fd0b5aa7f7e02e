// Sequentially consistent accesses to lvalues of `_Atomic` type.

#ifndef ZL_LIB_CODEGEN_ATOMICS_H
#define ZL_LIB_CODEGEN_ATOMICS_H

#include "FunctionEmitter.h"

namespace zl::codegen {

llvm::Value *emitAtomicLoad(FunctionEmitter &F, const LValue &Object);
void emitAtomicStore(FunctionEmitter &F, llvm::Value *Value,
                     const LValue &Object);

/// For an `_Atomic` aggregate. The other object has the type without `_Atomic`,
/// and so may be smaller.
void emitAtomicLoadInto(FunctionEmitter &F, const LValue &Object,
                        Address Target);
void emitAtomicStoreFrom(FunctionEmitter &F, Address Source,
                         const LValue &Object);

/// Replaces the value of Object with Compute of it, and returns the old value.
/// Compute is called once, and its result dominates the code that follows.
llvm::Value *
emitAtomicUpdate(FunctionEmitter &F, const LValue &Object,
                 function_ref<llvm::Value *(llvm::Value *)> Compute);

/// As emitBuiltinCall, for the builtins that have memory orders of their own.
llvm::Value *emitAtomicBuiltin(FunctionEmitter &F, const BuiltinCallExpr &E,
                               Address Result);

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_ATOMICS_H
