// Makes each type once. A type built from a typedef is a node of its own, which
// points to the canonical one built from what the typedef stands for.

#include "zl/AST/ASTContext.h"
#include "absl/container/flat_hash_map.h"
#include "llvm/ADT/STLExtras.h"
#include <array>
#include <tuple>

using namespace zl;

namespace {

struct FunctionKey {
  QualType Result;
  ArrayRef<QualType> Params;
  FunctionTraits Traits;

  friend bool operator==(const FunctionKey &, const FunctionKey &) = default;
  template <typename H> friend H AbslHashValue(H State, const FunctionKey &K) {
    return H::combine_contiguous(H::combine(std::move(State), K.Result),
                                 K.Params.data(), K.Params.size());
  }
};

/// What tells apart the types that are derived from one other type.
enum class Derivation : uint8_t {
  Complex,
  Pointer,
  Reference,
  Atomic,
  Vector,
  FixedArray,
  OpenArray,
  VariableArray
};

} // namespace

struct ASTContext::TypeTables {
  /// The one node of class T that derives so from Base. Fill sets up a new
  /// one, given the base that it is for.
  template <typename T, typename FillT>
  QualType derive(Arena &Memory, Derivation How, QualType Base, uint64_t Detail,
                  FillT Fill) {
    auto [It, IsNew] = Derived.try_emplace({Base, Detail, How});
    if (!IsNew)
      return It->second;
    T *Node = Memory.create<T>();
    It->second = Node;
    Fill(*Node, Base);
    Node->VariablyModified =
        Base->isVariablyModified() || How == Derivation::VariableArray;
    if (Base != Base.getCanonical())
      Node->Canonical =
          derive<T>(Memory, How, Base.getCanonical(), Detail, Fill);
    return Node;
  }

  std::array<IntegerType, static_cast<size_t>(IntegerKind::BitInt)> Integers;
  std::array<FloatingType, static_cast<size_t>(FloatingKind::Quad) + 1> Floats;
  absl::flat_hash_map<std::pair<unsigned, bool>, const Type *> BitInts;
  absl::flat_hash_map<std::tuple<QualType, uint64_t, Derivation>, const Type *>
      Derived;
  absl::flat_hash_map<FunctionKey, const Type *> Functions;
};

/// psABI 3.5.7, figure 3.34.
static QualType createVAListTag(ASTContext &AST) {
  Session &S = AST.getSession();
  RecordDecl *Tag = AST.createRecord({S.Symbols.intern("__va_list_tag")}, {},
                                     /*IsUnion=*/false);
  const std::pair<const char *, QualType> Members[] = {
      {"gp_offset", AST.UnsignedIntTy},
      {"fp_offset", AST.UnsignedIntTy},
      {"overflow_arg_area", AST.VoidPtrTy},
      {"reg_save_area", AST.VoidPtrTy}};
  SmallVector<FieldDecl *, 4> Fields;
  for (auto [Spelling, FieldType] : Members) {
    auto *Field = AST.createDecl<FieldDecl>({S.Symbols.intern(Spelling)}, {});
    Field->DeclType = FieldType;
    Field->Parent = Tag;
    Field->Index = Fields.size();
    Field->BitOffset = Tag->Size * 8;
    Tag->Size += AST.getSize(FieldType);
    Fields.push_back(Field);
  }
  Tag->Fields = S.Memory.copy(Fields);
  Tag->Alignment = AST.getAlignment(AST.VoidPtrTy);
  Tag->IsComplete = true;
  return Tag->DeclaredType;
}

