// The builtins that compute a value from the values of their operands: bits,
// checked arithmetic, floating point and vectors.

#include "Builtins.h"
#include "Complex.h"
#include "zl/AST/Builtins.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Value;
namespace Intrinsic = llvm::Intrinsic;

namespace {

QualType getLaneType(QualType T) { return T->isVector() ? T->getElement() : T; }

/// The intrinsic that does just what a builtin does on lanes of type T, if any.
Intrinsic::ID getEquivalentIntrinsic(BuiltinID ID, QualType T) {
  using namespace Intrinsic;
  auto ByType = [&](Intrinsic::ID Floating, Intrinsic::ID Signed,
                    Intrinsic::ID Unsigned) {
    if (T->isFloating())
      return Floating;
    return T->isSignedInteger() ? Signed : Unsigned;
  };
  switch (ID) {
  case BuiltinID::ByteSwap:
    return bswap;
  case BuiltinID::BitReverse:
    return bitreverse;
  case BuiltinID::Abs:
    return ByType(Intrinsic::fabs, not_intrinsic, not_intrinsic);
  case BuiltinID::Min:
    return ByType(minnum, smin, umin);
  case BuiltinID::Max:
    return ByType(maxnum, smax, umax);
  case BuiltinID::AddSaturated:
    return ByType(not_intrinsic, sadd_sat, uadd_sat);
  case BuiltinID::SubSaturated:
    return ByType(not_intrinsic, ssub_sat, usub_sat);
  case BuiltinID::CopySign:
    return Intrinsic::copysign;
  case BuiltinID::Sqrt:
    return Intrinsic::sqrt;
  case BuiltinID::Ceil:
    return Intrinsic::ceil;
  case BuiltinID::Floor:
    return Intrinsic::floor;
  case BuiltinID::Trunc:
    return Intrinsic::trunc;
  case BuiltinID::Round:
    return Intrinsic::round;
  case BuiltinID::RoundEven:
    return Intrinsic::roundeven;
  case BuiltinID::Rint:
    return Intrinsic::rint;
  case BuiltinID::NearbyInt:
    return Intrinsic::nearbyint;
  case BuiltinID::FusedMultiplyAdd:
    return Intrinsic::fma;
  case BuiltinID::IntegerPower:
    return powi;
  case BuiltinID::ReduceAdd:
    return vector_reduce_add;
  case BuiltinID::ReduceMul:
    return vector_reduce_mul;
  case BuiltinID::ReduceAnd:
    return vector_reduce_and;
  case BuiltinID::ReduceOr:
    return vector_reduce_or;
  case BuiltinID::ReduceXor:
    return vector_reduce_xor;
  case BuiltinID::ReduceMin:
    return ByType(vector_reduce_fmin, vector_reduce_smin, vector_reduce_umin);
  case BuiltinID::ReduceMax:
    return ByType(vector_reduce_fmax, vector_reduce_smax, vector_reduce_umax);
  default:
    return not_intrinsic;
  }
}

class ArithmeticEmitter {
public:
  ArithmeticEmitter(FunctionEmitter &F, const BuiltinCallExpr &E)
      : F(F), Builder(F.Builder), E(E), Args(emitBuiltinArgs(F, E)),
        ResultType(F.Types.getValueType(E.ExprType)),
        Lane(getLaneType(E.Args[0]->ExprType)) {}

  Value *emit();

private:
  Value *toResult(Value *Number) {
    return Builder.CreateZExtOrTrunc(Number, ResultType);
  }
  Value *compare(llvm::CmpInst::Predicate Predicate) {
    return toResult(Builder.CreateFCmp(Predicate, Args[0], Args[1]));
  }
  Value *countZeros(Intrinsic::ID ID, Value *Bits, bool ZeroIsPoison) {
    return toResult(
        Builder.CreateBinaryIntrinsic(ID, Bits, Builder.getInt1(ZeroIsPoison)));
  }
  Value *countOnes() {
    return toResult(Builder.CreateUnaryIntrinsic(Intrinsic::ctpop, Args[0]));
  }
  Value *isNegative(Value *Number) {
    return Builder.CreateIsNeg(Builder.CreateBitCast(
        Number, Builder.getIntNTy(Number->getType()->getScalarSizeInBits())));
  }
  std::pair<Value *, Value *> withOverflow(Intrinsic::ID ID, Value *L,
                                           Value *R) {
    Value *Pair = Builder.CreateBinaryIntrinsic(ID, L, R);
    return {Builder.CreateExtractValue(Pair, 0),
            Builder.CreateExtractValue(Pair, 1)};
  }
  void storeThroughLast(Value *Result) {
    QualType T = E.Args.back()->ExprType->getPointee();
    F.store(Result, {{Args.back(), F.Module.getAlignment(T)}, T});
  }

