// Finds builtins by name, and declares them when they are first mentioned. The
// hash table is computed when zl is built, so it costs nothing at start-up.

#include "BuiltinTable.h"
#include "zl/Sema/Builtins.h"
#include "zl/Sema/Types.h"
#include "llvm/ADT/StringSwitch.h"
#include <array>
#include <string_view>

using namespace zl;
using Form = BuiltinInfo::Form;
using Trait = BuiltinInfo::Trait;

namespace {

constexpr StringRef Prefix = "__builtin_";

constexpr BuiltinInfo Rows[] = {
#define ZL_ROW(How, Spelling, ID, Signature, Varying, Behavior)                \
  {Spelling, Signature, Varying, BuiltinID::ID, Form::How, Trait::Behavior},
#include "Builtins.def"
};

// These two differ from the builtins that have their names after the prefix.
constexpr BuiltinInfo SetJump{
    "setjmp", "iP", "", BuiltinID::Library, Form::Library, Trait::ReturnsTwice};
constexpr BuiltinInfo LongJump{
    "longjmp", "vPi", "", BuiltinID::Library, Form::Library, Trait::NoReturn};

constexpr size_t NumBuckets = 4096;
static_assert(std::size(Rows) * 3 < NumBuckets, "most lookups are misses");

constexpr size_t getBucket(std::string_view Spelling) {
  uint32_t Hash = 0;
  for (char C : Spelling)
    Hash = Hash * 131 + C;
  return Hash % NumBuckets;
}

/// Each is one more than the index of a row, or zero.
constexpr auto Buckets = [] {
  std::array<uint16_t, NumBuckets> Result{};
  for (size_t I = 0; I != std::size(Rows); ++I) {
    size_t Bucket = getBucket(Rows[I].Spelling);
    while (Result[Bucket] != 0)
      Bucket = (Bucket + 1) % NumBuckets;
    Result[Bucket] = I + 1;
  }
  return Result;
}();

const BuiltinInfo *findRow(StringRef Spelling) {
  for (size_t B = getBucket(Spelling); Buckets[B]; B = (B + 1) % NumBuckets)
    if (const BuiltinInfo &Row = Rows[Buckets[B] - 1]; Spelling == Row.Spelling)
      return &Row;
  return nullptr;
}

/// A name that needs no declaration.
const BuiltinInfo *findPredeclared(StringRef Spelling) {
  bool HasPrefix = Spelling.consume_front(Prefix);
  // `__sync_fetch_and_add_4` is `__sync_fetch_and_add`.
  if (Spelling.starts_with("__sync_"))
    for (StringRef Size : {"_1", "_2", "_4", "_8", "_16"})
      Spelling.consume_back(Size);
  const BuiltinInfo *Row = findRow(Spelling);
  return Row && HasPrefix != (Row->Spelled == Form::Exact) ? Row : nullptr;
}

/// A name that is a builtin when a header declares it.
const BuiltinInfo *findDeclared(StringRef Spelling) {
  const BuiltinInfo *Row = findRow(Spelling);
  if (!Row || Row->Spelled == Form::Library || Row->ID == BuiltinID::Target)
    return Row;
  if (Row->ID == BuiltinID::SetJump)
    return &SetJump;
  return Row->ID == BuiltinID::LongJump ? &LongJump : nullptr;
}

/// Reads the notation that Builtins.def describes.
class SignatureReader {
public:
  SignatureReader(ASTContext &AST, StringRef Text, StringRef Varying)
      : AST(AST), Text(Text), Varying(Varying) {}

  BuiltinSignature readSignature() {
    BuiltinSignature Signature;
    Signature.Result = readType();
    while (!Text.empty() && Text != ".") {
      uint32_t Bit = 1U << Signature.Params.size();
      if (Text.consume_front("I"))
        Signature.ConstantParams |= Bit;
      if (Text.starts_with("P"))
        Signature.OpaqueParams |= Bit;
      Signature.Params.push_back(readType());
    }
    Signature.IsVariadic = !Text.empty();
    return Signature;
  }

private:
  QualType readType() {
    QualType T = readElement();
    for (;;) {
      if (Text.consume_front("*"))
        T = AST.getPointerType(T);
      else if (Text.consume_front("C"))
        T = AST.getQualifiedType(T, Const);
      else if (Text.consume_front("D"))
        T = AST.getQualifiedType(T, Volatile);
      else
        return T;
    }
  }

