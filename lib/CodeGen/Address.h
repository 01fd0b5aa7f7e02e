// Places in memory, with what an access needs to know about them.

#ifndef ZL_LIB_CODEGEN_ADDRESS_H
#define ZL_LIB_CODEGEN_ADDRESS_H

#include "zl/AST/Decl.h"
#include "llvm/IR/Value.h"
#include "llvm/Support/Alignment.h"

namespace zl::codegen {

struct Address {
  explicit operator bool() const { return Pointer != nullptr; }

  llvm::Value *Pointer = nullptr;
  llvm::Align Alignment;
};

/// How an object was reached, for type-based alias analysis.
struct AccessPath {
  /// The outermost struct of a chain of `.`s, and the offset within it.
  const RecordDecl *Base = nullptr;
  uint64_t Offset = 0;
  /// Through a union, say: the access may touch an object of any type.
  bool MayAlias = false;
};

struct LValue {
  LValue() = default;
  LValue(Address Addr, QualType ObjectType, AccessPath Path = {})
      : Addr(Addr), ObjectType(ObjectType), Path(Path),
        IsVolatile(ObjectType.isVolatile()) {}

  /// For a bit-field, that of its record.
  Address Addr;
  QualType ObjectType;
  const FieldDecl *BitField = nullptr;
  AccessPath Path;
  bool IsVolatile = false;
};

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_ADDRESS_H
