// Describes the program to a debugger. Functions are described one at a time.

#ifndef ZL_LIB_CODEGEN_DEBUGINFO_H
#define ZL_LIB_CODEGEN_DEBUGINFO_H

#include "Address.h"
#include "llvm/IR/DebugLoc.h"
#include "llvm/IR/Module.h"

namespace zl::codegen {

class FunctionEmitter;
class ModuleEmitter;

class DebugInfo {
public:
  explicit DebugInfo(ModuleEmitter &Module);
  ~DebugInfo();

  /// Function is null for a helper that the compiler made up.
  void beginFunction(const FunctionDecl *Function, llvm::Function &IR,
                     SourceLoc Loc);
  void endFunction();
  void pushScope(SourceLoc Loc);
  void popScope();
  /// In the current scope. Never null, even if Loc is invalid.
  llvm::DebugLoc getLocation(SourceLoc Loc);

  /// ArgNumber counts from one, and is zero for a local. F may have no
  /// insertion point, when a jump leads past the declaration.
  void declareLocal(FunctionEmitter &F, const VarDecl &Var, Address Addr,
                    unsigned ArgNumber);
  /// A static local belongs to the current scope, if there is one.
  void declareGlobal(const VarDecl &Var, llvm::GlobalVariable &Global);

  void finalize();
};

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_DEBUGINFO_H