  QualType readElement() {
    if (Text.consume_front("X"))
      return AST.getComplexType(readElement());
    if (unsigned Length = 0;
        Text.consume_front("V") && !Text.consumeInteger(10, Length))
      return AST.getVectorType(readElement(), Length);

    StringRef Modifiers = Text.take_front(Text.find_first_not_of("USLOWN"));
    char Letter = Text[Modifiers.size()];
    Text = Text.drop_front(Modifiers.size() + 1);
    bool IsUnsigned = Modifiers.contains('U');
    unsigned Longs =
        Modifiers.count('L') + Modifiers.count('W') + 2 * Modifiers.count('O');
    switch (Letter) {
    case 'v':
      return AST.VoidTy;
    case 'b':
      return AST.BoolTy;
    case 'c':
      return Modifiers.empty()
                 ? AST.CharTy
                 : getInteger(IntegerKind::SignedChar, IsUnsigned);
    case 's':
      return getInteger(IntegerKind::Short, IsUnsigned);
    case 'i':
      return getInteger(std::array{IntegerKind::Int, IntegerKind::Long,
                                   IntegerKind::LongLong,
                                   IntegerKind::Int128}[Longs],
                        IsUnsigned);
    case 'f':
      return AST.FloatTy;
    case 'd':
      return AST.getFloatingType(std::array{FloatingKind::Double,
                                            FloatingKind::LongDouble,
                                            FloatingKind::Quad}[Longs]);
    case 'x':
      return AST.getFloatingType(FloatingKind::Half);
    case 'y':
      return AST.getFloatingType(FloatingKind::BFloat);
    case 'z':
      return AST.SizeTy;
    case 'A':
      return AST.getPointerType(AST.VAListTagTy);
    case 'P':
      return AST.VoidPtrTy;
    case 'T':
      return SignatureReader(AST, Varying, "").readElement();
    default:
      llvm_unreachable("unknown letter in a builtin's signature");
    }
  }

  /// Each unsigned kind follows its signed one.
  QualType getInteger(IntegerKind Signed, bool IsUnsigned) const {
    return AST.getIntegerType(
        static_cast<IntegerKind>(static_cast<unsigned>(Signed) + IsUnsigned));
  }

  ASTContext &AST;
  StringRef Text, Varying;
};

QualType getFunctionType(ASTContext &AST, const BuiltinSignature &Signature) {
  return AST.getFunctionType(Signature.Result, Signature.Params,
                             {.IsVariadic = Signature.IsVariadic});
}

/// Whether a declaration of type Declared can be the library's function.
bool fitsSignature(const FunctionType &Declared,
                   const BuiltinSignature &Signature) {
  if (!isSameType(Declared.Result, Signature.Result))
    return false;
  if (!Declared.Traits.HasPrototype)
    return true;
  if (Declared.Traits.IsVariadic != Signature.IsVariadic ||
      Declared.Params.size() != Signature.Params.size())
    return false;
  return llvm::all_of(llvm::enumerate(Declared.Params), [&](auto Param) {
    return Signature.OpaqueParams >> Param.index() & 1
               ? Param.value()->isPointer()
               : isSameType(Param.value(), Signature.Params[Param.index()]);
  });
}

void applyTrait(Sema &S, FunctionDecl &Function, Trait Behavior,
                const BuiltinSignature &Signature) {
  if (Behavior == Trait::Plain)
    return;
  DeclAttributes &Attributes = S.AST.getMutableAttributes(Function);
  Attributes.NoReturn |= Behavior == Trait::NoReturn;
  Attributes.ReturnsTwice |= Behavior == Trait::ReturnsTwice;
  Attributes.Const |= Behavior == Trait::NoMemory;
  Attributes.Pure |= Behavior == Trait::Pure;
  if (Behavior == Trait::Printf || Behavior == Trait::Scanf) {
    // The format comes just before the `...` or the `va_list`.
    size_t NumParams = Signature.Params.size();
    Attributes.FormatIndex = Signature.IsVariadic ? NumParams : NumParams - 1;
    Attributes.FirstFormatted = Signature.IsVariadic ? NumParams + 1 : 0;
    Attributes.FormatIsScanf = Behavior == Trait::Scanf;
  }
}

QualType getBuiltinTypedef(ASTContext &AST, StringRef Spelling) {
  return llvm::StringSwitch<QualType>(Spelling)
      .Case("__builtin_va_list", AST.VAListTy)
      .Case("__int128_t", AST.getIntegerType(IntegerKind::Int128))
      .Case("__uint128_t", AST.getIntegerType(IntegerKind::UnsignedInt128))
      .Default({});
}

bool hasLibraryMeaning(const Sema &S, StringRef Spelling) {
  // ISO C leaves these names to the program.
  constexpr StringRef Extensions[] = {"_exit", "alloca", "bcmp",
                                      "bcopy", "bzero",  "dprintf",
                                      "index", "rindex", "siglongjmp"};
  return S.Language.Builtins && !S.Language.Freestanding &&
         !llvm::is_contained(S.Language.DisabledBuiltins, Spelling) &&
         (S.Language.GNUExtensions ||
          !llvm::is_contained(Extensions, Spelling));
}

std::optional<BuiltinInfo> findTargetBuiltin(const Session &Context,
                                             StringRef Spelling) {
  if (Spelling.starts_with("__builtin_ia32_"))
    for (const TargetBuiltin &Row : Context.TargetBuiltins)
      if (Spelling == Row.Spelling)
        return BuiltinInfo{Row.Spelling,      Row.Signature, "",
                           BuiltinID::Target, Form::Exact,   Trait::Plain};
  return std::nullopt;
}

} // namespace