ASTContext::ASTContext(Session &S)
    : S(S), Tables(std::make_unique<TypeTables>()) {
  const std::pair<unsigned, bool> WidthsAndSigns[] = {
      {1, false},  {8, S.Language.SignedChar},
      {8, true},   {8, false},
      {16, true},  {16, false},
      {32, true},  {32, false},
      {64, true},  {64, false},
      {64, true},  {64, false},
      {128, true}, {128, false}};
  for (auto [Index, Integer] : llvm::enumerate(Tables->Integers)) {
    Integer.Which = static_cast<IntegerKind>(Index);
    std::tie(Integer.Width, Integer.IsSigned) = WidthsAndSigns[Index];
  }
  for (auto [Index, Floating] : llvm::enumerate(Tables->Floats))
    Floating.Which = static_cast<FloatingKind>(Index);

  ErrorTy = S.Memory.create<Type>(TypeKind::Error);
  VoidTy = S.Memory.create<Type>(TypeKind::Void);
  NullPtrTy = S.Memory.create<Type>(TypeKind::NullPtr);
  BoolTy = getIntegerType(IntegerKind::Bool);
  CharTy = getIntegerType(IntegerKind::Char);
  IntTy = getIntegerType(IntegerKind::Int);
  UnsignedIntTy = getIntegerType(IntegerKind::UnsignedInt);
  PtrDiffTy = LongTy = getIntegerType(IntegerKind::Long);
  SizeTy = UnsignedLongTy = getIntegerType(IntegerKind::UnsignedLong);
  FloatTy = getFloatingType(FloatingKind::Float);
  DoubleTy = getFloatingType(FloatingKind::Double);
  LongDoubleTy = getFloatingType(FloatingKind::LongDouble);
  VoidPtrTy = getPointerType(VoidTy);
  VAListTagTy = createVAListTag(*this);
  VAListTy = getArrayType(VAListTagTy, 1);
}

ASTContext::~ASTContext() = default;

DeclAttributes &ASTContext::getMutableAttributes(Decl &D) {
  if (!D.Attributes)
    D.Attributes = S.Memory.create<DeclAttributes>();
  return *D.Attributes;
}

RecordDecl *ASTContext::createRecord(Name DeclName, SourceLoc Loc,
                                     bool IsUnion) {
  auto *D = createDecl<RecordDecl>(DeclName, Loc);
  auto *T = S.Memory.create<RecordType>();
  D->IsUnion = IsUnion;
  D->DeclaredType = T;
  T->Record = D;
  return D;
}

EnumDecl *ASTContext::createEnum(Name DeclName, SourceLoc Loc) {
  auto *D = createDecl<EnumDecl>(DeclName, Loc);
  auto *T = S.Memory.create<EnumType>();
  D->DeclaredType = T;
  T->Enum = D;
  return D;
}

UserTypeDecl *ASTContext::createUserType(Name DeclName, SourceLoc Loc) {
  auto *D = createDecl<UserTypeDecl>(DeclName, Loc);
  auto *T = S.Memory.create<UserType>();
  D->DeclaredType = T;
  T->User = D;
  return D;
}

TypedefDecl *ASTContext::createTypedef(Name DeclName, SourceLoc Loc,
                                       QualType Aliased) {
  auto *D = createDecl<TypedefDecl>(DeclName, Loc);
  auto *T = S.Memory.create<TypedefType>();
  D->Aliased = Aliased;
  D->DeclaredType = T;
  T->Typedef = D;
  T->Canonical = Aliased.getCanonical();
  T->Desugared = Aliased->Desugared;
  T->VariablyModified = Aliased->isVariablyModified();
  return D;
}

QualType ASTContext::getIntegerType(IntegerKind Which) const {
  assert(Which < IntegerKind::BitInt && "a _BitInt needs its width");
  return &Tables->Integers[static_cast<size_t>(Which)];
}

QualType ASTContext::getBitIntType(unsigned Width, bool IsSigned) {
  const Type *&Known = Tables->BitInts[{Width, IsSigned}];
  if (!Known) {
    auto *T = S.Memory.create<IntegerType>();
    T->Which = IsSigned ? IntegerKind::BitInt : IntegerKind::UnsignedBitInt;
    T->IsSigned = IsSigned;
    T->Width = Width;
    Known = T;
  }
  return Known;
}

QualType ASTContext::getFloatingType(FloatingKind Which) const {
  return &Tables->Floats[static_cast<size_t>(Which)];
}

QualType ASTContext::getComplexType(QualType Element) {
  return Tables->derive<ComplexType>(
      S.Memory, Derivation::Complex, Element, 0,
      [](ComplexType &T, QualType Base) { T.Element = Base; });
}

QualType ASTContext::getPointerType(QualType Pointee) {
  return Tables->derive<PointerType>(
      S.Memory, Derivation::Pointer, Pointee, 0,
      [](PointerType &T, QualType Base) { T.Pointee = Base; });
}

