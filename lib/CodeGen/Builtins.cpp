// The builtins that act on the stack, on memory or on the flow of control, and
// the way to the files that have the others.

#include "Builtins.h"
#include "Atomics.h"
#include "TargetFeatures.h"
#include "zl/AST/Builtins.h"
#include "zl/Sema/Builtins.h"

using namespace zl;
using namespace zl::codegen;
using llvm::Value;
namespace Intrinsic = llvm::Intrinsic;

namespace {

class BuiltinEmitter {
public:
  BuiltinEmitter(FunctionEmitter &F, const BuiltinCallExpr &E)
      : F(F), Builder(F.Builder), E(E) {}

  Value *emit(Address Result);

private:
  Value *emitArg(unsigned Index) { return F.emitValue(*E.Args[Index]); }
  /// An operand that Sema has required to be constant.
  uint64_t getConstant(unsigned Index) const {
    return foldInteger(F.AST, *E.Args[Index])->getLimitedValue();
  }
  const StringExpr &getLiteral() const {
    return cast<StringExpr>(
        *std::get<ConstantAddress>(*foldScalar(F.AST, *E.Args[0])).Base);
  }
  /// Calls an intrinsic whose result has the builtin's type.
  Value *call(Intrinsic::ID ID, ArrayRef<Value *> Args = {}) {
    Value *Call =
        Builder.CreateIntrinsic(F.Types.getValueType(E.ExprType), ID, Args);
    return E.ExprType->isVoid() ? nullptr : Call;
  }
  Value *callOnArgs(Intrinsic::ID ID) {
    return call(ID, emitBuiltinArgs(F, E));
  }
  Value *endBlock() {
    F.emitUnreachable();
    return nullptr;
  }

  Value *emitAlloca(llvm::Align Alignment);
  Value *emitSetJump();
  Value *emitExpect();
  Value *emitAssumeAligned();
  Value *emitPrefetch();
  Value *emitObjectSize();
  Value *emitMemoryOperation();
  Value *emitNontemporal();
  Value *emitBitCast(Address Result);

