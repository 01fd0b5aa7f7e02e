// Chooses the locals that get `llvm.lifetime` markers.

#ifndef ZL_LIB_CODEGEN_LOCALLIFETIMES_H
#define ZL_LIB_CODEGEN_LOCALLIFETIMES_H

#include "zl/AST/Decl.h"
#include "zl/Basic/Session.h"
#include "llvm/ADT/DenseSet.h"

namespace zl::codegen {

/// The locals of Function that may stay in memory, and that are alive exactly
/// from their declaration to the end of their block.
llvm::DenseSet<const VarDecl *>
findLocalsWithLifetime(const FunctionDecl &Function, Session &Context);

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_LOCALLIFETIMES_H
