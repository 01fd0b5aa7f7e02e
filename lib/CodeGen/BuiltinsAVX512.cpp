// The AVX-512 builtins that are not just one LLVM intrinsic. Most take a mask,
// which is an integer to C and a vector of `i1` to LLVM. A name ends in `_mask`
// if the elements that are masked off come from an operand, and in `_maskz` if
// they are zero.

#include "Builtins.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/IR/IntrinsicsX86.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Value;
namespace Intrinsic = llvm::Intrinsic;

namespace {

/// The rounding operand that asks for nothing special.
constexpr unsigned CurrentRounding = 4;

unsigned getLength(const llvm::Type *Vector) {
  return cast<llvm::FixedVectorType>(Vector)->getNumElements();
}
unsigned getLength(const Value *Vector) { return getLength(Vector->getType()); }

uint64_t getConstant(const Value *Operand) {
  return cast<llvm::ConstantInt>(Operand)->getZExtValue();
}

class AVX512Emitter {
public:
  AVX512Emitter(IRBuilder &Builder, StringRef Name, ArrayRef<Value *> Args,
                llvm::Type *ResultType)
      : Builder(Builder), Name(Name), Args(Args), ResultType(ResultType) {}

  Value *emit() {
    for (auto Attempt :
         {&AVX512Emitter::emitMaskLogic, &AVX512Emitter::emitTest,
          &AVX512Emitter::emitMemoryAccess, &AVX512Emitter::emitGatherOrScatter,
          &AVX512Emitter::emitMove, &AVX512Emitter::emitBitOperation,
          &AVX512Emitter::emitConversion, &AVX512Emitter::emitMultiplyAdd,
          &AVX512Emitter::emitFloatingMath})
      if (Value *Result = (this->*Attempt)())
        return Result;
    return nullptr;
  }

private:
  template <typename... Ts> bool starts(Ts... Prefixes) const {
    return (Name.starts_with(Prefixes) || ...);
  }
  /// How LLVM names the first operand's type, as in `ps.512`.
  std::string getSuffix() const {
    llvm::Type *T = Args[0]->getType();
    bool IsNarrow = T->getScalarSizeInBits() == 32;
    return (T->isFPOrFPVectorTy() ? IsNarrow ? "ps." : "pd."
            : IsNarrow            ? "d."
                                  : "q.") +
           llvm::utostr(T->getPrimitiveSizeInBits());
  }

  Value *take(Value *Vector, unsigned First, unsigned Length) {
    return Builder.CreateShuffleVector(
        Vector, llvm::to_vector(llvm::seq<int>(First, First + Length)));
  }
  Value *shuffle(Value *A, Value *B, function_ref<int(unsigned)> GetIndex) {
    return Builder.CreateShuffleVector(
        A, B,
        llvm::to_vector(llvm::map_range(llvm::seq(getLength(A)), GetIndex)));
  }
  Value *toBits(Value *Mask, unsigned Length);
  Value *toMask(Value *Bits);
  Value *select(Value *Mask, Value *IfSet, Value *IfClear);
  Value *call(const Twine &IntrinsicName, ArrayRef<Value *> Operands);

  Value *emitMaskLogic();
  Value *emitTest();
  Value *emitMemoryAccess();
  Value *emitGatherOrScatter();
  Value *emitMove();
  Value *emitBitOperation();
  Value *emitConversion();
  Value *emitMultiplyAdd();
  Value *emitFloatingMath();

