// Classifies arguments and results, by section 3.2.3 of the x86-64 psABI.
//
// An object is cut into eightbytes, and each takes the merged class of the
// scalars that overlap it. `struct { int i; float f; double d; }` has an
// INTEGER and an SSE eightbyte, so it travels as an `i64` and a `double`.

#include "CallingConvention.h"
#include "llvm/ADT/STLExtras.h"
#include <array>

using namespace zl;
using namespace zl::codegen;

namespace {

constexpr unsigned NumGeneralRegisters = 6;
constexpr unsigned NumSSERegisters = 8;
constexpr unsigned MaxEightbytes = 8;

enum class Class : uint8_t { None, Integer, SSE, SSEUp, X87, X87Up, Memory };

struct Eightbyte {
  Class Kind = Class::None;
  unsigned UsedBytes = 0;
  /// The scalar or vector that alone occupies it, if one does.
  QualType Occupant;
};

class Classifier {
public:
  Classifier(const ASTContext &AST, QualType T)
      : AST(AST), Count(llvm::divideCeil(AST.getSize(T), 8)) {
    add(T, 0);
  }

  ArrayRef<Eightbyte> getEightbytes() const { return {Parts.data(), Count}; }
  bool needsMemory() const;

private:
  void add(QualType T, uint64_t Offset);
  void addRecord(const RecordDecl &Record, uint64_t Offset);
  void addScalar(QualType T, uint64_t Offset);
  void mark(uint64_t Begin, uint64_t End, Class First, Class Rest, QualType T);

  const ASTContext &AST;
  size_t Count;
  std::array<Eightbyte, MaxEightbytes> Parts;
};

} // namespace

/// Step 4 of the classification of aggregates.
static Class merge(Class L, Class R) {
  if (L == R || R == Class::None)
    return L;
  if (L == Class::None)
    return R;
  if (L == Class::Memory || R == Class::Memory)
    return Class::Memory;
  if (L == Class::Integer || R == Class::Integer)
    return Class::Integer;
  if (L >= Class::X87 || R >= Class::X87)
    return Class::Memory;
  return Class::SSE;
}

void Classifier::mark(uint64_t Begin, uint64_t End, Class First, Class Rest,
                      QualType T) {
  for (uint64_t Index = Begin / 8; Index * 8 < End; ++Index) {
    Eightbyte &Part = Parts[Index];
    Part.Occupant = Part.Kind == Class::None && Begin % 8 == 0 ? T : QualType();
    Part.Kind = merge(Part.Kind, Index == Begin / 8 ? First : Rest);
    Part.UsedBytes =
        std::clamp<uint64_t>(End - Index * 8, Part.UsedBytes, /*hi=*/8);
  }
}

void Classifier::addScalar(QualType T, uint64_t Offset) {
  TypeLayout Layout = AST.getLayout(T.getCanonical());
  auto Mark = [&](Class First, Class Rest) {
    mark(Offset, Offset + Layout.Size, First, Rest, T);
  };
  const auto *Floating = T->getAs<FloatingType>();
  // As in GCC, a vector of one floating element has no register.
  bool IsLoneFloat = T->isVector() && T->getElement()->isFloating() &&
                     T->castAs<VectorType>().Length == 1 && Layout.Size == 8;
  if (Offset % Layout.Alignment != 0 || IsLoneFloat)
    Mark(Class::Memory, Class::Memory);
  else if (Floating && Floating->Which == FloatingKind::LongDouble)
    Mark(Class::X87, Class::X87Up);
  else if (Floating || (T->isVector() && Layout.Size >= 8))
    Mark(Class::SSE, Class::SSEUp);
  else
    Mark(Class::Integer, Class::Integer);
}

/// An empty class, for one, has a byte that holds nothing.
static bool isOnlyPadding(const RecordDecl &Record) {
  return llvm::all_of(Record.Fields, [](const FieldDecl *Field) {
    return Field->isBitField() && !Field->DeclName;
  });
}

