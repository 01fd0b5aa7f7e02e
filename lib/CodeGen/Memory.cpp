// Reading and writing objects: scalars, bit-fields and whole aggregates.

#include "Atomics.h"
#include "Complex.h"
#include "FunctionEmitter.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Value;

/// `_Bool` and `_BitInt` have fewer bits than the bytes that hold them.
static llvm::Type *getAccessType(FunctionEmitter &F, QualType T) {
  if (T->isInteger())
    return F.Builder.getIntNTy(F.AST.getSize(T) * 8);
  return F.Types.getValueType(T);
}

Value *FunctionEmitter::toMemory(Value *Value, QualType T) {
  T = stripAtomic(T);
  if (!T->isInteger())
    return Value;
  return Builder.CreateIntCast(Value, getAccessType(*this, T),
                               T->isSignedInteger());
}

Value *FunctionEmitter::fromMemory(Value *Stored, QualType T) {
  if (!Stored->getType()->isIntegerTy())
    return Stored;
  return Builder.CreateTrunc(Stored, Types.getValueType(T));
}

static void addAliasTag(FunctionEmitter &F, llvm::Instruction *Access,
                        const LValue &Object) {
  if (F.Module.Tags)
    Access->setMetadata(llvm::LLVMContext::MD_tbaa,
                        F.Module.Tags->getAccessTag(Object));
}

static Value *loadBitField(FunctionEmitter &F, const LValue &Source) {
  IRBuilder &Builder = F.Builder;
  BitFieldUnit Unit = F.Types.getUnit(*Source.BitField);
  unsigned Width = *Source.BitField->BitWidth;
  unsigned BitsAbove = Unit.Bits - Unit.Shift - Width;
  bool IsSigned = Source.ObjectType->isSignedInteger();

  Address Addr = F.offsetBy(Source.Addr, Unit.ByteOffset);
  Value *Bits =
      Builder.CreateAlignedLoad(Builder.getIntNTy(Unit.Bits), Addr.Pointer,
                                Addr.Alignment, Source.IsVolatile);
  if (IsSigned) {
    if (BitsAbove)
      Bits = Builder.CreateShl(Bits, BitsAbove);
    if (Width != Unit.Bits)
      Bits = Builder.CreateAShr(Bits, Unit.Bits - Width);
  } else {
    if (Unit.Shift)
      Bits = Builder.CreateLShr(Bits, Unit.Shift);
    if (BitsAbove)
      Bits =
          Builder.CreateAnd(Bits, llvm::APInt::getLowBitsSet(Unit.Bits, Width));
  }
  return Builder.CreateIntCast(Bits, F.Types.getValueType(Source.ObjectType),
                               IsSigned);
}

static Value *storeBitField(FunctionEmitter &F, Value *New,
                            const LValue &Target) {
  IRBuilder &Builder = F.Builder;
  BitFieldUnit Unit = F.Types.getUnit(*Target.BitField);
  unsigned Width = *Target.BitField->BitWidth;
  llvm::Type *UnitType = Builder.getIntNTy(Unit.Bits);

  Address Addr = F.offsetBy(Target.Addr, Unit.ByteOffset);
  Value *Bits = Builder.CreateZExtOrTrunc(New, UnitType);
  if (Width != Unit.Bits) {
    auto Mask =
        llvm::APInt::getBitsSet(Unit.Bits, Unit.Shift, Unit.Shift + Width);
    if (Unit.Shift)
      Bits = Builder.CreateShl(Bits, Unit.Shift);
    Bits = Builder.CreateAnd(Bits, Mask);
    Value *Old = Builder.CreateAlignedLoad(UnitType, Addr.Pointer,
                                           Addr.Alignment, Target.IsVolatile);
    Bits = Builder.CreateOr(Builder.CreateAnd(Old, ~Mask), Bits);
  }
  Builder.CreateAlignedStore(Bits, Addr.Pointer, Addr.Alignment,
                             Target.IsVolatile);

  unsigned ValueBits = New->getType()->getIntegerBitWidth();
  if (Width >= ValueBits)
    return New;
  if (!Target.ObjectType->isSignedInteger())
    return Builder.CreateAnd(New, llvm::APInt::getLowBitsSet(ValueBits, Width));
  return Builder.CreateAShr(Builder.CreateShl(New, ValueBits - Width),
                            ValueBits - Width);
}