std::optional<BuiltinInfo> zl::findBuiltin(const Session &Context,
                                           StringRef Spelling) {
  if (const BuiltinInfo *Row = findPredeclared(Spelling))
    return *Row;
  if (const BuiltinInfo *Row = findDeclared(Spelling))
    return *Row;
  return findTargetBuiltin(Context, Spelling);
}

BuiltinSignature zl::decodeSignature(ASTContext &AST, const BuiltinInfo &Info) {
  return SignatureReader(AST, Info.hasSignature() ? Info.Signature : "v.",
                         Info.Varying)
      .readSignature();
}

bool zl::isBuiltinSupported(StringRef Spelling) {
  if (findPredeclared(Spelling) || findDeclared(Spelling))
    return true;
  // These take types, so they are syntax and not functions.
  constexpr StringRef Forms[] = {
      "va_arg",      "offsetof",      "types_compatible_p",
      "choose_expr", "convertvector", "bit_cast"};
  return Spelling.consume_front(Prefix) && llvm::is_contained(Forms, Spelling);
}

Decl *zl::declareBuiltin(Sema &S, Symbol Spelling) {
  StringRef Text = Spelling.str();
  if (!Text.starts_with("_"))
    return nullptr;
  if (QualType Aliased = getBuiltinTypedef(S.AST, Text))
    return S.AST.createTypedef({Spelling}, {}, Aliased);

  const BuiltinInfo *Row = findPredeclared(Text);
  std::optional<BuiltinInfo> Info =
      Row ? *Row : findTargetBuiltin(S.Context, Text);
  if (!Info)
    return nullptr;
  BuiltinSignature Signature = decodeSignature(S.AST, *Info);
  auto *Function = S.AST.createDecl<FunctionDecl>({Spelling}, {});
  Function->DeclType = getFunctionType(S.AST, Signature);
  Function->Link = Linkage::External;
  Function->LinkageName = Info->Spelling;
  Function->Builtin = Info->ID;
  applyTrait(S, *Function, Info->Behavior, Signature);
  return Function;
}

QualType zl::getLibraryFunctionType(Sema &S, StringRef Spelling) {
  const BuiltinInfo *Row = findDeclared(Spelling);
  if (!Row || !hasLibraryMeaning(S, Row->Spelling))
    return {};
  BuiltinSignature Signature = decodeSignature(S.AST, *Row);
  // The types behind `FILE *` and `jmp_buf` are the headers' to declare.
  return Signature.OpaqueParams ? QualType()
                                : getFunctionType(S.AST, Signature);
}

void zl::recognizeLibraryFunction(Sema &S, FunctionDecl &Function) {
  const BuiltinInfo *Row = findDeclared(Function.DeclName.str());
  const auto *Declared = Function.DeclType->getAs<FunctionType>();
  if (!Row || !Declared || Function.Link != Linkage::External || Function.Owner)
    return;
  // A call that returns twice is miscompiled unless it is known to, so this
  // holds under any flag and with any type.
  if (Row->Behavior == Trait::ReturnsTwice) {
    S.AST.getMutableAttributes(Function).ReturnsTwice = true;
    return;
  }
  if (!hasLibraryMeaning(S, Row->Spelling) && Row->ID != BuiltinID::Target)
    return;
  BuiltinSignature Signature = decodeSignature(S.AST, *Row);
  if (!fitsSignature(*Declared, Signature))
    return;
  if (Row->ID != BuiltinID::Library)
    Function.Builtin = Row->ID;
  if (Declared->Traits.HasPrototype || Row->Behavior == Trait::NoReturn)
    applyTrait(S, Function, Row->Behavior, Signature);
}