void Classifier::addRecord(const RecordDecl &Record, uint64_t Offset) {
  if (isOnlyPadding(Record) || !AST.getSession().hasStackSpace(Record.Loc))
    return;
  for (const FieldDecl *Field : Record.Fields) {
    uint64_t Begin = Offset + Field->getByteOffset();
    if (!Field->isBitField())
      add(Field->DeclType, Begin);
    else if (*Field->BitWidth != 0)
      mark(Begin,
           Offset + llvm::divideCeil(Field->BitOffset + *Field->BitWidth, 8),
           Class::Integer, Class::Integer, {});
  }
}

void Classifier::add(QualType T, uint64_t Offset) {
  T = getRepresentation(T);
  uint64_t Size = AST.getSize(T);
  if (Size == 0)
    return;
  if (T->isRecord())
    return addRecord(*T->getAsRecord(), Offset);
  if (!T->isArray() && !T->isComplex())
    return addScalar(T, Offset);
  QualType Element = T->getElement();
  for (uint64_t At = 0; At < Size; At += AST.getSize(Element))
    add(Element, Offset + At);
}

/// Step 5, the "post merger cleanup".
bool Classifier::needsMemory() const {
  for (size_t Index = 0; Index != Count; ++Index) {
    Class Kind = Parts[Index].Kind;
    if (Kind == Class::Memory ||
        (Kind == Class::X87Up && Parts[Index - 1].Kind != Class::X87) ||
        (Count > 2 && Kind != (Index == 0 ? Class::SSE : Class::SSEUp)))
      return true;
  }
  return false;
}

static unsigned getVectorRegisterSize(const CodeGenOptions &Options) {
  if (llvm::is_contained(Options.Features, "+avx512f"))
    return 64;
  return llvm::is_contained(Options.Features, "+avx") ? 32 : 16;
}

CallingConvention::CallingConvention(const ASTContext &AST, TypeLowering &Types,
                                     const CodeGenOptions &Options,
                                     llvm::LLVMContext &Context)
    : AST(AST), Types(Types), Context(Context),
      IsOptimizing(Options.isOptimizing()),
      VectorRegisterSize(getVectorRegisterSize(Options)) {}

static bool hasIdentity(QualType T) {
  if (T->isArray())
    return hasIdentity(T->getElement());
  if (const auto *User = T->getAs<UserType>())
    return User->User->IsPassedByAddress;
  const RecordDecl *Record = T->getAsRecord();
  return Record && !Record->IsUnion &&
         llvm::any_of(Record->Fields, [](const FieldDecl *Field) {
           return hasIdentity(Field->DeclType);
         });
}

/// The type for a register that holds Parts: one eightbyte, or an SSE one with
/// the SSEUP ones that follow it.
static llvm::Type *getRegisterType(ArrayRef<Eightbyte> Parts,
                                   TypeLowering &Types,
                                   llvm::LLVMContext &Context) {
  const Eightbyte &First = Parts.front();
  QualType Occupant = First.Occupant;
  if (First.Kind == Class::X87)
    return llvm::Type::getX86_FP80Ty(Context);
  if (First.Kind == Class::Integer) {
    if (Occupant && Occupant->getPointee())
      return Types.getValueType(Occupant);
    return llvm::IntegerType::get(Context, First.UsedBytes * 8);
  }

  llvm::Type *Float = llvm::Type::getFloatTy(Context);
  llvm::Type *Double = llvm::Type::getDoubleTy(Context);
  if (Parts.size() > 1)
    return Occupant ? Types.getValueType(Occupant)
                    : llvm::FixedVectorType::get(Double, Parts.size());
  if (First.UsedBytes <= 2)
    return llvm::Type::getHalfTy(Context);
  if (First.UsedBytes <= 4)
    return Float;
  if (First.UsedBytes < 8)
    return llvm::FixedVectorType::get(llvm::Type::getHalfTy(Context), 3);
  return Occupant ? Double : llvm::FixedVectorType::get(Float, 2);
}

