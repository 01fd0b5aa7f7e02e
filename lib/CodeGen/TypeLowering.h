// The LLVM types that stand for ours.
//
// A scalar, vector or complex number is held in one llvm::Value, the last as a
// pair. Everything else is an aggregate, and lives only in memory. Layout is
// the AST's business: members are reached by byte offset, never by index.

#ifndef ZL_LIB_CODEGEN_TYPELOWERING_H
#define ZL_LIB_CODEGEN_TYPELOWERING_H

#include "zl/AST/ASTContext.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/IR/DerivedTypes.h"

namespace zl::codegen {

/// T without `_Atomic`.
inline QualType stripAtomic(QualType T) {
  const auto *Atomic = T->getAs<AtomicType>();
  return Atomic ? Atomic->Value : T;
}

inline bool isAggregate(QualType T) {
  T = stripAtomic(T);
  return T->isRecord() || T->isArray() || T->isUser();
}

/// The type whose layout a user type or an `_Atomic` one borrows; else T.
QualType getRepresentation(QualType T);

/// The integer that is loaded and stored to reach a bit-field.
struct BitFieldUnit {
  uint64_t ByteOffset = 0; ///< Within the record.
  unsigned Bits = 0;
  unsigned Shift = 0; ///< Of the field within the unit.
};

class TypeLowering {
public:
  TypeLowering(const ASTContext &AST, llvm::LLVMContext &Context)
      : AST(AST), Context(Context) {}

  /// For anything but an aggregate. `_Bool` is `i1`.
  llvm::Type *getValueType(QualType T);
  /// A type of T's size. `_Bool` is `i8`.
  llvm::Type *getMemoryType(QualType T);
  llvm::Type *getBytes(uint64_t Count) const;

  BitFieldUnit getUnit(const FieldDecl &BitField);

private:
  llvm::Type *lowerRecord(const RecordDecl &Record);
  void assignUnits(const RecordDecl &Record);

  const ASTContext &AST;
  llvm::LLVMContext &Context;
  llvm::DenseMap<const RecordDecl *, llvm::Type *> Records;
  llvm::DenseMap<const FieldDecl *, BitFieldUnit> Units;
};

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_TYPELOWERING_H
