// The bytes of an object that is initialized before the program runs.

#ifndef ZL_LIB_CODEGEN_STATICVALUES_H
#define ZL_LIB_CODEGEN_STATICVALUES_H

#include "ModuleEmitter.h"

namespace zl::codegen {

/// Init as it lies in memory, or null if it is not constant. The result has the
/// size of Init's type, plus that of any flexible array, but not always its
/// LLVM type. Parent is the function whose labels it may mention.
llvm::Constant *emitStaticValue(ModuleEmitter &Module, const Expr &Init,
                                FunctionEmitter *Parent = nullptr);

/// Value, followed by enough zeros to fill an object of type T.
llvm::Constant *padStaticValue(ModuleEmitter &Module, llvm::Constant *Value,
                               QualType T);

/// Whether an object of type T is const, or is an array of const elements.
bool isConstObject(QualType T);

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_STATICVALUES_H
