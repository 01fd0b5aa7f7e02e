// Sizes and alignments (psABI 3.1.2). Records are laid out by Sema, when they
// are completed.

#include "zl/AST/ASTContext.h"
#include "llvm/ADT/bit.h"
#include "llvm/Support/MathExtras.h"
#include <algorithm>

using namespace zl;

static TypeLayout naturallyAligned(uint64_t Size) {
  return {Size, static_cast<uint32_t>(Size)};
}

static TypeLayout getIntegerLayout(const IntegerType &T) {
  uint64_t Bytes = llvm::divideCeil(T.Width, 8);
  // A wide _BitInt is laid out as an array of 64-bit chunks.
  if (T.Which >= IntegerKind::BitInt && Bytes > 8)
    return {llvm::alignTo(Bytes, 8), 8};
  return naturallyAligned(llvm::bit_ceil(Bytes));
}

static TypeLayout getFloatingLayout(const FloatingType &T) {
  unsigned Bits = llvm::APFloat::getSizeInBits(T.getSemantics());
  return naturallyAligned(llvm::bit_ceil(Bits) / 8);
}

/// An `aligned` attribute on a typedef or an enum may also lower the alignment.
static TypeLayout withAlignmentOf(const Decl &D, TypeLayout Layout) {
  if (uint32_t Alignment = D.getAttributes().Alignment)
    Layout.Alignment = Alignment;
  return Layout;
}

TypeLayout ASTContext::getLayout(QualType T) const {
  const Type &Node = *T.getType();
  switch (Node.getNodeKind()) {
  case TypeKind::Error:
  case TypeKind::Void:
    return {1, 1};
  case TypeKind::Function:
    return {1, 4};
  case TypeKind::NullPtr:
  case TypeKind::Pointer:
  case TypeKind::Reference:
    return {8, 8};
  case TypeKind::Integer:
    return getIntegerLayout(cast<IntegerType>(Node));
  case TypeKind::Floating:
    return getFloatingLayout(cast<FloatingType>(Node));
  case TypeKind::Complex: {
    TypeLayout Part = getLayout(Node.getElement());
    return {Part.Size * 2, Part.Alignment};
  }
  case TypeKind::Enum: {
    const EnumDecl &Enum = *cast<EnumType>(Node).Enum;
    return withAlignmentOf(Enum, Enum.Underlying ? getLayout(Enum.Underlying)
                                                 : TypeLayout());
  }
  case TypeKind::Array: {
    const auto &Array = cast<ArrayType>(Node);
    TypeLayout Element = getLayout(Array.Element);
    return {Element.Size * Array.Length.value_or(0), Element.Alignment};
  }
  case TypeKind::Vector: {
    const auto &Vector = cast<VectorType>(Node);
    return naturallyAligned(
        llvm::bit_ceil(getSize(Vector.Element) * Vector.Length));
  }
  case TypeKind::Record: {
    const RecordDecl &Record = *cast<RecordType>(Node).Record;
    return {Record.Size, Record.Alignment};
  }
  case TypeKind::User: {
    // An object of a class that is only declared gets one byte.
    QualType Underlying = cast<UserType>(Node).User->Underlying;
    return Underlying ? getLayout(Underlying) : TypeLayout{1, 1};
  }
  case TypeKind::Atomic: {
    // What one instruction can access is padded so that it does.
    TypeLayout Value = getLayout(cast<AtomicType>(Node).Value);
    return Value.Size <= 16 ? naturallyAligned(llvm::bit_ceil(Value.Size))
                            : Value;
  }
  case TypeKind::Typedef: {
    const TypedefDecl &Typedef = *cast<TypedefType>(Node).Typedef;
    return withAlignmentOf(Typedef, getLayout(Typedef.Aliased));
  }
  }
  llvm_unreachable("unknown type");
}

uint32_t ASTContext::getAlignment(const Decl &D) const {
  const DeclAttributes &Attributes = D.getAttributes();
  const auto *Field = dyn_cast<FieldDecl>(&D);
  if (!Field)
    return Attributes.Alignment ? Attributes.Alignment
                                : getAlignment(cast<ValueDecl>(D).DeclType);

  const RecordDecl &Parent = *Field->Parent;
  bool IsPacked = Attributes.Packed || Parent.getAttributes().Packed;
  uint32_t Alignment = std::max(IsPacked ? 1 : getAlignment(Field->DeclType),
                                Attributes.Alignment);
  return Parent.PackAlignment
             ? std::min<uint32_t>(Alignment, Parent.PackAlignment)
             : Alignment;
}