  IRBuilder &Builder;
  StringRef Name;
  ArrayRef<Value *> Args;
  llvm::Type *ResultType;
};

Value *AVX512Emitter::toBits(Value *Mask, unsigned Length) {
  unsigned Width = Mask->getType()->getIntegerBitWidth();
  Value *Bits = Builder.CreateBitCast(
      Mask, llvm::FixedVectorType::get(Builder.getInt1Ty(), Width));
  return Width == Length ? Bits : take(Bits, 0, Length);
}

Value *AVX512Emitter::toMask(Value *Bits) {
  return Builder.CreateZExt(
      Builder.CreateBitCast(Bits, Builder.getIntNTy(getLength(Bits))),
      ResultType);
}

/// Between scalars, the lowest bit chooses.
Value *AVX512Emitter::select(Value *Mask, Value *IfSet, Value *IfClear) {
  return Builder.CreateSelect(
      IfSet->getType()->isVectorTy()
          ? toBits(Mask, getLength(IfSet))
          : Builder.CreateTrunc(Mask, Builder.getInt1Ty()),
      IfSet, IfClear);
}

/// Calls `llvm.x86.avx512.NAME`, with masks as it wants them.
Value *AVX512Emitter::call(const Twine &IntrinsicName,
                           ArrayRef<Value *> Operands) {
  llvm::Function *Callee = Intrinsic::getDeclaration(
      Builder.GetInsertBlock()->getModule(),
      llvm::Function::lookupIntrinsicID(
          ("llvm.x86.avx512." + IntrinsicName).str()));
  SmallVector<Value *> Converted;
  for (auto [Param, Operand] : llvm::zip_equal(Callee->args(), Operands))
    Converted.push_back(Param.getType()->isIntOrIntVectorTy(1)
                            ? toBits(Operand, getLength(&Param))
                            : Builder.CreateBitCast(Operand, Param.getType()));
  return Builder.CreateCall(Callee, Converted);
}

/// The instructions on the mask registers.
Value *AVX512Emitter::emitMaskLogic() {
  if (!starts("k"))
    return nullptr;
  Value *A = Args.front(), *B = Args.back();
  unsigned Width = A->getType()->getIntegerBitWidth();
  if (starts("kmov"))
    return A;
  if (starts("knot"))
    return Builder.CreateNot(A);
  if (starts("kshift")) {
    uint64_t Count = getConstant(B) & 0xff;
    if (Count >= Width)
      return Builder.getIntN(Width, 0);
    return starts("kshiftl") ? Builder.CreateShl(A, Count)
                             : Builder.CreateLShr(A, Count);
  }
  if (starts("kunpck"))
    return Builder.CreateOr(
        Builder.CreateShl(A, Width / 2),
        Builder.CreateAnd(B, llvm::APInt::getLowBitsSet(Width, Width / 2)));
  if (starts("kadd"))
    return Builder.CreateAdd(A, B);

  if (starts("kandn", "ktestc", "kxnor"))
    A = Builder.CreateNot(A);
  Value *Result = starts("kand", "ktest") ? Builder.CreateAnd(A, B)
                  : starts("kor")         ? Builder.CreateOr(A, B)
                                          : Builder.CreateXor(A, B);
  if (starts("kortestc"))
    Result = Builder.CreateNot(Result);
  return Name.contains("test")
             ? Builder.CreateZExt(Builder.CreateIsNull(Result), ResultType)
             : Result;
}

/// The builtins that make a mask from vectors.
Value *AVX512Emitter::emitTest() {
  if (starts("cvt") && Name.contains("2mask"))
    return toMask(Builder.CreateIsNeg(Args[0]));
  if (!Name.ends_with("_mask") ||
      starts("cmpss", "cmpsd", "cmpsh", "cmpph", "fpclassph"))
    return nullptr;
  if (starts("cmpps", "cmppd")) {
    SmallVector<Value *> Operands(Args);
    Operands[2] = Builder.getInt32(getConstant(Args[2]) % 32);
    return toMask(call("mask.cmp." + getSuffix(), Operands));
  }

  Value *Bits = nullptr;
  if (starts("fpclassp")) {
    Bits = call("fpclass." + getSuffix(), Args.drop_back());
  } else if (starts("vpshufbitqmb")) {
    Bits =
        call("vpshufbitqmb." + Twine(getLength(Args[0]) * 8), Args.drop_back());
  } else if (starts("cmp", "ucmp")) {
    // The third bit of the immediate negates the comparison.
    using P = llvm::CmpInst;
    uint64_t Code = getConstant(Args[2]);
    P::Predicate Predicate = std::array{
        P::ICMP_EQ, starts("u") ? P::ICMP_ULT : P::ICMP_SLT,
        starts("u") ? P::ICMP_ULE : P::ICMP_SLE, P::ICMP_NE}[Code % 4];
    Bits = Builder.CreateICmp(Predicate, Args[0],
                              Code % 4 == 3 ? Args[0] : Args[1]);
    if (Code & 4)
      Bits = Builder.CreateNot(Bits);
  } else {
    return nullptr;
  }
  return toMask(Builder.CreateAnd(Bits, toBits(Args.back(), getLength(Bits))));
}

/// These take a pointer, a vector and a mask.
Value *AVX512Emitter::emitMemoryAccess() {
  if (!Name.ends_with("_mask") ||
      !starts("load", "store", "movdqa", "expandload", "compressstore"))
    return nullptr;
  llvm::Type *Vector = Args[1]->getType();
  Value *Bits = toBits(Args[2], getLength(Vector));
  if (starts("expandload"))
    return Builder.CreateIntrinsic(Intrinsic::masked_expandload, Vector,
                                   {Args[0], Bits, Args[1]});
  if (starts("compressstore"))
    return Builder.CreateIntrinsic(Intrinsic::masked_compressstore, Vector,
                                   {Args[1], Args[0], Bits});
  llvm::Align Alignment(starts("loada", "storea", "movdqa")
                            ? Vector->getPrimitiveSizeInBits() / 8
                            : 1);
  return ResultType->isVoidTy()
             ? Builder.CreateMaskedStore(Args[1], Args[0], Alignment, Bits)
             : Builder.CreateMaskedLoad(Vector, Args[0], Alignment, Bits,
                                        Args[1]);
}

/// A name such as `gathersiv8df` gives the type of the indices, the number of
/// elements and their type.
Value *AVX512Emitter::emitGatherOrScatter() {
  if (!starts("gather3", "gathersiv", "gatherdiv", "scattersiv", "scatterdiv"))
    return nullptr;
  StringRef Element = Name.take_back(2), Stem = Name.drop_back(2);
  bool IsFullWidth = Stem.ends_with(Element.starts_with("d") ? "v8" : "v16");
  if (!IsFullWidth)
    return call("mask." + Stem + "." + Element, Args);
  StringRef Code = llvm::StringSwitch<StringRef>(Element)
                       .Case("df", "pd")
                       .Case("sf", "ps")
                       .Case("di", "pq")
                       .Default("pi");
  return call(Twine(starts("g") ? "mask.gather." : "mask.scatter.") +
                  (Stem.contains("siv") ? "d" : "q") + Code + ".512",
              Args);
}

/// The builtins that only choose and rearrange elements.
Value *AVX512Emitter::emitMove() {
  if (starts("selects")) {
    auto First = [&](Value *Vector) {
      return Builder.CreateExtractElement(Vector, uint64_t{0});
    };
    return Builder.CreateInsertElement(
        Args[1], select(Args[0], First(Args[1]), First(Args[2])), uint64_t{0});
  }
  if (starts("select"))
    return select(Args[0], Args[1], Args[2]);
  if (starts("compress", "expand"))
    return Builder.CreateIntrinsic(
        starts("c") ? Intrinsic::x86_avx512_mask_compress
                    : Intrinsic::x86_avx512_mask_expand,
        ResultType, {Args[0], Args[1], toBits(Args[2], getLength(ResultType))});
  if (starts("alignd", "alignq"))
    return shuffle(Args[1], Args[0], [&](unsigned I) {
      return I + getConstant(Args[2]) % getLength(ResultType);
    });
  if (starts("shuf_")) {
    // The upper half of the 128-bit lanes comes from the second vector.
    unsigned Length = getLength(ResultType),
             Lanes = ResultType->getPrimitiveSizeInBits() / 128;
    unsigned LaneLength = Length / Lanes;
    return shuffle(Args[0], Args[1], [&](unsigned I) {
      unsigned Lane =
          (getConstant(Args[2]) >> (I / LaneLength * (Lanes / 2))) % Lanes;
      return I / (Length / 2) * Length + Lane * LaneLength + I % LaneLength;
    });
  }
  if (starts("extractf", "extracti")) {
    unsigned Length = getLength(ResultType);
    return select(Args[3],
                  take(Args[0],
                       getConstant(Args[1]) * Length % getLength(Args[0]),
                       Length),
                  Args[2]);
  }
  if (!starts("insertf", "inserti"))
    return nullptr;
  unsigned Length = getLength(Args[0]), Part = getLength(Args[1]);
  Value *Repeated = Builder.CreateShuffleVector(
      Args[1],
      llvm::to_vector(llvm::map_range(
          llvm::seq(Length), [&](unsigned I) -> int { return I % Part; })));
  return shuffle(Args[0], Repeated, [&](unsigned I) {
    return I / Part == getConstant(Args[2]) % (Length / Part) ? Length + I : I;
  });
}

Value *AVX512Emitter::emitBitOperation() {
  if (starts("vpopcnt"))
    return Builder.CreateUnaryIntrinsic(Intrinsic::ctpop, Args[0]);
  if (starts("vplzcnt"))
    return Builder.CreateBinaryIntrinsic(Intrinsic::ctlz, Args[0],
                                         Builder.getFalse());
  if (starts("pternlog"))
    return select(Args[4], call("pternlog." + getSuffix(), Args.drop_back()),
                  Name.ends_with("z") ? llvm::Constant::getNullValue(ResultType)
                                      : Args[0]);
  if (!starts("prol", "pror", "vpshld", "vpshrd"))
    return nullptr;
  Value *High = Args[0], *Low = Args[Args.size() - 2], *Count = Args.back();
  if (!Count->getType()->isVectorTy())
    Count = llvm::ConstantInt::get(ResultType, getConstant(Count) & 0xff);
  return starts("prol", "vpshld")
             ? Builder.CreateIntrinsic(Intrinsic::fshl, ResultType,
                                       {High, Low, Count})
             : Builder.CreateIntrinsic(Intrinsic::fshr, ResultType,
                                       {Low, High, Count});
}

Value *AVX512Emitter::emitConversion() {
  if (starts("cvtmask2"))
    return Builder.CreateSExt(toBits(Args[0], getLength(ResultType)),
                              ResultType);
  if (!Name.ends_with("_mask"))
    return nullptr;
  if (Name == "vcvtph2ps512_mask")
    return call("mask.vcvtph2ps.512", Args);

  Value *Converted = nullptr;
  if (starts("pmovwb512", "pmovdb512", "pmovdw512", "pmovqd512", "pmovqw512"))
    Converted = Builder.CreateTrunc(Args[0], ResultType);
  else if (starts("vcvtph2ps_", "vcvtph2ps256"))
    Converted = Builder.CreateFPExt(
        Builder.CreateBitCast(take(Args[0], 0, getLength(ResultType)),
                              ResultType->getWithNewType(Builder.getHalfTy())),
        ResultType);
  else if (starts("cvtdq2ps512", "cvtqq2ps512", "cvtqq2pd512", "cvtudq2ps512",
                  "cvtuqq2ps512", "cvtuqq2pd512"))
    Converted = Builder.CreateIntrinsic(
        ResultType,
        starts("cvtu") ? Intrinsic::x86_avx512_uitofp_round
                       : Intrinsic::x86_avx512_sitofp_round,
        {Args[0], Args[3]});
  return Converted ? select(Args[2], Converted, Args[1]) : nullptr;
}

/// `a * b + c`, with a mask and a rounding. `_mask3` keeps the elements of c.
Value *AVX512Emitter::emitMultiplyAdd() {
  if (!starts("vfmadd", "vfmsub") || !Name.contains("_mask") ||
      Name.contains("ph") || Name.contains("sh"))
    return nullptr;
  bool IsScalar = Name.contains("3_mask"),
       Alternates = starts("vfmaddsub", "vfmsubadd");
  SmallVector<Value *, 4> Operands(Args.take_front(3));
  if (IsScalar)
    for (Value *&Operand : Operands)
      Operand = Builder.CreateExtractElement(Operand, uint64_t{0});
  llvm::Type *T = Operands[0]->getType();
  size_t KeptIndex = Name.ends_with("3") ? 2 : 0;
  Value *Kept = Name.ends_with("z") ? llvm::Constant::getNullValue(T)
                                    : Operands[KeptIndex];
  if (starts("vfmsub"))
    Operands[2] = Builder.CreateFNeg(Operands[2]);

  Value *Result = nullptr;
  if (!Alternates && getConstant(Args[4]) == CurrentRounding) {
    Result = Builder.CreateIntrinsic(Intrinsic::fma, T, Operands);
  } else {
    Operands.push_back(Args[4]);
    Result = call(Twine(Alternates ? "vfmaddsub." : "vfmadd.") +
                      (IsScalar ? "f" + llvm::utostr(T->getScalarSizeInBits())
                                : getSuffix()),
                  Operands);
  }
  Result = select(Args[3], Result, Kept);
  return IsScalar
             ? Builder.CreateInsertElement(Args[KeptIndex], Result, uint64_t{0})
             : Result;
}

Value *AVX512Emitter::emitFloatingMath() {
  if (Name == "sqrtps512" || Name == "sqrtpd512")
    return getConstant(Args[1]) == CurrentRounding
               ? Builder.CreateUnaryIntrinsic(Intrinsic::sqrt, Args[0])
               : call("sqrt." + getSuffix(), Args);
  if (starts("sqrtss_round", "sqrtsd_round"))
    return call("mask.sqrt." + Name.substr(4, 2), Args);
  if (!starts("reduce_f"))
    return nullptr;
  // Intel leaves the order of the operations open.
  IRBuilder::FastMathFlagGuard Usual(Builder);
  if (starts("reduce_fadd", "reduce_fmul")) {
    Builder.getFastMathFlags().setAllowReassoc();
    return Builder.CreateIntrinsic(ResultType,
                                   starts("reduce_fadd")
                                       ? Intrinsic::vector_reduce_fadd
                                       : Intrinsic::vector_reduce_fmul,
                                   Args);
  }
  Builder.getFastMathFlags().setNoNaNs();
  return Builder.CreateIntrinsic(ResultType,
                                 starts("reduce_fmax")
                                     ? Intrinsic::vector_reduce_fmax
                                     : Intrinsic::vector_reduce_fmin,
                                 Args);
}

} // namespace

Value *codegen::emitAVX512Builtin(IRBuilder &Builder, StringRef Name,
                                  ArrayRef<Value *> Args,
                                  llvm::Type *ResultType) {
  return AVX512Emitter(Builder, Name, Args, ResultType).emit();
}