QualType ASTContext::getReferenceType(QualType Pointee) {
  return Tables->derive<ReferenceType>(
      S.Memory, Derivation::Reference, Pointee, 0,
      [](ReferenceType &T, QualType Base) { T.Pointee = Base; });
}

QualType ASTContext::getAtomicType(QualType Value) {
  return Tables->derive<AtomicType>(
      S.Memory, Derivation::Atomic, Value, 0,
      [](AtomicType &T, QualType Base) { T.Value = Base; });
}

QualType ASTContext::getArrayType(QualType Element,
                                  std::optional<uint64_t> Length) {
  return Tables->derive<ArrayType>(
      S.Memory, Length ? Derivation::FixedArray : Derivation::OpenArray,
      Element, Length.value_or(0), [&](ArrayType &T, QualType Base) {
        T.Element = Base;
        T.Length = Length;
      });
}

QualType ASTContext::getVariableArrayType(QualType Element, Expr *Length) {
  return Tables->derive<ArrayType>(S.Memory, Derivation::VariableArray, Element,
                                   reinterpret_cast<uintptr_t>(Length),
                                   [&](ArrayType &T, QualType Base) {
                                     T.Element = Base;
                                     T.IsVariable = true;
                                     T.LengthExpr = Length;
                                   });
}

QualType ASTContext::getVectorType(QualType Element, unsigned Length) {
  return Tables->derive<VectorType>(S.Memory, Derivation::Vector, Element,
                                    Length, [&](VectorType &T, QualType Base) {
                                      T.Element = Base;
                                      T.Length = Length;
                                    });
}

QualType ASTContext::getFunctionType(QualType Result, ArrayRef<QualType> Params,
                                     FunctionTraits Traits) {
  auto It = Tables->Functions.find(FunctionKey{Result, Params, Traits});
  if (It != Tables->Functions.end())
    return It->second;

  auto *T = S.Memory.create<FunctionType>();
  T->Result = Result;
  T->Params = S.Memory.copy(Params);
  T->Traits = Traits;
  T->VariablyModified = Result->isVariablyModified();
  Tables->Functions.emplace(FunctionKey{Result, T->Params, Traits}, T);

  SmallVector<QualType, 8> CanonicalParams;
  for (QualType Param : Params)
    CanonicalParams.push_back(Param.getCanonical());
  if (Result != Result.getCanonical() || Params != ArrayRef(CanonicalParams))
    T->Canonical =
        getFunctionType(Result.getCanonical(), CanonicalParams, Traits);
  return T;
}

/// The array type Array with another element.
static QualType replaceElement(ASTContext &AST, QualType Array,
                               QualType Element) {
  const auto &Old = Array->castAs<ArrayType>();
  if (Element == Old.Element)
    return Array.getType();
  QualType New = Old.IsVariable
                     ? AST.getVariableArrayType(Element, Old.LengthExpr)
                     : AST.getArrayType(Element, Old.Length);

  // A typedef of the array is lost here, unless it sets the alignment.
  const auto *Sugar = dyn_cast<TypedefType>(Array.getType());
  uint32_t Alignment = AST.getAlignment(Array);
  if (!Sugar || Alignment == AST.getAlignment(New))
    return New;
  TypedefDecl *Twin =
      AST.createTypedef(Sugar->Typedef->DeclName, Sugar->Typedef->Loc, New);
  AST.getMutableAttributes(*Twin).Alignment = Alignment;
  return Twin->DeclaredType;
}

QualType ASTContext::getQualifiedType(QualType T, unsigned Qualifiers) {
  if (Qualifiers == 0)
    return T;
  if (T->isArray())
    return replaceElement(*this, T,
                          getQualifiedType(T->getElement(), Qualifiers));
  return {T.getType(), T.getLocalQualifiers() | Qualifiers};
}

QualType ASTContext::getUnqualifiedType(QualType T) {
  if (T->isArray())
    return replaceElement(*this, T, getUnqualifiedType(T->getElement()));
  return T.getUnqualified();
}

QualType ASTContext::getDecayedType(QualType T) {
  if (T->isArray())
    return getPointerType(T->getElement());
  return T->isFunction() ? getPointerType(T) : T;
}
