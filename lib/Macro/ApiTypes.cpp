// The API for type reflection.

#include "Api.h"
#include "Probe.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;
using namespace zl::macro;

namespace {

/// The prelude's `TypeKind`.
enum ReflectedKind : unsigned {
  OtherKind,
  VoidKind,
  BoolKind,
  IntegerKind,
  FloatingKind,
  EnumKind,
  PointerKind,
  ArrayKind,
  FunctionKind,
  StructKind,
  UnionKind,
  UserKind,
};

} // namespace

static Environ getScratchEnviron(Environ &Env) {
  Environ Scratch = Env.Function ? Env.nested() : Env;
  Scratch.Statements = nullptr;
  return Scratch;
}

QualType macro::probeType(const Syntax &S, Environ &Env) {
  llvm::SaveAndRestore Unevaluated(Env.X.Rules.IsUnevaluated, true);
  Environ Scratch = getScratchEnviron(Env);
  const Syntax *Expanded = &S;
  const Syntax *TypeName = asTypeName(Expanded, Scratch);
  QualType T = TypeName ? expandType(TypeName, Scratch)
                        : expandExpr(Expanded, Scratch)->ExprType;
  return T->isReference() ? T->getPointee() : T;
}

/// Null for a null type.
static TypeInfo *describe(MacroCall &Call, QualType T) {
  if (T && T->isError())
    return Call.abandon();
  return T ? Call.create<TypeInfo>(T) : nullptr;
}

TypeInfo *api::typeOf(MacroCall &Call, const Syntax &S, Environ &Env) {
  return describe(Call, probeType(S, Env));
}

bool api::isTypeName(MacroCall &, const Syntax &S, Environ &Env) {
  Environ Scratch = getScratchEnviron(Env);
  const Syntax *Expanded = &S;
  return asTypeName(Expanded, Scratch) != nullptr;
}

bool api::isLvalue(MacroCall &, const Syntax &S, Environ &Env) {
  Environ Scratch = getScratchEnviron(Env);
  llvm::SaveAndRestore Unevaluated(Env.X.Rules.IsUnevaluated, true);
  return expandExpr(&S, Scratch)->IsLValue;
}

unsigned api::typeInfoKind(MacroCall &, TypeInfo &Info) {
  QualType T = Info.Described;
  switch (T->getKind()) {
  case TypeKind::Void:
    return VoidKind;
  case TypeKind::Integer:
    return T->isBool() ? BoolKind : ReflectedKind::IntegerKind;
  case TypeKind::Floating:
    return ReflectedKind::FloatingKind;
  case TypeKind::Enum:
    return EnumKind;
  case TypeKind::Pointer:
    return PointerKind;
  case TypeKind::Array:
    return ArrayKind;
  case TypeKind::Function:
    return FunctionKind;
  case TypeKind::Record:
    return T->getAsRecord()->IsUnion ? UnionKind : StructKind;
  case TypeKind::User:
    return UserKind;
  default:
    return OtherKind;
  }
}

size_t api::typeInfoSize(MacroCall &Call, TypeInfo &Info) {
  return Info.Described->isComplete() ? Call.X.AST.getSize(Info.Described) : 0;
}

size_t api::typeInfoAlignment(MacroCall &Call, TypeInfo &Info) {
  return Call.X.AST.getAlignment(Info.Described);
}

bool api::typeInfoIsSigned(MacroCall &, TypeInfo &Info) {
  return Info.Described->isSignedInteger();
}

bool api::typeInfoIsConst(MacroCall &, TypeInfo &Info) {
  return Info.Described.isConst();
}

bool api::typeInfoEq(MacroCall &Call, TypeInfo &Left, TypeInfo &Right) {
  auto Bare = [&](const TypeInfo &Info) {
    return Call.X.AST.getUnqualifiedType(Info.Described.getCanonical());
  };
  return Bare(Left) == Bare(Right);
}

const char *api::typeInfoName(MacroCall &Call, TypeInfo &Info) {
  return Call.save(printType(Info.Described));
}

