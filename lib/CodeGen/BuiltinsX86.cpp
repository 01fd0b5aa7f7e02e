// The `__builtin_ia32_*` functions that the x86 intrinsic headers are written
// in. Most are one LLVM intrinsic, which LLVM's own table names. LLVM has none
// for what plain IR can say, such as shuffles and comparisons; those of SSE to
// AVX2 are spelled out here, after Intel's description of each instruction.

#include "Builtins.h"
#include "TargetFeatures.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/IR/IntrinsicsX86.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Value;
namespace Intrinsic = llvm::Intrinsic;

namespace {

constexpr Error<Name> Unsupported{"unsupported-intrinsic",
                                  "'{0}' is not supported"};

/// What a shuffle's index function returns for an element that is zeroed.
constexpr int Zeroed = -2;

unsigned getLength(const Value *Vector) {
  return cast<llvm::FixedVectorType>(Vector->getType())->getNumElements();
}

class X86Emitter {
public:
  X86Emitter(FunctionEmitter &F, const BuiltinCallExpr &E, StringRef Spelling)
      : F(F), Builder(F.Builder), Args(emitBuiltinArgs(F, E)),
        ResultType(F.Types.getValueType(E.ExprType)) {
    for (StringRef Prefix : {"__builtin_ia32_", "_mm_", "__"})
      Spelling.consume_front(Prefix);
    FullName = Spelling;
    Spelling.consume_back("_byteshift");
    if (!Spelling.consume_back("512") && !Spelling.consume_back("256"))
      Spelling.consume_back("128");
    Stem = Spelling;
  }

  /// Null if the builtin is not supported.
  Value *emit() {
    for (auto Attempt :
         {&X86Emitter::emitPlain, &X86Emitter::emitAVX512,
          &X86Emitter::emitElementAccess, &X86Emitter::emitPermutation,
          &X86Emitter::emitLaneMove, &X86Emitter::emitComparison,
          &X86Emitter::emitVectorMath, &X86Emitter::emitScalar})
      if (Value *Result = (this->*Attempt)())
        return Result;
    return nullptr;
  }

private:
  template <typename... Ts> bool is(Ts... Stems) const {
    return ((Stem == Stems) || ...);
  }
  unsigned getImmediate() const {
    return cast<llvm::ConstantInt>(Args.back())->getZExtValue() & 0xff;
  }
  Value *shuffle(Value *A, Value *B, unsigned Length,
                 function_ref<int(unsigned)> GetIndex);
  Value *onFirstElements(Intrinsic::ID ID);
  Value *callWithTwoResults(Intrinsic::ID ID, unsigned Stored);

  Value *emitPlain();
  Value *emitAVX512() {
    return emitAVX512Builtin(Builder, FullName, Args, ResultType);
  }
  Value *emitElementAccess();
  Value *emitPermutation();
  Value *emitLaneMove();
  Value *emitComparison();
  Value *emitVectorMath();
  Value *emitScalar();