  FunctionEmitter &F;
  IRBuilder &Builder;
  const BuiltinCallExpr &E;
};

Value *BuiltinEmitter::emitAlloca(llvm::Align Alignment) {
  llvm::AllocaInst *Memory =
      Builder.CreateAlloca(Builder.getInt8Ty(), emitArg(0));
  Memory->setAlignment(Alignment);
  if (F.Options.Fill != LocalFill::None)
    F.fillLocal({Memory, Alignment}, Memory->getArraySize());
  return Memory;
}

/// The buffer holds the frame pointer, the place to resume and the stack
/// pointer. The intrinsic fills in the second.
Value *BuiltinEmitter::emitSetJump() {
  Value *Buffer = emitArg(0);
  llvm::Type *Pointer = Builder.getPtrTy();
  Builder.CreateStore(Builder.CreateIntrinsic(Pointer, Intrinsic::frameaddress,
                                              {Builder.getInt32(0)}),
                      Buffer);
  Builder.CreateStore(Builder.CreateStackSave(),
                      Builder.CreateConstInBoundsGEP1_64(Pointer, Buffer, 2));
  return call(Intrinsic::eh_sjlj_setjmp, {Buffer});
}

Value *BuiltinEmitter::emitExpect() {
  SmallVector<Value *> Args = {emitArg(0), emitArg(1)};
  if (!F.Options.isOptimizing())
    return Args[0];
  if (E.Builtin == BuiltinID::Expect)
    return call(Intrinsic::expect, Args);
  Args.push_back(llvm::ConstantFP::get(
      Builder.getContext(),
      std::get<llvm::APFloat>(*foldScalar(F.AST, *E.Args[2]))));
  return call(Intrinsic::expect_with_probability, Args);
}

Value *BuiltinEmitter::emitAssumeAligned() {
  Value *Pointer = emitArg(0);
  Value *Offset = E.Args.size() == 3 ? emitArg(2) : nullptr;
  if (F.Options.isOptimizing())
    Builder.CreateAlignmentAssumption(F.Module.IR.getDataLayout(), Pointer,
                                      Builder.getInt64(getConstant(1)), Offset);
  return Pointer;
}

Value *BuiltinEmitter::emitPrefetch() {
  unsigned IsForWriting = E.Args.size() > 1 ? getConstant(1) : 0;
  unsigned Locality = E.Args.size() > 2 ? getConstant(2) : 3;
  Value *DataCache = Builder.getInt32(1);
  return call(Intrinsic::prefetch, {emitArg(0), Builder.getInt32(IsForWriting),
                                    Builder.getInt32(Locality), DataCache});
}

/// Sema could not see the object; LLVM may, once it has inlined.
Value *BuiltinEmitter::emitObjectSize() {
  Value *WantsMinimum = Builder.getInt1(getConstant(1) & 2);
  Value *NullIsUnknown = Builder.getTrue();
  Value *IsDynamic = Builder.getInt1(E.Builtin == BuiltinID::DynamicObjectSize);
  return call(Intrinsic::objectsize,
              {emitArg(0), WantsMinimum, NullIsUnknown, IsDynamic});
}

/// `memcpy`, `memmove`, `memset` and their variants.
Value *BuiltinEmitter::emitMemoryOperation() {
  Value *Target = emitArg(0);
  bool IsZeroing = E.Builtin == BuiltinID::MemZero;
  Value *Source = IsZeroing ? Builder.getInt8(0) : emitArg(1);
  Value *Size = emitArg(IsZeroing ? 1 : 2);
  // Nothing is assumed of alignment, since these are how careful programs reach
  // unaligned data. LLVM works out what it can.
  llvm::Align Byte(1);
  bool MustInline = E.Callee->DeclName.str().ends_with("_inline");
  if (!Source->getType()->isPointerTy()) {
    Source = Builder.CreateTrunc(Source, Builder.getInt8Ty());
    if (MustInline)
      Builder.CreateMemSetInline(Target, Byte, Source,
                                 Builder.getInt64(getConstant(2)));
    else
      Builder.CreateMemSet(Target, Source, Size, Byte);
  } else if (E.Builtin == BuiltinID::MemMove ||
             E.Builtin == BuiltinID::CheckedMemMove) {
    Builder.CreateMemMove(Target, Byte, Source, Byte, Size);
  } else if (MustInline) {
    Builder.CreateMemCpyInline(Target, Byte, Source, Byte,
                               Builder.getInt64(getConstant(2)));
  } else {
    Builder.CreateMemCpy(Target, Byte, Source, Byte, Size);
  }
  if (E.Builtin == BuiltinID::MemCopyToEnd)
    return Builder.CreateInBoundsPtrAdd(Target, Size);
  return E.ExprType->isVoid() ? nullptr : Target;
}

Value *BuiltinEmitter::emitNontemporal() {
  Value *Stored =
      E.Builtin == BuiltinID::NontemporalStore ? emitArg(0) : nullptr;
  LValue Object = F.emitPointee(*E.Args.back());
  auto [Pointer, Alignment] = Object.Addr;
  if (Stored) {
    markNontemporal(*Builder.CreateAlignedStore(
        F.toMemory(Stored, Object.ObjectType), Pointer, Alignment));
    return nullptr;
  }
  llvm::LoadInst *Load = Builder.CreateAlignedLoad(
      F.Types.getValueType(E.ExprType), Pointer, Alignment);
  markNontemporal(*Load);
  return Load;
}

Value *BuiltinEmitter::emitBitCast(Address Result) {
  const Expr &Source = *E.Args[0];
  LValue Bytes(
      (Source.IsLValue ? F.emitLValue(Source) : F.emitInMemory(Source)).Addr,
      E.ExprType, {.MayAlias = true});
  if (!isAggregate(E.ExprType))
    return F.load(Bytes);
  if (Result)
    Builder.CreateMemCpy(Result.Pointer, Result.Alignment, Bytes.Addr.Pointer,
                         Bytes.Addr.Alignment, F.AST.getSize(E.ExprType));
  return nullptr;
}

Value *BuiltinEmitter::emit(Address Result) {
  switch (E.Builtin) {
  case BuiltinID::Target:
    return emitX86Builtin(F, E);
  case BuiltinID::VAStart:
    return call(Intrinsic::vastart, {emitArg(0)});
  case BuiltinID::VAEnd:
    return callOnArgs(Intrinsic::vaend);
  case BuiltinID::VACopy:
    return callOnArgs(Intrinsic::vacopy);
  case BuiltinID::Alloca:
    return emitAlloca(llvm::Align(16));
  case BuiltinID::AllocaWithAlign:
    return emitAlloca(llvm::Align(getConstant(1) / 8));
  case BuiltinID::FrameAddress:
    return call(Intrinsic::frameaddress, {Builder.getInt32(getConstant(0))});
  case BuiltinID::ReturnAddress:
    return call(Intrinsic::returnaddress, {Builder.getInt32(getConstant(0))});
  case BuiltinID::CallFrameAddress:
    return call(Intrinsic::eh_dwarf_cfa, {Builder.getInt32(0)});
  case BuiltinID::SetJump:
    return emitSetJump();
  case BuiltinID::LongJump: {
    // LLVM restores the frame pointer before it has read all of the buffer, so
    // it must not learn that the buffer is in this frame.
    LValue Hidden(F.createSlot(F.AST.VoidPtrTy), F.AST.VoidPtrTy);
    Hidden.IsVolatile = true;
    F.store(emitArg(0), Hidden);
    call(Intrinsic::eh_sjlj_longjmp, {F.load(Hidden)});
    return endBlock();
  }
  case BuiltinID::UnwindInit:
    return call(Intrinsic::eh_unwind_init);
  case BuiltinID::Trap:
    call(Intrinsic::trap);
    return endBlock();
  case BuiltinID::DebugTrap:
    return call(Intrinsic::debugtrap);
  case BuiltinID::Unreachable:
    return endBlock();
  case BuiltinID::Expect:
  case BuiltinID::ExpectWithProbability:
    return emitExpect();
  case BuiltinID::Assume:
    // The operand is never evaluated, so one with effects says nothing.
    return F.Options.isOptimizing() && !hasSideEffects(*E.Args[0])
               ? callOnArgs(Intrinsic::assume)
               : nullptr;
  case BuiltinID::AssumeAligned:
    return emitAssumeAligned();
  case BuiltinID::Identity:
    return emitArg(0);
  case BuiltinID::Prefetch:
    return emitPrefetch();
  case BuiltinID::ClearCache:
    return callOnArgs(Intrinsic::clear_cache);
  case BuiltinID::ReadCycleCounter:
    return call(Intrinsic::readcyclecounter);
  case BuiltinID::ThreadPointer:
    return call(Intrinsic::thread_pointer);
  case BuiltinID::RoundingMode:
    return call(Intrinsic::get_rounding);
  case BuiltinID::CPUInit:
    return F.emitRuntimeCall("__cpu_indicator_init", F.AST.VoidTy, {});
  case BuiltinID::CPUSupports:
    return emitFeatureTest(F, getLiteral());
  case BuiltinID::CPUIs:
    return emitProcessorTest(F, getLiteral());
  case BuiltinID::ConstantP:
    return Builder.CreateZExt(Builder.CreateIntrinsic(Builder.getInt1Ty(),
                                                      Intrinsic::is_constant,
                                                      {emitArg(0)}),
                              Builder.getInt32Ty());
  case BuiltinID::ObjectSize:
  case BuiltinID::DynamicObjectSize:
    return emitObjectSize();
  case BuiltinID::MemCopy:
  case BuiltinID::MemCopyToEnd:
  case BuiltinID::MemMove:
  case BuiltinID::MemSet:
  case BuiltinID::MemZero:
  case BuiltinID::CheckedMemCopy:
  case BuiltinID::CheckedMemMove:
  case BuiltinID::CheckedMemSet:
    return emitMemoryOperation();
  case BuiltinID::NontemporalLoad:
  case BuiltinID::NontemporalStore:
    return emitNontemporal();
  case BuiltinID::BitCast:
    return emitBitCast(Result);
  default:
    return isAtomicBuiltin(E.Builtin) ? emitAtomicBuiltin(F, E, Result)
                                      : emitArithmeticBuiltin(F, E);
  }
}

/// Some builtins, such as `__builtin_inf`, exist only as constants.
Value *emitIfConstant(FunctionEmitter &F, const BuiltinCallExpr &E) {
  if (E.Builtin == BuiltinID::ConstantP)
    return nullptr; // It was left for the optimiser to answer.
  std::optional<ConstantValue> Folded = foldBuiltinCall(F.AST, E);
  if (const auto *Integer =
          Folded ? std::get_if<llvm::APSInt>(&*Folded) : nullptr)
    return F.Builder.getInt(*Integer);
  if (const auto *Number =
          Folded ? std::get_if<llvm::APFloat>(&*Folded) : nullptr)
    return llvm::ConstantFP::get(F.Builder.getContext(), *Number);
  return nullptr;
}

} // namespace

SmallVector<Value *> codegen::emitBuiltinArgs(FunctionEmitter &F,
                                              const BuiltinCallExpr &E) {
  SmallVector<Value *> Args;
  for (const Expr *Arg : E.Args) {
    std::optional<llvm::APSInt> Known =
        Arg->ExprType->isInteger() ? foldInteger(F.AST, *Arg) : std::nullopt;
    Args.push_back(Known ? F.Builder.getInt(*Known) : F.emitValue(*Arg));
  }
  F.setLocation(E.Loc);
  return Args;
}

void codegen::markNontemporal(llvm::Instruction &Access) {
  llvm::LLVMContext &Context = Access.getContext();
  llvm::Constant *One =
      llvm::ConstantInt::get(llvm::Type::getInt32Ty(Context), 1);
  Access.setMetadata(
      llvm::LLVMContext::MD_nontemporal,
      llvm::MDNode::get(Context, llvm::ConstantAsMetadata::get(One)));
}

Value *codegen::emitBuiltinCall(FunctionEmitter &F, const BuiltinCallExpr &E,
                                Address Result) {
  if (Value *Constant = emitIfConstant(F, E))
    return Constant;
  F.setLocation(E.Loc);
  return BuiltinEmitter(F, E).emit(Result);
}