static std::pair<LValue, LValue> getComplexParts(FunctionEmitter &F,
                                                 const LValue &Whole) {
  LValue Real(Whole.Addr, Whole.ObjectType->getElement(), {.MayAlias = true});
  Real.IsVolatile = Whole.IsVolatile;
  LValue Imag = Real;
  Imag.Addr = F.offsetBy(Whole.Addr, F.AST.getSize(Real.ObjectType));
  return {Real, Imag};
}

Value *FunctionEmitter::load(const LValue &Source) {
  QualType T = Source.ObjectType;
  if (Source.BitField)
    return loadBitField(*this, Source);
  if (T->isAtomic())
    return emitAtomicLoad(*this, Source);
  if (T->isComplex()) {
    auto [Real, Imag] = getComplexParts(*this, Source);
    return joinComplex(*this, {load(Real), load(Imag)});
  }

  llvm::LoadInst *Load =
      Builder.CreateAlignedLoad(getAccessType(*this, T), Source.Addr.Pointer,
                                Source.Addr.Alignment, Source.IsVolatile);
  addAliasTag(*this, Load, Source);
  if (Options.isOptimizing() && T->isBool()) {
    Load->setMetadata(llvm::LLVMContext::MD_range,
                      llvm::MDBuilder(Module.Context)
                          .createRange(llvm::APInt(8, 0), llvm::APInt(8, 2)));
    Load->setMetadata(llvm::LLVMContext::MD_noundef,
                      llvm::MDNode::get(Module.Context, {}));
  }
  return fromMemory(Load, T);
}

Value *FunctionEmitter::store(Value *Value, const LValue &Target) {
  QualType T = Target.ObjectType;
  if (Target.BitField)
    return storeBitField(*this, Value, Target);
  if (T->isAtomic()) {
    emitAtomicStore(*this, Value, Target);
  } else if (T->isComplex()) {
    auto [Real, Imag] = getComplexParts(*this, Target);
    ComplexParts Parts = splitComplex(*this, {Value, T});
    store(Parts.Real, Real);
    store(Parts.Imag, Imag);
  } else {
    addAliasTag(
        *this,
        Builder.CreateAlignedStore(toMemory(Value, T), Target.Addr.Pointer,
                                   Target.Addr.Alignment, Target.IsVolatile),
        Target);
  }
  return Value;
}

void FunctionEmitter::initialize(Value *Value, LValue Target) {
  if (Target.ObjectType->isAtomic()) {
    Target.ObjectType = stripAtomic(Target.ObjectType);
    Target.Path.MayAlias = true;
    // A compare-and-swap will look at the padding too.
    if (Value->getType()->isX86_FP80Ty())
      fillWithZeros(Target);
  }
  store(Value, Target);
}

/// `llvm.memcpy` allows the exact overlap of `a = a`, as C does.
void FunctionEmitter::copyAggregate(const LValue &Target,
                                    const LValue &Source) {
  QualType T = stripAtomic(Target.ObjectType);
  uint64_t Size = AST.getSize(T);
  if (Size == 0)
    return;
  bool MayAlias = Target.Path.MayAlias || Source.Path.MayAlias ||
                  AliasTags::mayAliasAnything(Source.ObjectType);
  Builder.CreateMemCpy(
      Target.Addr.Pointer, Target.Addr.Alignment, Source.Addr.Pointer,
      Source.Addr.Alignment, Size, Target.IsVolatile || Source.IsVolatile,
      /*TBAATag=*/nullptr,
      Module.Tags && !MayAlias ? Module.Tags->getCopyTag(T) : nullptr);
}

void FunctionEmitter::fillWithZeros(const LValue &Target) {
  llvm::Value *Size = emitSize(Target.ObjectType);
  if (Size != Builder.getInt64(0))
    Builder.CreateMemSet(Target.Addr.Pointer, Builder.getInt8(0), Size,
                         Target.Addr.Alignment, Target.IsVolatile);
}
