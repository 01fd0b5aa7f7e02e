// The LLVM types that stand for ours, and the units that hold bit-fields.

#include "TypeLowering.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

using namespace zl;
using namespace zl::codegen;

QualType codegen::getRepresentation(QualType T) {
  for (;;) {
    T = stripAtomic(T);
    const auto *User = T->getAs<UserType>();
    if (!User || !User->User->Underlying)
      return T;
    T = User->User->Underlying;
  }
}

llvm::Type *TypeLowering::getValueType(QualType T) {
  switch (T->getKind()) {
  case TypeKind::Void:
    return llvm::Type::getVoidTy(Context);
  case TypeKind::Integer:
  case TypeKind::Enum: {
    const IntegerType *Integer = T->getAsInteger();
    return llvm::IntegerType::get(Context, Integer ? Integer->Width : 32);
  }
  case TypeKind::Floating:
    return llvm::Type::getFloatingPointTy(
        Context, T->castAs<FloatingType>().getSemantics());
  case TypeKind::Complex: {
    llvm::Type *Part = getValueType(T->getElement());
    return llvm::StructType::get(Part, Part);
  }
  case TypeKind::Vector:
    return llvm::FixedVectorType::get(getValueType(T->getElement()),
                                      T->castAs<VectorType>().Length);
  case TypeKind::Atomic:
    return getValueType(stripAtomic(T));
  case TypeKind::NullPtr:
  case TypeKind::Pointer:
  case TypeKind::Reference:
    return llvm::PointerType::getUnqual(Context);
  default:
    llvm_unreachable("an aggregate or a function is not a value");
  }
}

llvm::Type *TypeLowering::getMemoryType(QualType T) {
  switch (T->getKind()) {
  case TypeKind::Void:
  case TypeKind::Function:
    return llvm::Type::getInt8Ty(Context);
  case TypeKind::Integer:
  case TypeKind::Enum: {
    // LLVM would round the size of a wide _BitInt up to sixteen bytes.
    uint64_t Size = AST.getSize(T);
    if (Size == 0 || Size > 16)
      return getBytes(Size);
    return llvm::IntegerType::get(Context, Size * 8);
  }
  case TypeKind::Array:
    return llvm::ArrayType::get(getMemoryType(T->getElement()),
                                T->castAs<ArrayType>().Length.value_or(0));
  case TypeKind::Record:
    return lowerRecord(*T->getAsRecord());
  case TypeKind::User:
  case TypeKind::Atomic: {
    QualType Inner = getRepresentation(T);
    if (Inner->isUser() || AST.getSize(Inner) != AST.getSize(T))
      return getBytes(AST.getSize(T));
    return getMemoryType(Inner);
  }
  default:
    return getValueType(T);
  }
}

llvm::Type *TypeLowering::getBytes(uint64_t Count) const {
  return llvm::ArrayType::get(llvm::Type::getInt8Ty(Context), Count);
}

/// The member whose type best stands for the whole union.
static FieldDecl *const *chooseUnionMember(const ASTContext &AST,
                                           const RecordDecl &Union) {
  auto Rank = [&](const FieldDecl *Field) {
    TypeLayout Layout = AST.getLayout(Field->DeclType);
    return std::tuple(!Field->isBitField(), Layout.Alignment, Layout.Size);
  };
  return llvm::max_element(Union.Fields,
                           [&](const FieldDecl *L, const FieldDecl *R) {
                             return Rank(L) < Rank(R);
                           });
}

/// The members' types only guide the optimiser in splitting an object up.
/// Bit-fields count as padding.
llvm::Type *TypeLowering::lowerRecord(const RecordDecl &Record) {
  if (llvm::Type *Known = Records.lookup(&Record))
    return Known;
  if (!Record.IsComplete || !AST.getSession().hasStackSpace(Record.Loc))
    return getBytes(Record.Size);

  ArrayRef<FieldDecl *> Fields = Record.Fields;
  if (Record.IsUnion && !Fields.empty())
    Fields = *chooseUnionMember(AST, Record);

  SmallVector<llvm::Type *> Members;
  uint64_t End = 0;
  auto PadTo = [&](uint64_t Offset) {
    if (Offset > End)
      Members.push_back(getBytes(Offset - End));
  };
  for (const FieldDecl *Field : Fields) {
    if (Field->isBitField())
      continue;
    PadTo(Field->getByteOffset());
    Members.push_back(getMemoryType(Field->DeclType));
    End = Field->getByteOffset() + AST.getSize(Field->DeclType);
  }
  PadTo(Record.Size);

  StringRef Tag = Record.DeclName ? Record.DeclName.str() : "anon";
  std::string TypeName = ((Record.IsUnion ? "union." : "struct.") + Tag).str();
  return Records[&Record] = llvm::StructType::create(Context, Members, TypeName,
                                                     /*isPacked=*/true);
}

BitFieldUnit TypeLowering::getUnit(const FieldDecl &BitField) {
  if (!Units.contains(&BitField))
    assignUnits(*BitField.Parent);
  return Units.lookup(&BitField);
}

static uint64_t getEndByte(const FieldDecl &BitField) {
  return llvm::divideCeil(BitField.BitOffset + *BitField.BitWidth, 8);
}

/// A unit for Field within the bytes from Begin to Limit. If one register holds
/// its whole run, which ends at RunEnd, all share that: their stores then
/// merge.
static BitFieldUnit chooseUnit(const FieldDecl &Field, uint64_t Begin,
                               uint64_t RunEnd, uint64_t Limit) {
  auto Make = [&](uint64_t Offset, uint64_t Size) {
    return BitFieldUnit{Offset, static_cast<unsigned>(Size * 8),
                        static_cast<unsigned>(Field.BitOffset - Offset * 8)};
  };
  uint64_t RunSize = llvm::PowerOf2Ceil(RunEnd - Begin);
  if (RunSize <= 8 && Begin + RunSize <= Limit)
    return Make(Begin, RunSize);

  uint64_t First = Field.getByteOffset(), End = getEndByte(Field);
  for (uint64_t Size : {8, 4, 2, 1}) {
    uint64_t Offset = llvm::alignDown(First, Size);
    if (Offset >= Begin && Offset + Size >= End && Offset + Size <= Limit)
      return Make(Offset, Size);
  }
  return Make(First, End - First);
}

/// C17 3.14: a run of adjacent bit-fields is one memory location, and a store
/// to it may touch no other.
void TypeLowering::assignUnits(const RecordDecl &Record) {
  auto IsInRun = [](const FieldDecl *Field) {
    return Field->BitWidth.value_or(0) != 0;
  };
  ArrayRef<FieldDecl *> Rest = Record.Fields;
  while (!(Rest = Rest.drop_until(IsInRun)).empty()) {
    ArrayRef<FieldDecl *> Run =
        Record.IsUnion ? Rest.take_front() : Rest.take_while(IsInRun);
    Rest = Rest.drop_front(Run.size());
    uint64_t Limit = Record.IsUnion || Rest.empty()
                         ? Record.Size
                         : Rest.front()->getByteOffset();
    for (const FieldDecl *Field : Run)
      Units[Field] = chooseUnit(*Field, Run.front()->getByteOffset(),
                                getEndByte(*Run.back()), Limit);
  }
}
