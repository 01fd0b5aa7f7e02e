// Conversions, arithmetic and comparisons of values that have been computed.
// A vector is treated as its element is.

#include "Complex.h"
#include "FunctionEmitter.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Value;

static bool isSigned(QualType T) {
  return (T->isVector() ? T->getElement() : T)->isSignedInteger();
}

/// C17 6.5p5. The lanes of a vector wrap.
static bool isOverflowUndefined(const FunctionEmitter &F, QualType T) {
  return T->isSignedInteger() && !F.Module.Language.WrapOnOverflow;
}

Value *FunctionEmitter::isNonZero(Value *Value, QualType T) {
  T = stripAtomic(T);
  if (T->isComplex()) {
    ComplexParts Parts = splitComplex(*this, {Value, T});
    llvm::Value *Real = isNonZero(Parts.Real, T->getElement());
    return Builder.CreateOr(Real, isNonZero(Parts.Imag, T->getElement()));
  }
  if (Value->getType()->isIntegerTy(1))
    return Value;
  llvm::Value *Zero = llvm::Constant::getNullValue(Value->getType());
  return T->isFloating() ? Builder.CreateFCmpUNE(Value, Zero)
                         : Builder.CreateICmpNE(Value, Zero);
}

/// The fast instruction selector converts only signed 32- and 64-bit integers.
static bool goesThroughLong(const FunctionEmitter &F, QualType Integer) {
  unsigned Width = Integer->getAsInteger()->Width;
  return !F.Options.isOptimizing() &&
         (Width < 32 || (Width == 32 && !Integer->isSignedInteger()));
}

static Value *convertFloating(FunctionEmitter &F, Value *Value, QualType From,
                              QualType To) {
  IRBuilder &Builder = F.Builder;
  llvm::Type *Target = F.Types.getValueType(To);
  if (!From->isFloating()) {
    if (goesThroughLong(F, From))
      return Builder.CreateSIToFP(F.convert(Value, From, F.AST.LongTy), Target);
    return From->isSignedInteger() ? Builder.CreateSIToFP(Value, Target)
                                   : Builder.CreateUIToFP(Value, Target);
  }
  if (!To->isFloating()) {
    if (F.Options.SaturatingCasts)
      return Builder.CreateIntrinsic(Target,
                                     To->isSignedInteger()
                                         ? llvm::Intrinsic::fptosi_sat
                                         : llvm::Intrinsic::fptoui_sat,
                                     {Value});
    if (goesThroughLong(F, To))
      return Builder.CreateTrunc(
          Builder.CreateFPToSI(Value, Builder.getInt64Ty()), Target);
    return To->isSignedInteger() ? Builder.CreateFPToSI(Value, Target)
                                 : Builder.CreateFPToUI(Value, Target);
  }
  // Neither of the two 16-bit formats includes the other.
  if (Target->is16bitFPTy() && Value->getType()->is16bitFPTy())
    Value = Builder.CreateFPExt(Value, Builder.getFloatTy());
  bool Widens = Target->getPrimitiveSizeInBits() >
                Value->getType()->getPrimitiveSizeInBits();
  return Widens ? Builder.CreateFPExt(Value, Target)
                : Builder.CreateFPTrunc(Value, Target);
}

Value *FunctionEmitter::convert(Value *Value, QualType From, QualType To) {
  From = stripAtomic(From);
  To = stripAtomic(To);
  if (To->isBool())
    return isNonZero(Value, From);
  llvm::Type *Target = Types.getValueType(To);
  if (Target == Value->getType())
    return Value;

  if (From->isComplex() || To->isComplex()) {
    QualType FromPart = getRealType(From), ToPart = getRealType(To);
    ComplexParts Parts = splitComplex(*this, {Value, From});
    llvm::Value *Real = convert(Parts.Real, FromPart, ToPart);
    if (!To->isComplex())
      return Real;
    return joinComplex(*this, {Real, convert(Parts.Imag, FromPart, ToPart)});
  }
  if (From->isFloating() || To->isFloating())
    return convertFloating(*this, Value, From, To);
  if (Target->isPointerTy())
    return Builder.CreateIntToPtr(convert(Value, From, AST.LongTy), Target);
  if (Value->getType()->isPointerTy())
    return Builder.CreatePtrToInt(Value, Target);
  return Builder.CreateIntCast(Value, Target, From->isSignedInteger());
}

Value *FunctionEmitter::emitNegation(Value *Value, QualType T) {
  if (T->isComplex()) {
    ComplexParts Parts = splitComplex(*this, {Value, T});
    return joinComplex(*this, {emitNegation(Parts.Real, T->getElement()),
                               emitNegation(Parts.Imag, T->getElement())});
  }
  if (Value->getType()->isFPOrFPVectorTy())
    return Builder.CreateFNeg(Value);
  return Builder.CreateNeg(Value, "", isOverflowUndefined(*this, T));
}

