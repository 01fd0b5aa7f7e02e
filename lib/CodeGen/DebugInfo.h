// Describes the program to a debugger. Functions are described one at a time.

#ifndef ZL_LIB_CODEGEN_DEBUGINFO_H
#define ZL_LIB_CODEGEN_DEBUGINFO_H

#include "Address.h"
#include "DebugTypes.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/IR/DebugLoc.h"
#include "llvm/IR/Module.h"

namespace zl::codegen {

class FunctionEmitter;
class ModuleEmitter;

class DebugInfo {
public:
  explicit DebugInfo(ModuleEmitter &Module);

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

  /// At F's insertion point.
  void declareLabel(FunctionEmitter &F, const LabelDecl &Label);

  void finalize();

private:
  DebugPosition getPosition(SourceLoc Loc);
  std::string getName(const VarDecl &Var) const;
  void describeMentionedTypes(const Stmt &Body);
  void declareStorage(FunctionEmitter &F, llvm::DILocalVariable *Variable,
                      llvm::Value *Storage, SourceLoc Loc);
  llvm::DIVariable *declareLength(FunctionEmitter &F, QualType T,
                                  SourceLoc Loc);

  ModuleEmitter &Module;
  const SourceManager &Sources;
  llvm::DIBuilder Builder;
  DebugTypes Types;
  const bool IsFull; ///< Otherwise there are only line tables.
  llvm::DICompileUnit *Unit = nullptr;
  llvm::DenseSet<const Type *> Retained;
  unsigned NumLengths = 0;

  /// The current function, and then the blocks that are open in it.
  SmallVector<llvm::DILocalScope *> Scopes;
  /// The macro call that wrote the current function, if one did.
  ExpansionID FunctionExpansion = ExpansionID::None;
};

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_DEBUGINFO_H