const Syntax *api::typeInfoToSyntax(MacroCall &Call, TypeInfo &Info) {
  return Call.X.Make.type(Info.Described, Call.Form.getRange());
}

TypeInfo *api::typeInfoPointee(MacroCall &Call, TypeInfo &Info) {
  return describe(Call, Info.Described->getPointee());
}

TypeInfo *api::typeInfoElement(MacroCall &Call, TypeInfo &Info) {
  return describe(Call, Info.Described->getElement());
}

int64_t api::typeInfoLength(MacroCall &, TypeInfo &Info) {
  if (const auto *Vector = Info.Described->getAs<VectorType>())
    return Vector->Length;
  const auto *Array = Info.Described->getAs<ArrayType>();
  return Array && Array->Length ? static_cast<int64_t>(*Array->Length) : -1;
}

TypeInfo *api::typeInfoUnderlying(MacroCall &Call, TypeInfo &Info) {
  QualType T = Info.Described;
  if (const auto *Enum = T->getAs<EnumType>())
    return describe(Call, Enum->Enum->Underlying);
  if (const auto *User = T->getAs<UserType>())
    return describe(Call, User->User->Underlying);
  const auto *Atomic = T->getAs<AtomicType>();
  return Atomic ? describe(Call, Atomic->Value) : nullptr;
}

static ArrayRef<FieldDecl *> getFields(const TypeInfo &Info) {
  const RecordDecl *Record = Info.Described->getAsRecord();
  return Record ? Record->Fields : ArrayRef<FieldDecl *>();
}

static ArrayRef<EnumeratorDecl *> getConstants(const TypeInfo &Info) {
  const auto *Enum = Info.Described->getAs<EnumType>();
  return Enum ? Enum->Enum->Enumerators : ArrayRef<EnumeratorDecl *>();
}

template <typename T>
static const T *getMember(MacroCall &Call, ArrayRef<T *> Members,
                          unsigned Index) {
  if (Index >= Members.size())
    return Call.fail("there is no member " + Twine(Index) + " among " +
                     Twine(Members.size()));
  return Members[Index];
}

/// It keeps its marks, so it names the member even if a macro declared that.
static const Syntax *getMemberName(MacroCall &Call, const Decl *Member) {
  return Member && Member->DeclName
             ? Call.X.Make.atom(Member->DeclName, Call.Form.getRange())
             : nullptr;
}

unsigned api::typeInfoNumFields(MacroCall &, TypeInfo &Info) {
  return getFields(Info).size();
}

const Syntax *api::typeInfoFieldName(MacroCall &Call, TypeInfo &Info,
                                     unsigned Index) {
  return getMemberName(Call, getMember(Call, getFields(Info), Index));
}

TypeInfo *api::typeInfoFieldType(MacroCall &Call, TypeInfo &Info,
                                 unsigned Index) {
  const FieldDecl *Field = getMember(Call, getFields(Info), Index);
  return Field ? describe(Call, Field->DeclType) : nullptr;
}

size_t api::typeInfoFieldOffset(MacroCall &Call, TypeInfo &Info,
                                unsigned Index) {
  const FieldDecl *Field = getMember(Call, getFields(Info), Index);
  return Field ? Field->getByteOffset() : 0;
}

unsigned api::typeInfoFieldBits(MacroCall &Call, TypeInfo &Info,
                                unsigned Index) {
  const FieldDecl *Field = getMember(Call, getFields(Info), Index);
  return Field ? Field->BitWidth.value_or(0) : 0;
}

unsigned api::typeInfoNumConstants(MacroCall &, TypeInfo &Info) {
  return getConstants(Info).size();
}

const Syntax *api::typeInfoConstantName(MacroCall &Call, TypeInfo &Info,
                                        unsigned Index) {
  return getMemberName(Call, getMember(Call, getConstants(Info), Index));
}

int64_t api::typeInfoConstantValue(MacroCall &Call, TypeInfo &Info,
                                   unsigned Index) {
  const EnumeratorDecl *Constant = getMember(Call, getConstants(Info), Index);
  return Constant ? Constant->Value.extOrTrunc(64).getSExtValue() : 0;
}