Passing CallingConvention::classify(QualType T, bool IsResult, bool IsNamed) {
  Passing P;
  P.PassedType = T = stripAtomic(T);
  auto As = [&](Passing::Kind How, uint8_t NumGeneral = 0, uint8_t NumSSE = 0) {
    P.How = How;
    P.NumGeneral = NumGeneral;
    P.NumSSE = NumSSE;
    return std::move(P);
  };

  if (T->isVoid())
    return As(Passing::Ignored);
  if (hasIdentity(T))
    return IsResult ? As(Passing::Memory) : As(Passing::ByAddress, 1);
  uint64_t Size = AST.getSize(T);
  if (T->isFloating())
    return As(Passing::Direct, 0, !Types.getValueType(T)->isX86_FP80Ty());
  if (!isAggregate(T) && !T->isComplex() && !T->isVector() && Size <= 8)
    return As(Passing::Direct, 1);
  if (T->isComplex() && Types.getValueType(T->getElement())->isX86_FP80Ty())
    return As(IsResult ? Passing::Direct : Passing::Memory);
  if (Size > (IsNamed ? VectorRegisterSize : 16))
    return As(Passing::Memory);

  Classifier Classes(AST, T);
  ArrayRef<Eightbyte> Rest = Classes.getEightbytes();
  if (Classes.needsMemory() ||
      (!IsResult && !Rest.empty() && Rest.front().Kind == Class::X87))
    return As(Passing::Memory);
  if (T->isVector() && Size >= 16)
    return As(Passing::Direct, 0, 1);

  for (unsigned Offset = 0; !Rest.empty();) {
    Class Kind = Rest.front().Kind;
    size_t Count = 1;
    while (Kind == Class::SSE && Count < Rest.size() &&
           Rest[Count].Kind == Class::SSEUp)
      ++Count;
    if (Kind != Class::None && Kind != Class::X87Up) {
      P.Parts.push_back(
          {getRegisterType(Rest.take_front(Count), Types, Context), Offset});
      ++(Kind == Class::Integer ? P.NumGeneral : P.NumSSE);
    }
    Rest = Rest.drop_front(Count);
    Offset += Count * 8;
  }
  P.How = P.Parts.empty() ? Passing::Ignored : Passing::Pieces;
  return P;
}

/// `ms_abi`: what has the size of an integer travels as one, and the rest by
/// the address of a copy. LLVM chooses the registers.
Passing CallingConvention::classifyForMicrosoft(QualType T, bool IsResult) {
  Passing P;
  P.PassedType = T = stripAtomic(T);
  if (T->isVoid())
    return P;
  uint64_t Size = AST.getSize(T);
  bool Fits = Size <= 8 && llvm::isPowerOf2_64(Size) && !hasIdentity(T);
  if (T->isVector() ? Size == 16 : Fits && !isAggregate(T) && !T->isComplex()) {
    P.How = Passing::Direct;
  } else if (Fits || (IsResult && T->isInteger() && Size == 16)) {
    llvm::Type *Word = llvm::IntegerType::get(Context, Fits ? Size * 8 : 64);
    P.How = Passing::Pieces;
    P.Parts = {{Fits ? Word : llvm::FixedVectorType::get(Word, 2), 0}};
  } else {
    P.How = IsResult ? Passing::Memory : Passing::ByAddress;
  }
  return P;
}

Passing CallingConvention::classifyArgument(QualType T, bool IsNamed) {
  return classify(T, /*IsResult=*/false, IsNamed);
}

llvm::Align CallingConvention::getStackAlignment(QualType T) const {
  return llvm::Align(std::max(8U, AST.getAlignment(T.getCanonical())));
}

llvm::AttributeSet CallingConvention::getAttributes(const Passing &P,
                                                    bool IsResult) {
  QualType T = P.PassedType;
  llvm::AttrBuilder Builder(Context);
  if (P.How == Passing::Direct && T->isInteger() && AST.getSize(T) < 4)
    Builder.addAttribute(T->isSignedInteger() ? llvm::Attribute::SExt
                                              : llvm::Attribute::ZExt);
  // A result may be undefined, so long as the caller does not use it.
  if (IsOptimizing && !IsResult && P.How != Passing::Pieces)
    Builder.addAttribute(llvm::Attribute::NoUndef);

  if (P.How == Passing::Memory && IsResult) {
    Builder.addStructRetAttr(Types.getMemoryType(T));
    Builder.addAlignmentAttr(AST.getAlignment(T));
    if (IsOptimizing && !hasIdentity(T))
      Builder.addAttribute(llvm::Attribute::NoAlias)
          .addAttribute(llvm::Attribute::Writable)
          .addAttribute(llvm::Attribute::DeadOnUnwind);
  } else if (P.How == Passing::Memory) {
    Builder.addByValAttr(Types.getMemoryType(T));
    Builder.addAlignmentAttr(getStackAlignment(T));
  }
  return llvm::AttributeSet::get(Context, Builder);
}

