// Our types as DWARF's. Typedefs and qualifiers are kept as they were written,
// and every struct, union and enum is described at file scope.

#include "DebugTypes.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/BinaryFormat/Dwarf.h"
#include "llvm/Support/Path.h"

using namespace zl;
using namespace zl::codegen;
using llvm::DINode;
using llvm::DIType;
namespace dwarf = llvm::dwarf;

static unsigned getEncoding(const IntegerType &T) {
  if (T.Which == IntegerKind::Bool)
    return dwarf::DW_ATE_boolean;
  if (T.Which <= IntegerKind::UnsignedChar)
    return T.IsSigned ? dwarf::DW_ATE_signed_char : dwarf::DW_ATE_unsigned_char;
  return T.IsSigned ? dwarf::DW_ATE_signed : dwarf::DW_ATE_unsigned;
}

std::string codegen::remapPath(const CodeGenOptions &Options, StringRef Path) {
  llvm::SmallString<128> Result(Path);
  for (const auto &[Old, New] : llvm::reverse(Options.DebugPrefixes))
    if (llvm::sys::path::replace_path_prefix(Result, Old, New))
      break;
  return std::string(Result);
}

llvm::DIFile *DebugTypes::getFile(StringRef Path) {
  llvm::DIFile *&File = Files[Path];
  if (!File)
    File = Builder.createFile(
        remapPath(Options, Path),
        llvm::sys::path::is_absolute(Path)
            ? ""
            : remapPath(Options, Options.CompilationDirectory));
  return File;
}

DebugPosition DebugTypes::getPosition(SourceLoc Loc) {
  if (!Loc.isValid())
    return {};
  FilePosition Position = AST.getSession().Sources.getPosition(Loc);
  return {getFile(Position.File), Position.Line, Position.Column};
}

DIType *DebugTypes::get(QualType T) {
  if (!AST.getSession().hasStackSpace({}))
    return nullptr;
  DIType *Result;
  if (auto Known = Types.find(T.getType()); Known != Types.end()) {
    Result = cast_if_present<DIType>(Known->second.get());
  } else {
    Result = create(*T.getType());
    Types[T.getType()].reset(Result);
  }
  for (auto [Bit, Tag] : {std::pair{Restrict, dwarf::DW_TAG_restrict_type},
                          {Volatile, dwarf::DW_TAG_volatile_type},
                          {Const, dwarf::DW_TAG_const_type}})
    if (T.getLocalQualifiers() & Bit)
      Result = Builder.createQualifiedType(Tag, Result);
  return Result;
}

DIType *DebugTypes::create(const Type &T) {
  switch (T.getNodeKind()) {
  case TypeKind::Error:
  case TypeKind::Void:
    return nullptr;
  case TypeKind::NullPtr:
    return Builder.createPointerType(nullptr, getBits(&T));
  case TypeKind::Integer:
    return createBasic(T, getEncoding(cast<IntegerType>(T)));
  case TypeKind::Floating:
    return createBasic(T, dwarf::DW_ATE_float);
  case TypeKind::Complex:
    // DWARF has no complex integers; GCC uses the first vendor code for them.
    return createBasic(T, T.getElement()->isFloating()
                              ? dwarf::DW_ATE_complex_float
                              : dwarf::DW_ATE_lo_user);
  case TypeKind::Enum:
    return createEnum(*cast<EnumType>(T).Enum);
  case TypeKind::Pointer:
    return Builder.createPointerType(get(T.getPointee()), getBits(&T));
  case TypeKind::Reference:
    return Builder.createReferenceType(dwarf::DW_TAG_reference_type,
                                       get(T.getPointee()),
                                       getBits(AST.VoidPtrTy));
  case TypeKind::Array:
    return getArray(&T);
  case TypeKind::Vector:
    return Builder.createVectorType(
        getBits(&T), /*AlignInBits=*/0, get(T.getElement()),
        Builder.getOrCreateArray(
            Builder.getOrCreateSubrange(0, cast<VectorType>(T).Length)));
  case TypeKind::Function:
    return getFunction(cast<FunctionType>(T));
  case TypeKind::Record:
    return createRecord(*cast<RecordType>(T).Record);
  case TypeKind::User: {
    const UserTypeDecl &User = *cast<UserType>(T).User;
    return createAlias(User, User.Underlying ? User.Underlying : AST.VoidTy);
  }
  case TypeKind::Atomic:
    return Builder.createQualifiedType(dwarf::DW_TAG_atomic_type,
                                       get(cast<AtomicType>(T).Value));
  case TypeKind::Typedef: {
    const TypedefDecl &Typedef = *cast<TypedefType>(T).Typedef;
    return createAlias(Typedef, Typedef.Aliased);
  }
  }
  llvm_unreachable("unknown type");
}