  Value *emitZeroCount(Intrinsic::ID ID);
  Value *emitOverflow(Intrinsic::ID Signed, Intrinsic::ID Unsigned);
  Value *emitCarry(Intrinsic::ID ID);
  Value *emitAligning();
  Value *emitClassify();
  Value *emitShuffle();
  Value *emitConvertVector();

  FunctionEmitter &F;
  IRBuilder &Builder;
  const BuiltinCallExpr &E;
  SmallVector<Value *> Args;
  llvm::Type *ResultType;
  QualType Lane; ///< Of the first operand.
};

/// A second operand is the answer for zero.
Value *ArithmeticEmitter::emitZeroCount(Intrinsic::ID ID) {
  Value *Count = countZeros(ID, Args[0], /*ZeroIsPoison=*/true);
  return Args.size() == 1 ? Count
                          : Builder.CreateSelect(Builder.CreateIsNull(Args[0]),
                                                 Args[1], Count);
}

/// Computes in a type that holds all three, and then sees if the result fits.
Value *ArithmeticEmitter::emitOverflow(Intrinsic::ID Signed,
                                       Intrinsic::ID Unsigned) {
  const IntegerType *Types[] = {
      E.Args[0]->ExprType->getAsInteger(), E.Args[1]->ExprType->getAsInteger(),
      E.Args[2]->ExprType->getPointee()->getAsInteger()};
  bool IsSigned =
      llvm::any_of(Types, [](const IntegerType *T) { return T->IsSigned; });
  unsigned Width = 0;
  for (const IntegerType *T : Types)
    Width = std::max(Width, T->Width + (IsSigned && !T->IsSigned));
  auto Widen = [&](Value *Number, unsigned Index) {
    return Builder.CreateIntCast(Number, Builder.getIntNTy(Width),
                                 Types[Index]->IsSigned);
  };

  Value *Left = Widen(Args[0], 0);
  auto [Wide, Overflowed] =
      withOverflow(IsSigned ? Signed : Unsigned, Left, Widen(Args[1], 1));
  Value *Result = Builder.CreateTrunc(Wide, Builder.getIntNTy(Types[2]->Width));
  storeThroughLast(Result);
  return Result == Wide
             ? Overflowed
             : Builder.CreateOr(Overflowed,
                                Builder.CreateICmpNE(Widen(Result, 2), Wide));
}

Value *ArithmeticEmitter::emitCarry(Intrinsic::ID ID) {
  auto [Partial, FirstCarry] = withOverflow(ID, Args[0], Args[1]);
  auto [Result, SecondCarry] = withOverflow(ID, Partial, Args[2]);
  storeThroughLast(toResult(Builder.CreateOr(FirstCarry, SecondCarry)));
  return Result;
}

Value *ArithmeticEmitter::emitAligning() {
  Value *Bits = Lane->isPointer()
                    ? Builder.CreatePtrToInt(Args[0], Builder.getInt64Ty())
                    : Args[0];
  Value *Mask = Builder.CreateZExtOrTrunc(
      Builder.CreateSub(Args[1], Builder.getInt64(1)), Bits->getType());
  if (E.Builtin == BuiltinID::IsAligned)
    return Builder.CreateIsNull(Builder.CreateAnd(Bits, Mask));
  Value *Distance = E.Builtin == BuiltinID::AlignUp
                        ? Builder.CreateAnd(Builder.CreateNeg(Bits), Mask)
                        : Builder.CreateNeg(Builder.CreateAnd(Bits, Mask));
  return Lane->isPointer() ? Builder.CreatePtrAdd(Args[0], Distance)
                           : Builder.CreateAdd(Bits, Distance);
}

Value *ArithmeticEmitter::emitClassify() {
  Value *Result = Args[0];
  for (size_t I = 1; I != std::size(ClassifyOrder); ++I)
    Result = Builder.CreateSelect(
        Builder.createIsFPClass(Args.back(), ClassifyOrder[I]), Args[I],
        Result);
  return Result;
}

Value *ArithmeticEmitter::emitShuffle() {
  SmallVector<int, 32> Mask;
  for (Value *Index : llvm::drop_begin(Args, 2)) {
    const llvm::APInt &Position = cast<llvm::ConstantInt>(Index)->getValue();
    Mask.push_back(Position.isAllOnes() ? llvm::PoisonMaskElem
                                        : Position.getZExtValue());
  }
  return Builder.CreateShuffleVector(Args[0], Args[1], Mask);
}

Value *ArithmeticEmitter::emitConvertVector() {
  QualType To = E.ExprType->getElement();
  Value *Source = Args[0];
  // No cast goes between the two floating types of sixteen bits.
  if (Lane->isFloating() && To->isFloating() && F.AST.getSize(Lane) == 2 &&
      Source->getType() != ResultType)
    Source = Builder.CreateFPExt(
        Source, ResultType->getWithNewType(Builder.getFloatTy()));
  return Builder.CreateCast(
      llvm::CastInst::getCastOpcode(Source, Lane->isSignedInteger(), ResultType,
                                    To->isSignedInteger()),
      Source, ResultType);
}

Value *ArithmeticEmitter::emit() {
  Value *X = Args[0];
  if (Intrinsic::ID ID = getEquivalentIntrinsic(E.Builtin, Lane))
    return Builder.CreateIntrinsic(ResultType, ID, Args);
  if (llvm::FPClassTest Classes = getTestedClasses(E.Builtin))
    return toResult(Builder.createIsFPClass(X, Classes));

  switch (E.Builtin) {
  case BuiltinID::IsAligned:
  case BuiltinID::AlignUp:
  case BuiltinID::AlignDown:
    return emitAligning();
  case BuiltinID::CountLeadingZeros:
    return emitZeroCount(Intrinsic::ctlz);
  case BuiltinID::CountTrailingZeros:
    return emitZeroCount(Intrinsic::cttz);
  case BuiltinID::CountRedundantSignBits: {
    Value *Magnitude = Builder.CreateXor(
        X, Builder.CreateAShr(X, X->getType()->getIntegerBitWidth() - 1));
    return Builder.CreateSub(
        countZeros(Intrinsic::ctlz, Magnitude, /*ZeroIsPoison=*/false),
        Builder.getInt32(1));
  }
  case BuiltinID::FindFirstSet: {
    Value *Position =
        Builder.CreateAdd(countZeros(Intrinsic::cttz, X, /*ZeroIsPoison=*/true),
                          Builder.getInt32(1));
    return Builder.CreateSelect(Builder.CreateIsNull(X), Builder.getInt32(0),
                                Position);
  }
  case BuiltinID::PopCount:
    return countOnes();
  case BuiltinID::Parity:
    return Builder.CreateAnd(countOnes(), 1);
  case BuiltinID::RotateLeft:
    return Builder.CreateIntrinsic(ResultType, Intrinsic::fshl,
                                   {X, X, Args[1]});
  case BuiltinID::RotateRight:
    return Builder.CreateIntrinsic(ResultType, Intrinsic::fshr,
                                   {X, X, Args[1]});
  case BuiltinID::AddOverflow:
    return emitOverflow(Intrinsic::sadd_with_overflow,
                        Intrinsic::uadd_with_overflow);
  case BuiltinID::SubOverflow:
    return emitOverflow(Intrinsic::ssub_with_overflow,
                        Intrinsic::usub_with_overflow);
  case BuiltinID::MulOverflow:
    return emitOverflow(Intrinsic::smul_with_overflow,
                        Intrinsic::umul_with_overflow);
  case BuiltinID::AddWithCarry:
    return emitCarry(Intrinsic::uadd_with_overflow);
  case BuiltinID::SubWithCarry:
    return emitCarry(Intrinsic::usub_with_overflow);
  case BuiltinID::Abs: {
    // Only C's own `abs` is undefined for the most negative number.
    bool MayOverflow =
        E.ExprType->isVector() || F.Module.Language.WrapOnOverflow;
    return Lane->isSignedInteger()
               ? Builder.CreateBinaryIntrinsic(Intrinsic::abs, X,
                                               Builder.getInt1(!MayOverflow))
               : X;
  }
  case BuiltinID::IsInfiniteSigned: {
    Value *IsPositive = toResult(Builder.createIsFPClass(X, llvm::fcPosInf));
    return Builder.CreateSub(
        IsPositive, toResult(Builder.createIsFPClass(X, llvm::fcNegInf)));
  }
  case BuiltinID::IsInClass:
    return toResult(Builder.createIsFPClass(
        X, cast<llvm::ConstantInt>(Args[1])->getZExtValue()));
  case BuiltinID::Classify:
    return emitClassify();
  case BuiltinID::SignBit:
    return toResult(isNegative(X));
  case BuiltinID::IsGreater:
    return compare(llvm::CmpInst::FCMP_OGT);
  case BuiltinID::IsGreaterEqual:
    return compare(llvm::CmpInst::FCMP_OGE);
  case BuiltinID::IsLess:
    return compare(llvm::CmpInst::FCMP_OLT);
  case BuiltinID::IsLessEqual:
    return compare(llvm::CmpInst::FCMP_OLE);
  case BuiltinID::IsLessGreater:
    return compare(llvm::CmpInst::FCMP_ONE);
  case BuiltinID::IsUnordered:
    return compare(llvm::CmpInst::FCMP_UNO);
  case BuiltinID::MakeComplex:
    return joinComplex(F, {X, Args[1]});
  case BuiltinID::ShuffleVector:
    return emitShuffle();
  case BuiltinID::ConvertVector:
    return emitConvertVector();
  case BuiltinID::AnyValue:
    return Builder.CreateFreeze(llvm::PoisonValue::get(ResultType));
  default:
    llvm_unreachable("Sema answers this builtin, or it folds");
  }
}

} // namespace

Value *codegen::emitArithmeticBuiltin(FunctionEmitter &F,
                                      const BuiltinCallExpr &E) {
  return ArithmeticEmitter(F, E).emit();
}