Value *FunctionEmitter::emitPointerOffset(Operand Pointer, Operand Index,
                                          bool Subtract) {
  Value *Steps = convert(Index.Value, Index.ValueType, AST.LongTy);
  if (Steps == Builder.getInt64(0))
    return Pointer.Value;
  if (Subtract)
    Steps = Builder.CreateNeg(Steps);
  bool MayWrap = Module.Language.WrapOnOverflow;
  QualType Unit;
  if (Value *Count = emitUnitCount(Pointer.ValueType->getPointee(), Unit))
    Steps = Builder.CreateMul(Steps, Count, "", /*HasNUW=*/false, !MayWrap);

  // `(char *)0 + n` is an old way to make a pointer from a number.
  if (isa<llvm::ConstantPointerNull>(Pointer.Value))
    return Builder.CreateIntToPtr(Builder.CreateMul(Steps, emitSize(Unit)),
                                  Builder.getPtrTy());
  return Builder.CreateGEP(Types.getMemoryType(Unit), Pointer.Value, Steps, "",
                           MayWrap ? llvm::GEPNoWrapFlags::none()
                                   : llvm::GEPNoWrapFlags::inBounds());
}

static Value *emitPointerDifference(FunctionEmitter &F, Operand L, Operand R) {
  IRBuilder &Builder = F.Builder;
  Value *Left = Builder.CreatePtrToInt(L.Value, Builder.getInt64Ty());
  Value *Right = Builder.CreatePtrToInt(R.Value, Builder.getInt64Ty());
  Value *Bytes = Builder.CreateSub(Left, Right);
  Value *Size = F.emitSize(L.ValueType->getPointee());
  auto *Known = dyn_cast<llvm::ConstantInt>(Size);
  if (Known && Known->getZExtValue() <= 1)
    return Bytes;
  return Builder.CreateExactSDiv(Bytes, Size);
}

/// C17 6.5p8: a product that is only added to something need not be rounded.
/// Null if neither operand is one.
static Value *emitMultiplyAdd(IRBuilder &Builder, Value *L, Value *R,
                              bool Subtract) {
  auto AsProduct = [](Value *V) {
    auto *Product = dyn_cast<llvm::BinaryOperator>(V);
    return Product && Product->getOpcode() == llvm::Instruction::FMul &&
                   Product->use_empty()
               ? Product
               : nullptr;
  };
  llvm::BinaryOperator *Product = AsProduct(L) ? AsProduct(L) : AsProduct(R);
  if (!Product)
    return nullptr;
  Value *Factor = Product->getOperand(0), *Addend = Product == L ? R : L;
  if (Subtract) {
    Value *&Negated = Product == L ? Addend : Factor;
    Negated = Builder.CreateFNeg(Negated);
  }
  return Builder.CreateIntrinsic(llvm::Intrinsic::fmuladd, L->getType(),
                                 {Factor, Product->getOperand(1), Addend});
}

static Value *emitFloatingArithmetic(FunctionEmitter &F, BinaryOp Op, Value *L,
                                     Value *R) {
  if (Op == BinaryOp::Mul)
    return F.Builder.CreateFMul(L, R);
  if (Op == BinaryOp::Div)
    return F.Builder.CreateFDiv(L, R);
  bool Subtract = Op == BinaryOp::Sub;
  if (F.FusesMultiplyAdd)
    if (Value *Fused = emitMultiplyAdd(F.Builder, L, R, Subtract))
      return Fused;
  return Subtract ? F.Builder.CreateFSub(L, R) : F.Builder.CreateFAdd(L, R);
}

/// LLVM wants the count of a shift to have the type of what is shifted.
static Value *adaptShiftCount(IRBuilder &Builder, Value *Count,
                              llvm::Type *Shifted) {
  auto *Vector = dyn_cast<llvm::VectorType>(Shifted);
  if (Vector && !Count->getType()->isVectorTy())
    Count = Builder.CreateVectorSplat(Vector->getElementCount(), Count);
  return Builder.CreateZExtOrTrunc(Count, Shifted);
}