DIType *DebugTypes::createBasic(const Type &T, unsigned Encoding) {
  return Builder.createBasicType(printType(&T), getBits(&T), Encoding);
}

DIType *DebugTypes::createAlias(const Decl &D, QualType Aliased) {
  DebugPosition Position = getPosition(D.Loc);
  return Builder.createTypedef(get(Aliased), D.DeclName.str(), Position.File,
                               Position.Line, /*Context=*/nullptr);
}

llvm::DISubroutineType *DebugTypes::getFunction(const FunctionType &Function) {
  SmallVector<llvm::Metadata *, 8> Parts = {get(Function.Result)};
  for (QualType Param : Function.Params)
    Parts.push_back(get(Param));
  if (Function.Traits.IsVariadic)
    Parts.push_back(Builder.createUnspecifiedParameter());
  return Builder.createSubroutineType(Builder.getOrCreateTypeArray(Parts));
}

DIType *
DebugTypes::getArray(QualType T,
                     function_ref<llvm::DIVariable *(QualType)> GetLength) {
  SmallVector<llvm::Metadata *, 4> Dimensions;
  QualType Element = T;
  do {
    const auto &Array = Element->castAs<ArrayType>();
    if (Array.IsVariable && GetLength)
      Dimensions.push_back(Builder.getOrCreateSubrange(0, GetLength(Element)));
    else
      Dimensions.push_back(
          Builder.getOrCreateSubrange(0, Array.Length.value_or(-1)));
    Element = Array.Element;
  } while (Element->getNodeKind() == TypeKind::Array);
  return Builder.createArrayType(getBits(T), /*AlignInBits=*/0, get(Element),
                                 Builder.getOrCreateArray(Dimensions));
}

DIType *DebugTypes::createRecord(const RecordDecl &Record) {
  unsigned Tag =
      Record.IsUnion ? dwarf::DW_TAG_union_type : dwarf::DW_TAG_structure_type;
  auto [File, Line, Column] = getPosition(Record.Loc);
  if (!Record.IsComplete)
    return Builder.createForwardDecl(Tag, Record.DeclName.str(),
                                     /*Scope=*/nullptr, File, Line);

  // It is known before its members are, since they may point to it.
  llvm::DICompositeType *Result = llvm::MDNode::replaceWithDistinct(
      llvm::TempDICompositeType(Builder.createReplaceableCompositeType(
          Tag, Record.DeclName.str(), /*Scope=*/nullptr, File, Line,
          /*RuntimeLang=*/0, Record.Size * 8, /*AlignInBits=*/0,
          DINode::FlagZero)));
  Types[Record.DeclaredType].reset(Result);
  SmallVector<llvm::Metadata *, 16> Members;
  for (const FieldDecl *Field : Record.Fields)
    if (Field->DeclName || !Field->isBitField())
      Members.push_back(createMember(*Field, Result));
  Builder.replaceArrays(Result, Builder.getOrCreateArray(Members));
  return Result;
}

DIType *DebugTypes::createMember(const FieldDecl &Field,
                                 llvm::DIScope *Parent) {
  auto [File, Line, Column] = getPosition(Field.Loc);
  DIType *FieldType = get(Field.DeclType);
  if (Field.isBitField())
    return Builder.createBitFieldMemberType(
        Parent, Field.DeclName.str(), File, Line, *Field.BitWidth,
        Field.BitOffset, Field.getByteOffset() * 8, DINode::FlagZero,
        FieldType);
  return Builder.createMemberType(
      Parent, Field.DeclName.str(), File, Line, getBits(Field.DeclType),
      /*AlignInBits=*/0, Field.BitOffset, DINode::FlagZero, FieldType);
}

DIType *DebugTypes::createEnum(const EnumDecl &Enum) {
  auto [File, Line, Column] = getPosition(Enum.Loc);
  if (!Enum.Underlying)
    return Builder.createForwardDecl(dwarf::DW_TAG_enumeration_type,
                                     Enum.DeclName.str(), /*Scope=*/nullptr,
                                     File, Line);
  SmallVector<llvm::Metadata *, 16> Constants;
  for (const EnumeratorDecl *Constant : Enum.Enumerators)
    Constants.push_back(
        Builder.createEnumerator(Constant->DeclName.str(), Constant->Value));
  return Builder.createEnumerationType(/*Scope=*/nullptr, Enum.DeclName.str(),
                                       File, Line, getBits(Enum.Underlying),
                                       /*AlignInBits=*/0,
                                       Builder.getOrCreateArray(Constants),
                                       get(Enum.Underlying));
}