  FunctionEmitter &F;
  IRBuilder &Builder;
  SmallVector<Value *> Args;
  llvm::Type *ResultType;
  StringRef FullName; ///< Without its prefix.
  StringRef Stem;     ///< Without the vector's size too.
};

Value *X86Emitter::shuffle(Value *A, Value *B, unsigned Length,
                           function_ref<int(unsigned)> GetIndex) {
  SmallVector<int, 32> Mask, ZeroingMask;
  for (unsigned I = 0; I != Length; ++I) {
    int Index = GetIndex(I);
    Mask.push_back(Index == Zeroed ? llvm::PoisonMaskElem : Index);
    ZeroingMask.push_back(Index == Zeroed ? Length + I : I);
  }
  Value *Result = Builder.CreateShuffleVector(A, B, Mask);
  if (llvm::is_contained(Mask, llvm::PoisonMaskElem))
    Result = Builder.CreateShuffleVector(
        Result, llvm::Constant::getNullValue(Result->getType()), ZeroingMask);
  return Builder.CreateBitCast(
      Result, ResultType->getPrimitiveSizeInBits() ==
                      Result->getType()->getPrimitiveSizeInBits()
                  ? ResultType
                  : Result->getType());
}

Value *X86Emitter::emitPlain() {
  Intrinsic::ID ID = Intrinsic::getIntrinsicForClangBuiltin(
      "x86", ("__builtin_ia32_" + FullName).str());
  if (!ID || Intrinsic::isOverloaded(ID))
    return nullptr;
  llvm::Function *Callee = Intrinsic::getDeclaration(&F.Module.IR, ID);
  auto Fits = [](llvm::Type *From, llvm::Type *To) {
    return From == To ||
           llvm::CastInst::castIsValid(llvm::Instruction::BitCast, From, To);
  };
  if (Callee->arg_size() != Args.size() ||
      !Fits(Callee->getReturnType(), ResultType))
    return nullptr;
  SmallVector<Value *> Operands;
  for (auto [Param, Arg] : llvm::zip(Callee->args(), Args)) {
    if (!Fits(Arg->getType(), Param.getType()) ||
        (Param.hasAttribute(llvm::Attribute::ImmArg) &&
         !isa<llvm::ConstantInt>(Arg)))
      return nullptr;
    Operands.push_back(Builder.CreateBitCast(Arg, Param.getType()));
  }
  return Builder.CreateBitCast(Builder.CreateCall(Callee, Operands),
                               ResultType);
}

Value *X86Emitter::emitElementAccess() {
  if (Stem.starts_with("vec_ext_"))
    return Builder.CreateExtractElement(
        Args[0], Builder.CreateAnd(Args[1], getLength(Args[0]) - 1));
  if (Stem.starts_with("vec_set_"))
    return Builder.CreateInsertElement(Args[0], Args[1],
                                       getImmediate() % getLength(Args[0]));
  if (!Stem.starts_with("vec_init_") && !is("undef"))
    return nullptr;
  Value *Result = llvm::Constant::getNullValue(ResultType);
  for (auto [Index, Element] : llvm::enumerate(Args))
    Result = Builder.CreateInsertElement(Result, Element, Index);
  return Result;
}

/// The shuffles in which each group of an immediate's bits picks one element.
Value *X86Emitter::emitPermutation() {
  bool WithinLanes = is("pshufd", "vpermilps", "vpermilpd", "shufps", "shufpd");
  bool IsBlend = is("blendps", "blendpd", "pblendw", "pblendd");
  if (!WithinLanes && !IsBlend && !is("pshuflw", "pshufhw", "permdf", "permdi"))
    return nullptr;
  unsigned Imm = getImmediate(), Length = getLength(Args[0]);
  Value *Second = Args[Args.size() - 2];
  auto PickOfFour = [&](unsigned I) {
    return (I & ~3U) + (Imm >> (I % 4 * 2) & 3);
  };
  return shuffle(Args[0], Second, Length, [&](unsigned I) -> int {
    if (IsBlend)
      return Imm >> (I % 8) & 1 ? Length + I : I;
    if (is("pshuflw", "pshufhw"))
      return (I % 8 < 4) == is("pshuflw") ? PickOfFour(I) : I;
    if (!WithinLanes)
      return PickOfFour(I);
    // The upper half of each 128-bit lane comes from the second vector.
    if (Stem.ends_with("pd"))
      return (I & ~1U) + (Imm >> I & 1) + (I % 2) * Length;
    return PickOfFour(I) + (I % 4 / 2) * Length;
  });
}

/// The shuffles that move whole 128-bit lanes, or the bytes within each.
Value *X86Emitter::emitLaneMove() {
  if (is("pslldqi", "psrldqi", "palignr") &&
      ResultType->getPrimitiveSizeInBits() >= 128) {
    unsigned Length = ResultType->getPrimitiveSizeInBits() / 8;
    Value *Low = Builder.CreateBitCast(
        Args[Args.size() - 2],
        llvm::FixedVectorType::get(Builder.getInt8Ty(), Length));
    int Shift = is("pslldqi") ? -getImmediate() : getImmediate();
    return shuffle(Low, is("palignr") ? Args[0] : Low, Length,
                   [&](unsigned I) -> int {
                     int Byte = static_cast<int>(I % 16) + Shift;
                     if (Byte < 0 || Byte >= (is("palignr") ? 32 : 16))
                       return Zeroed;
                     return (I & ~15U) + Byte % 16 + Byte / 16 * Length;
                   });
  }
  bool Permutes = Stem.starts_with("vperm2f128_") || is("permti");
  bool Extracts = Stem.starts_with("vextractf128_") || is("extract128i");
  if (!Permutes && !Extracts && !Stem.starts_with("vinsertf128_") &&
      !is("insert128i"))
    return nullptr;
  unsigned Imm = getImmediate(), Length = getLength(Args[0]), Half = Length / 2;
  if (Permutes)
    return shuffle(Args[0], Args[1], Length, [&](unsigned I) -> int {
      unsigned Choice = Imm >> (I / Half * 4);
      return Choice & 8 ? Zeroed : Choice % 4 * Half + I % Half;
    });
  if (Extracts)
    return shuffle(Args[0], Args[0], Half,
                   [&](unsigned I) { return Imm % 2 * Half + I; });
  Value *Doubled =
      shuffle(Args[1], Args[1], Length, [](unsigned I) { return I; });
  return shuffle(Args[0], Doubled, Length, [&](unsigned I) {
    return I / Half == Imm % 2 ? Length + I : I;
  });
}

/// `cmpps` with an immediate, or with the comparison in its name as `cmpltps`.
Value *X86Emitter::emitComparison() {
  constexpr StringRef Names[] = {"eq",  "lt",  "le",  "unord",
                                 "neq", "nlt", "nle", "ord"};
  using P = llvm::CmpInst;
  constexpr P::Predicate Predicates[] = {
      P::FCMP_OEQ, P::FCMP_OLT, P::FCMP_OLE, P::FCMP_UNO,
      P::FCMP_UNE, P::FCMP_UGE, P::FCMP_UGT, P::FCMP_ORD,
      P::FCMP_UEQ, P::FCMP_ULT, P::FCMP_ULE, P::FCMP_FALSE,
      P::FCMP_ONE, P::FCMP_OGE, P::FCMP_OGT, P::FCMP_TRUE};
  if (!Stem.starts_with("cmp") || Stem.size() < 5)
    return nullptr;
  size_t Code =
      is("cmpps", "cmppd")
          ? getImmediate() % 16
          : llvm::find(Names, Stem.drop_front(3).drop_back(2)) - Names;
  if (!is("cmpps", "cmppd") && Code == std::size(Names))
    return nullptr;
  if (Stem.ends_with("ss") || Stem.ends_with("sd"))
    return Builder.CreateIntrinsic(ResultType,
                                   Stem.ends_with("ss")
                                       ? Intrinsic::x86_sse_cmp_ss
                                       : Intrinsic::x86_sse2_cmp_sd,
                                   {Args[0], Args[1], Builder.getInt8(Code)});
  llvm::Type *MaskType =
      llvm::VectorType::getInteger(cast<llvm::VectorType>(ResultType));
  return Builder.CreateBitCast(
      Builder.CreateSExt(Builder.CreateFCmp(Predicates[Code], Args[0], Args[1]),
                         MaskType),
      ResultType);
}

/// The `ss` and `sd` forms, which leave the other elements as they were.
Value *X86Emitter::onFirstElements(Intrinsic::ID ID) {
  SmallVector<Value *> Elements;
  for (Value *Vector : Args)
    Elements.push_back(Builder.CreateExtractElement(Vector, uint64_t{0}));
  return Builder.CreateInsertElement(
      Args[0],
      Builder.CreateIntrinsic(ResultType->getScalarType(), ID, Elements),
      uint64_t{0});
}

Value *X86Emitter::emitVectorMath() {
  if (is("sqrtps", "sqrtpd"))
    return Builder.CreateIntrinsic(ResultType, Intrinsic::sqrt, Args);
  if (is("vfmaddps", "vfmaddpd"))
    return Builder.CreateIntrinsic(ResultType, Intrinsic::fma, Args);
  if (is("sqrtss", "sqrtsd"))
    return onFirstElements(Intrinsic::sqrt);
  if (is("vfmaddss3", "vfmaddsd3"))
    return onFirstElements(Intrinsic::fma);
  if (is("vcvtph2ps")) {
    unsigned Length = cast<llvm::FixedVectorType>(ResultType)->getNumElements();
    Value *Used =
        shuffle(Args[0], Args[0], Length, [](unsigned I) { return I; });
    return Builder.CreateFPExt(
        Builder.CreateBitCast(Used,
                              ResultType->getWithNewType(Builder.getHalfTy())),
        ResultType);
  }
  if (!is("pmuldq", "pmuludq"))
    return nullptr;
  // These multiply the low halves of 64-bit elements.
  for (Value *&Factor : Args) {
    Value *Raised =
        Builder.CreateShl(Builder.CreateBitCast(Factor, ResultType), 32);
    Factor = is("pmuldq") ? Builder.CreateAShr(Raised, 32)
                          : Builder.CreateLShr(Raised, 32);
  }
  return Builder.CreateMul(Args[0], Args[1]);
}

/// One result goes through the last operand, and the other is returned.
Value *X86Emitter::callWithTwoResults(Intrinsic::ID ID, unsigned Stored) {
  Value *Pair = Builder.CreateCall(Intrinsic::getDeclaration(&F.Module.IR, ID),
                                   ArrayRef(Args).drop_back());
  Builder.CreateStore(Builder.CreateExtractValue(Pair, Stored), Args.back());
  return Builder.CreateExtractValue(Pair, 1 - Stored);
}

Value *X86Emitter::emitScalar() {
  using namespace Intrinsic;
  if (Stem.starts_with("lzcnt_") || Stem.starts_with("tzcnt_"))
    return Builder.CreateBinaryIntrinsic(Stem.front() == 'l' ? ctlz : cttz,
                                         Args[0], Builder.getFalse());
  if (is("movnti", "movnti64")) {
    llvm::StoreInst *Store =
        Builder.CreateAlignedStore(Args[1], Args[0], llvm::Align(1));
    markNontemporal(*Store);
    return Store;
  }
  if (is("getcsr", "setcsr")) {
    Value *Slot = F.createSlot(F.AST.UnsignedIntTy).Pointer;
    if (is("setcsr"))
      Builder.CreateStore(Args[0], Slot);
    Value *Call = Builder.CreateIntrinsic(
        is("setcsr") ? x86_sse_ldmxcsr : x86_sse_stmxcsr, {}, {Slot});
    return is("setcsr") ? Call : Builder.CreateLoad(ResultType, Slot);
  }
  if (is("xgetbv"))
    return Builder.CreateIntrinsic(x86_xgetbv, {}, Args);

  auto [Which, Stored] = llvm::StringSwitch<std::pair<ID, unsigned>>(Stem)
                             .Case("rdtscp", {x86_rdtscp, 1})
                             .Case("addcarryx_u32", {x86_addcarry_32, 1})
                             .Case("addcarryx_u64", {x86_addcarry_64, 1})
                             .Case("subborrow_u32", {x86_subborrow_32, 1})
                             .Case("subborrow_u64", {x86_subborrow_64, 1})
                             .Case("rdrand16_step", {x86_rdrand_16, 0})
                             .Case("rdrand32_step", {x86_rdrand_32, 0})
                             .Case("rdrand64_step", {x86_rdrand_64, 0})
                             .Case("rdseed16_step", {x86_rdseed_16, 0})
                             .Case("rdseed32_step", {x86_rdseed_32, 0})
                             .Case("rdseed64_step", {x86_rdseed_64, 0})
                             .Default({not_intrinsic, 0});
  return Which ? callWithTwoResults(Which, Stored) : nullptr;
}

StringRef getRequiredFeatures(const Session &Context, StringRef Spelling) {
  for (const TargetBuiltin &Row : Context.TargetBuiltins)
    if (Spelling == Row.Spelling)
      return Row.Features;
  return "";
}

} // namespace

Value *codegen::emitX86Builtin(FunctionEmitter &F, const BuiltinCallExpr &E) {
  Name Spelling = E.Callee->DeclName;
  Value *Result = nullptr;
  if (requireFeatures(F,
                      getRequiredFeatures(F.AST.getSession(), Spelling.str()),
                      Spelling, E.Loc)) {
    Result = X86Emitter(F, E, Spelling.str()).emit();
    if (!Result)
      F.Module.Diags.report(E.Loc, Unsupported, Spelling);
  }
  if (E.ExprType->isVoid())
    return nullptr;
  return Result ? Result
                : llvm::PoisonValue::get(F.Types.getValueType(E.ExprType));
}
