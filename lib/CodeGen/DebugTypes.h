// Describes files and types to a debugger, each once, when first asked.

#ifndef ZL_LIB_CODEGEN_DEBUGTYPES_H
#define ZL_LIB_CODEGEN_DEBUGTYPES_H

#include "zl/AST/ASTContext.h"
#include "zl/CodeGen/Options.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/IR/DIBuilder.h"

namespace zl::codegen {

struct DebugPosition {
  llvm::DIFile *File = nullptr;
  unsigned Line = 0;
  unsigned Column = 0;
};

/// Applies the last `-fdebug-prefix-map` that fits.
std::string remapPath(const CodeGenOptions &Options, StringRef Path);

class DebugTypes {
public:
  DebugTypes(const ASTContext &AST, llvm::DIBuilder &Builder,
             const CodeGenOptions &Options)
      : AST(AST), Builder(Builder), Options(Options) {}

  llvm::DIFile *getFile(StringRef Path);
  /// Its file is null if Loc is nowhere.
  DebugPosition getPosition(SourceLoc Loc);

  /// Null for void.
  llvm::DIType *get(QualType T);
  llvm::DISubroutineType *getFunction(const FunctionType &Function);
  /// GetLength gives the variable that holds the length of one dimension of a
  /// variable-length array.
  llvm::DIType *
  getArray(QualType T,
           function_ref<llvm::DIVariable *(QualType)> GetLength = nullptr);

private:
  llvm::DIType *create(const Type &T);
  llvm::DIType *createBasic(const Type &T, unsigned Encoding);
  llvm::DIType *createAlias(const Decl &D, QualType Aliased);
  llvm::DIType *createRecord(const RecordDecl &Record);
  llvm::DIType *createMember(const FieldDecl &Field, llvm::DIScope *Parent);
  llvm::DIType *createEnum(const EnumDecl &Enum);
  uint64_t getBits(QualType T) const { return AST.getSize(T) * 8; }

  const ASTContext &AST;
  llvm::DIBuilder &Builder;
  const CodeGenOptions &Options;
  llvm::StringMap<llvm::DIFile *> Files;
  llvm::DenseMap<const Type *, llvm::TrackingMDRef> Types;
};

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_DEBUGTYPES_H
