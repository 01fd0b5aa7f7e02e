// Whether the processor that a function is compiled for has the instructions
// that it asks for. LLVM would fail obscurely on one that it has not.

#ifndef ZL_LIB_CODEGEN_TARGETFEATURES_H
#define ZL_LIB_CODEGEN_TARGETFEATURES_H

#include "FunctionEmitter.h"

namespace zl::codegen {

/// Required is as in TargetBuiltin::Features. Reports what is missing.
bool requireFeatures(FunctionEmitter &F, StringRef Required, Name User,
                     SourceLoc Loc);

/// For a call: code that must be inlined needs its `target` features here too.
void checkInlinedFeatures(FunctionEmitter &F, const FunctionDecl &Callee,
                          SourceLoc Loc);

/// `__builtin_cpu_supports`: whether the processor that runs the code has it.
llvm::Value *emitFeatureTest(FunctionEmitter &F, const StringExpr &Feature);
/// `__builtin_cpu_is`, for a vendor, a family or a model.
llvm::Value *emitProcessorTest(FunctionEmitter &F, const StringExpr &Processor);

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_TARGETFEATURES_H