static llvm::Type *getReturnType(const Passing &P, TypeLowering &Types,
                                 llvm::LLVMContext &Context) {
  if (P.How == Passing::Direct)
    return Types.getValueType(P.PassedType);
  if (P.How != Passing::Pieces)
    return llvm::Type::getVoidTy(Context);
  if (P.Parts.size() == 1)
    return P.Parts[0].Register;
  return llvm::StructType::get(P.Parts[0].Register, P.Parts[1].Register);
}

Signature CallingConvention::computeSignature(QualType Result,
                                              ArrayRef<QualType> Args,
                                              size_t NumNamed,
                                              FunctionTraits Traits) {
  Signature Sig;
  if (Traits.IsMicrosoftABI)
    Sig.Convention = llvm::CallingConv::Win64;
  SmallVector<llvm::Type *, 8> IRParams;
  SmallVector<llvm::AttributeSet, 8> ParamAttributes;
  llvm::Type *Pointer = llvm::PointerType::getUnqual(Context);
  unsigned FreeGeneral = NumGeneralRegisters, FreeSSE = NumSSERegisters;

  Sig.Result = Traits.IsMicrosoftABI
                   ? classifyForMicrosoft(Result, /*IsResult=*/true)
                   : classify(Result, /*IsResult=*/true, /*IsNamed=*/true);
  llvm::AttributeSet ResultAttributes =
      getAttributes(Sig.Result, /*IsResult=*/true);
  if (Sig.Result.How == Passing::Memory) {
    IRParams.push_back(Pointer);
    ParamAttributes.push_back(std::exchange(ResultAttributes, {}));
    --FreeGeneral;
  }

  size_t NumNamedIRParams = IRParams.size();
  for (auto [Index, T] : llvm::enumerate(Args)) {
    Passing &P = Sig.Params.emplace_back(
        Traits.IsMicrosoftABI ? classifyForMicrosoft(T, /*IsResult=*/false)
                              : classifyArgument(T, Index < NumNamed));
    if (P.NumGeneral <= FreeGeneral && P.NumSSE <= FreeSSE) {
      FreeGeneral -= P.NumGeneral;
      FreeSSE -= P.NumSSE;
    } else if (P.How == Passing::Pieces) {
      // An argument is never split between registers and the stack.
      P.How = Passing::Memory;
      P.Parts.clear();
    }

    if (P.How == Passing::Direct)
      IRParams.push_back(Types.getValueType(P.PassedType));
    else if (P.How == Passing::Memory || P.How == Passing::ByAddress)
      IRParams.push_back(Pointer);
    for (const Passing::Piece &Part : P.Parts)
      IRParams.push_back(Part.Register);
    ParamAttributes.resize(IRParams.size(),
                           getAttributes(P, /*IsResult=*/false));
    if (Index < NumNamed)
      NumNamedIRParams = IRParams.size();
  }

  Sig.IRType = llvm::FunctionType::get(
      getReturnType(Sig.Result, Types, Context),
      ArrayRef(IRParams).take_front(NumNamedIRParams), Traits.IsVariadic);
  Sig.Attributes =
      llvm::AttributeList::get(Context, {}, ResultAttributes, ParamAttributes);
  return Sig;
}

const Signature &CallingConvention::getSignature(const FunctionType &Function) {
  std::unique_ptr<Signature> &Known = Signatures[&Function];
  if (!Known)
    Known = std::make_unique<Signature>(computeSignature(
        Function.Result, Function.Params, Function.Params.size(),
        {.IsVariadic =
             Function.Traits.IsVariadic || !Function.Traits.HasPrototype,
         .IsMicrosoftABI = Function.Traits.IsMicrosoftABI}));
  return *Known;
}