static Value *emitIntegerArithmetic(FunctionEmitter &F, BinaryOp Op, Value *L,
                                    Value *R, QualType T) {
  IRBuilder &Builder = F.Builder;
  bool NoWrap = isOverflowUndefined(F, T);
  switch (Op) {
  case BinaryOp::Add:
    return Builder.CreateAdd(L, R, "", /*HasNUW=*/false, NoWrap);
  case BinaryOp::Sub:
    return Builder.CreateSub(L, R, "", /*HasNUW=*/false, NoWrap);
  case BinaryOp::Mul:
    return Builder.CreateMul(L, R, "", /*HasNUW=*/false, NoWrap);
  case BinaryOp::Div:
    return isSigned(T) ? Builder.CreateSDiv(L, R) : Builder.CreateUDiv(L, R);
  case BinaryOp::Rem:
    return isSigned(T) ? Builder.CreateSRem(L, R) : Builder.CreateURem(L, R);
  case BinaryOp::Shl:
    return Builder.CreateShl(L, adaptShiftCount(Builder, R, L->getType()));
  case BinaryOp::Shr:
    R = adaptShiftCount(Builder, R, L->getType());
    return isSigned(T) ? Builder.CreateAShr(L, R) : Builder.CreateLShr(L, R);
  case BinaryOp::BitAnd:
    return Builder.CreateAnd(L, R);
  case BinaryOp::BitXor:
    return Builder.CreateXor(L, R);
  case BinaryOp::BitOr:
    return Builder.CreateOr(L, R);
  default:
    llvm_unreachable("not an arithmetic operator");
  }
}

Value *FunctionEmitter::emitArithmetic(BinaryOp Op, Operand L, Operand R) {
  if (L.ValueType->isPointer())
    return R.ValueType->isPointer()
               ? emitPointerDifference(*this, L, R)
               : emitPointerOffset(L, R, Op == BinaryOp::Sub);
  if (R.ValueType->isPointer())
    return emitPointerOffset(R, L);
  if (L.ValueType->isComplex() || R.ValueType->isComplex())
    return emitComplexArithmetic(*this, Op, L, R);
  if (L.Value->getType()->isFPOrFPVectorTy())
    return emitFloatingArithmetic(*this, Op, L.Value, R.Value);
  return emitIntegerArithmetic(*this, Op, L.Value, R.Value, L.ValueType);
}

static llvm::CmpInst::Predicate getPredicate(BinaryOp Op, Operand Compared) {
  using llvm::CmpInst;
  auto Choose = [&](CmpInst::Predicate Floating, CmpInst::Predicate Signed,
                    CmpInst::Predicate Unsigned) {
    if (Compared.Value->getType()->isFPOrFPVectorTy())
      return Floating;
    return isSigned(Compared.ValueType) ? Signed : Unsigned;
  };
  switch (Op) {
  case BinaryOp::Less:
    return Choose(CmpInst::FCMP_OLT, CmpInst::ICMP_SLT, CmpInst::ICMP_ULT);
  case BinaryOp::LessEqual:
    return Choose(CmpInst::FCMP_OLE, CmpInst::ICMP_SLE, CmpInst::ICMP_ULE);
  case BinaryOp::Greater:
    return Choose(CmpInst::FCMP_OGT, CmpInst::ICMP_SGT, CmpInst::ICMP_UGT);
  case BinaryOp::GreaterEqual:
    return Choose(CmpInst::FCMP_OGE, CmpInst::ICMP_SGE, CmpInst::ICMP_UGE);
  case BinaryOp::Equal:
    return Choose(CmpInst::FCMP_OEQ, CmpInst::ICMP_EQ, CmpInst::ICMP_EQ);
  case BinaryOp::NotEqual:
    return Choose(CmpInst::FCMP_UNE, CmpInst::ICMP_NE, CmpInst::ICMP_NE);
  default:
    llvm_unreachable("not a comparison");
  }
}

Value *FunctionEmitter::emitComparison(BinaryOp Op, Operand L, Operand R) {
  // C17 F.9.3: ordering a NaN raises the invalid exception.
  if (Builder.getIsFPConstrained() && L.ValueType->isFloating() &&
      Op != BinaryOp::Equal && Op != BinaryOp::NotEqual)
    return Builder.CreateFCmpS(getPredicate(Op, L), L.Value, R.Value);
  if (!L.ValueType->isComplex() && !R.ValueType->isComplex())
    return Builder.CreateCmp(getPredicate(Op, L), L.Value, R.Value);
  QualType Part = getRealType(L.ValueType);
  ComplexParts Left = splitComplex(*this, L), Right = splitComplex(*this, R);
  Value *Real = emitComparison(Op, {Left.Real, Part}, {Right.Real, Part});
  Value *Imag = emitComparison(Op, {Left.Imag, Part}, {Right.Imag, Part});
  return Op == BinaryOp::Equal ? Builder.CreateAnd(Real, Imag)
                               : Builder.CreateOr(Real, Imag);
}
