// Type-based alias information (C17 6.5p7), as LLVM's struct-path metadata.
// The nodes are named as Clang names them, so that the two link together.

#ifndef ZL_LIB_CODEGEN_ALIASTAGS_H
#define ZL_LIB_CODEGEN_ALIASTAGS_H

#include "Address.h"
#include "zl/AST/ASTContext.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/IR/MDBuilder.h"

namespace zl::codegen {

class AliasTags {
public:
  AliasTags(const ASTContext &AST, llvm::LLVMContext &Context);

  /// For a load or store of a whole scalar.
  llvm::MDNode *getAccessTag(const LValue &Object);
  /// For a copy of an aggregate: the tag of each member. May be null.
  llvm::MDNode *getCopyTag(QualType T);

  /// Whether T, or a typedef that it is written with, has `may_alias`.
  static bool mayAliasAnything(QualType T);

private:
  using CopiedFields = SmallVector<llvm::MDBuilder::TBAAStructField>;

  llvm::MDNode *getScalarNode(QualType T);
  llvm::MDNode *getStructNode(const RecordDecl &Record);
  bool collectFields(QualType T, uint64_t Offset, CopiedFields &Fields);

  const ASTContext &AST;
  llvm::MDBuilder Builder;
  llvm::MDNode *Char;
  llvm::DenseMap<const Type *, llvm::MDNode *> Nodes;
};

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_ALIASTAGS_H
