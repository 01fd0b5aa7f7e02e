// Atomic accesses, for `_Atomic` lvalues and for the three families of
// builtins. An object whose size is a power of two is accessed as one integer,
// and LLVM picks an instruction or a libatomic call; any other goes to
// libatomic's generic functions.

#include "Atomics.h"
#include "zl/AST/Builtins.h"
#include "zl/Sema/Constants.h"
#include "llvm/Transforms/Utils/LowerAtomic.h"

using namespace zl;
using namespace zl::codegen;
using llvm::AtomicOrdering;
using llvm::AtomicRMWInst;
using llvm::Value;

namespace {

constexpr auto Strongest = AtomicOrdering::SequentiallyConsistent;

/// The accesses to one object. They take and give its *bits*: an integer of its
/// size, or for one that is no word, the address of a copy.
class AtomicAccess {
public:
  AtomicAccess(FunctionEmitter &F, const LValue &Object)
      : F(F), Builder(F.Builder), Object(Object),
        ValueType(stripAtomic(Object.ObjectType).getUnqualified()),
        Size(F.AST.getSize(Object.ObjectType)),
        Word(llvm::isPowerOf2_64(Size) && Size <= 16
                 ? Builder.getIntNTy(Size * 8)
                 : nullptr) {}

  Value *fromValue(Value *V) {
    if (Word && ValueType->isPointer())
      return Builder.CreatePtrToInt(V, Word);
    if (Word && ValueType->isInteger())
      return F.toMemory(V, ValueType);
    if (Word && ValueType->isFloating())
      return Builder.CreateZExt(Builder.CreateBitCast(V, getFloatBits()), Word);
    Address Copy = createZeroedCopy();
    F.store(V, {Copy, ValueType});
    return readCopy(Copy);
  }

  Value *toValue(Value *Bits) {
    if (Word && ValueType->isPointer())
      return Builder.CreateIntToPtr(Bits, Builder.getPtrTy());
    if (Word && ValueType->isInteger())
      return F.fromMemory(Bits, ValueType);
    if (Word && ValueType->isFloating())
      return Builder.CreateBitCast(Builder.CreateTrunc(Bits, getFloatBits()),
                                   F.Types.getValueType(ValueType));
    return F.load({getCopy(Bits), ValueType});
  }

  Value *fromMemory(Address Source) {
    if (Word && !isPadded())
      return readCopy(Source);
    Address Copy = createZeroedCopy();
    copyValue(Copy, Source);
    return readCopy(Copy);
  }

  void toMemory(Value *Bits, Address Target) {
    if (Word && !isPadded())
      Builder.CreateAlignedStore(Bits, Target.Pointer, Target.Alignment);
    else
      copyValue(Target, getCopy(Bits));
  }

  Value *fromExpr(const Expr &E) {
    return isAggregate(ValueType) ? fromMemory(F.emitInMemory(E).Addr)
                                  : fromValue(F.emitValue(E));
  }

  /// As emitBuiltinCall returns it.
  Value *toResult(Value *Bits, Address Result) {
    if (!isAggregate(ValueType))
      return toValue(Bits);
    if (Result)
      toMemory(Bits, Result);
    return nullptr;
  }

  Value *load(AtomicOrdering Order) {
    if (!Word) {
      Value *Copy = createCopy().Pointer;
      callLibrary("__atomic_load", F.AST.VoidTy, {Copy}, {Order});
      return Copy;
    }
    llvm::LoadInst *Load = Builder.CreateAlignedLoad(
        Word, Object.Addr.Pointer, Object.Addr.Alignment, Object.IsVolatile);
    Load->setAtomic(forLoad(Order));
    return Load;
  }

  void store(Value *Bits, AtomicOrdering Order) {
    if (!Word) {
      callLibrary("__atomic_store", F.AST.VoidTy, {Bits}, {Order});
      return;
    }
    bool IsValid =
        Order == AtomicOrdering::Monotonic || Order == AtomicOrdering::Release;
    Builder
        .CreateAlignedStore(Bits, Object.Addr.Pointer, Object.Addr.Alignment,
                            Object.IsVolatile)
        ->setAtomic(IsValid ? Order : Strongest);
  }

  Value *exchange(Value *Bits, AtomicOrdering Order) {
    if (Word)
      return modify(AtomicRMWInst::Xchg, Bits, Order);
    Value *Old = createCopy().Pointer;
    callLibrary("__atomic_exchange", F.AST.VoidTy, {Bits, Old}, {Order});
    return Old;
  }

  /// Returns the bits that were there, and whether they were as expected.
  std::pair<Value *, Value *>
  compareExchange(Value *Expected, Value *Desired, bool IsWeak = false,
                  AtomicOrdering Success = Strongest,
                  AtomicOrdering Failure = Strongest) {
    if (!Word)
      return {Expected, callLibrary("__atomic_compare_exchange", F.AST.BoolTy,
                                    {Expected, Desired}, {Success, Failure})};
    llvm::AtomicCmpXchgInst *Swap = Builder.CreateAtomicCmpXchg(
        Object.Addr.Pointer, Expected, Desired, Object.Addr.Alignment, Success,
        forLoad(Failure));
    Swap->setWeak(IsWeak);
    Swap->setVolatile(Object.IsVolatile);
    return {Builder.CreateExtractValue(Swap, 0),
            Builder.CreateExtractValue(Swap, 1)};
  }

  Value *modify(AtomicRMWInst::BinOp Op, Value *Operand, AtomicOrdering Order) {
    AtomicRMWInst *Update = Builder.CreateAtomicRMW(
        Op, Object.Addr.Pointer, Operand, Object.Addr.Alignment, Order);
    Update->setVolatile(Object.IsVolatile);
    return Update;
  }

  QualType getValueType() const { return ValueType; }

private:
  static AtomicOrdering forLoad(AtomicOrdering Order) {
    return Order == AtomicOrdering::Monotonic ||
                   Order == AtomicOrdering::Acquire
               ? Order
               : Strongest;
  }

  bool isPadded() const { return F.AST.getSize(ValueType) != Size; }
  llvm::Type *getFloatBits() const {
    return Builder.getIntNTy(
        F.Types.getValueType(ValueType)->getScalarSizeInBits());
  }
  llvm::Align getCopyAlignment() const {
    return std::max(F.Module.getAlignment(Object.ObjectType), llvm::Align(16));
  }
  Address createCopy() {
    return F.createSlot(F.Types.getBytes(Size), getCopyAlignment(), "atomic");
  }
  /// Padding takes part in comparisons, so it must not be left to chance.
  Address createZeroedCopy() {
    Address Copy = createCopy();
    Builder.CreateMemSet(Copy.Pointer, Builder.getInt8(0), Size,
                         Copy.Alignment);
    return Copy;
  }
  Value *readCopy(Address Copy) {
    return Word ? Builder.CreateAlignedLoad(Word, Copy.Pointer, Copy.Alignment)
                : Copy.Pointer;
  }
  Address getCopy(Value *Bits) {
    if (!Word)
      return {Bits, getCopyAlignment()};
    Address Copy = createCopy();
    Builder.CreateAlignedStore(Bits, Copy.Pointer, Copy.Alignment);
    return Copy;
  }
  void copyValue(Address Target, Address Source) {
    Builder.CreateMemCpy(Target.Pointer, Target.Alignment, Source.Pointer,
                         Source.Alignment, F.AST.getSize(ValueType));
  }

  Value *callLibrary(StringRef SymbolName, QualType Result,
                     ArrayRef<Value *> Copies,
                     ArrayRef<AtomicOrdering> Orders) {
    SmallVector<Operand, 6> Args = {{Builder.getInt64(Size), F.AST.SizeTy},
                                    {Object.Addr.Pointer, F.AST.VoidPtrTy}};
    for (Value *Copy : Copies)
      Args.push_back({Copy, F.AST.VoidPtrTy});
    for (AtomicOrdering Order : Orders)
      Args.push_back({Builder.getInt32(static_cast<int>(llvm::toCABI(Order))),
                      F.AST.IntTy});
    return F.emitRuntimeCall(SymbolName, Result, Args);
  }

  FunctionEmitter &F;
  IRBuilder &Builder;
  LValue Object;
  QualType ValueType;
  uint64_t Size;
  llvm::IntegerType *Word;
};

/// The one instruction that does what Update does to Old, if there is one.
AtomicRMWInst::BinOp getEquivalentOperation(const llvm::Instruction &Update,
                                            const Value *Old) {
  if (!Update.isBinaryOp() || Update.getOperand(0) != Old ||
      Update.getOperand(1) == Old)
    return AtomicRMWInst::BAD_BINOP;
  switch (Update.getOpcode()) {
  case llvm::Instruction::Add:
    return AtomicRMWInst::Add;
  case llvm::Instruction::Sub:
    return AtomicRMWInst::Sub;
  case llvm::Instruction::And:
    return AtomicRMWInst::And;
  case llvm::Instruction::Or:
    return AtomicRMWInst::Or;
  case llvm::Instruction::Xor:
    return AtomicRMWInst::Xor;
  default:
    return AtomicRMWInst::BAD_BINOP;
  }
}

/// Any order is correct as the strongest one, which serves when it is not a
/// constant, and for the `__sync` builtins, which have none.
AtomicOrdering emitOrder(FunctionEmitter &F, const BuiltinCallExpr &E,
                         unsigned Index) {
  if (Index >= E.Args.size())
    return Strongest;
  std::optional<llvm::APSInt> Known = foldInteger(F.AST, *E.Args[Index]);
  if (!Known) {
    F.emitIgnored(*E.Args[Index]);
    return Strongest;
  }
  switch (static_cast<MemoryOrder>(Known->getLimitedValue(UINT8_MAX))) {
  case MemoryOrder::Relaxed:
    return AtomicOrdering::Monotonic;
  case MemoryOrder::Consume:
  case MemoryOrder::Acquire:
    return AtomicOrdering::Acquire;
  case MemoryOrder::Release:
    return AtomicOrdering::Release;
  case MemoryOrder::AcquireRelease:
    return AtomicOrdering::AcquireRelease;
  default:
    return Strongest;
  }
}

AtomicRMWInst::BinOp getOperation(BuiltinID ID, QualType T) {
  using RMW = AtomicRMWInst;
  bool IsSigned = T->isSignedInteger();
  // In the order of FetchAdd to FetchMax, which AddFetch to MaxFetch repeat.
  const RMW::BinOp Operations[] = {T->isFloating() ? RMW::FAdd : RMW::Add,
                                   T->isFloating() ? RMW::FSub : RMW::Sub,
                                   RMW::And,
                                   RMW::Or,
                                   RMW::Xor,
                                   RMW::Nand,
                                   IsSigned ? RMW::Min : RMW::UMin,
                                   IsSigned ? RMW::Max : RMW::UMax};
  return Operations[(static_cast<unsigned>(ID) -
                     static_cast<unsigned>(BuiltinID::FetchAdd)) %
                    std::size(Operations)];
}

Value *emitFetchAndUpdate(FunctionEmitter &F, const BuiltinCallExpr &E,
                          AtomicAccess &Access) {
  QualType T = Access.getValueType();
  Value *Operand = F.emitValue(*E.Args[1]);
  bool IsOffset = T->isPointer() && E.Args[1]->ExprType->isInteger();
  if (IsOffset && E.Args[0]->ExprType->getPointee()->isAtomic())
    Operand = F.Builder.CreateMul(Operand, F.emitSize(T->getPointee()));
  else if (!IsOffset && !T->isFloating())
    Operand = Access.fromValue(Operand);

  AtomicRMWInst::BinOp Op = getOperation(E.Builtin, T);
  Value *Result = Access.modify(Op, Operand, emitOrder(F, E, 2));
  if (E.Builtin >= BuiltinID::AddFetch)
    Result = llvm::buildAtomicRMWValue(Op, F.Builder, Result, Operand);
  return T->isFloating() ? Result : Access.toValue(Result);
}

Value *emitCompareExchange(FunctionEmitter &F, const BuiltinCallExpr &E,
                           AtomicAccess &Access) {
  Address Expected = F.emitPointee(*E.Args[1]).Addr;
  Value *Desired = E.Builtin == BuiltinID::AtomicCompareExchangeIndirect
                       ? Access.fromMemory(F.emitPointee(*E.Args[2]).Addr)
                       : Access.fromExpr(*E.Args[2]);
  bool IsWeak = E.Builtin == BuiltinID::AtomicCompareExchangeWeak;
  unsigned FirstOrder = E.Args.size() - 2;
  if (FirstOrder == 4)
    IsWeak = F.emitValue(*E.Args[3]) == F.Builder.getTrue();
  AtomicOrdering Success = emitOrder(F, E, FirstOrder);
  AtomicOrdering Failure = emitOrder(F, E, FirstOrder + 1);
  auto [Old, Swapped] = Access.compareExchange(
      Access.fromMemory(Expected), Desired, IsWeak, Success, Failure);

  // Once the swap succeeds, *Expected may belong to another thread.
  llvm::BasicBlock *Failed = F.createBlock("cmpxchg.failed");
  llvm::BasicBlock *Done = F.createBlock("cmpxchg.done");
  F.Builder.CreateCondBr(Swapped, Done, Failed);
  F.Builder.ClearInsertionPoint();
  F.startBlock(Failed);
  Access.toMemory(Old, Expected);
  F.startBlock(Done);
  return Swapped;
}

Value *emitFence(FunctionEmitter &F, const BuiltinCallExpr &E) {
  if (AtomicOrdering Order = emitOrder(F, E, 0);
      Order != AtomicOrdering::Monotonic)
    F.Builder.CreateFence(Order, E.Builtin == BuiltinID::SignalFence
                                     ? llvm::SyncScope::SingleThread
                                     : llvm::SyncScope::System);
  return nullptr;
}

Value *emitIsLockFree(FunctionEmitter &F, const BuiltinCallExpr &E) {
  Value *Size = F.emitValue(*E.Args[0]);
  Value *Pointer = E.Args.size() == 2
                       ? F.emitValue(*E.Args[1])
                       : llvm::Constant::getNullValue(F.Builder.getPtrTy());
  return F.emitRuntimeCall("__atomic_is_lock_free", F.AST.BoolTy,
                           {{Size, F.AST.SizeTy}, {Pointer, F.AST.VoidPtrTy}});
}

LValue emitObject(FunctionEmitter &F, const BuiltinCallExpr &E) {
  if (E.Builtin == BuiltinID::AtomicTestAndSet ||
      E.Builtin == BuiltinID::AtomicClear)
    return {{F.emitValue(*E.Args[0]), llvm::Align(1)}, F.AST.CharTy};
  LValue Object = F.emitPointee(*E.Args[0]);
  // As in GCC, a scalar is taken to be aligned, which x86 does not mind.
  if (uint64_t Size = F.AST.getSize(Object.ObjectType);
      Object.ObjectType->isScalar() && llvm::isPowerOf2_64(Size) && Size <= 8)
    Object.Addr.Alignment = std::max(Object.Addr.Alignment, llvm::Align(Size));
  return Object;
}

} // namespace

Value *codegen::emitAtomicLoad(FunctionEmitter &F, const LValue &Object) {
  AtomicAccess Access(F, Object);
  return Access.toValue(Access.load(Strongest));
}

void codegen::emitAtomicStore(FunctionEmitter &F, Value *New,
                              const LValue &Object) {
  AtomicAccess Access(F, Object);
  Access.store(Access.fromValue(New), Strongest);
}

void codegen::emitAtomicLoadInto(FunctionEmitter &F, const LValue &Object,
                                 Address Target) {
  AtomicAccess Access(F, Object);
  Access.toMemory(Access.load(Strongest), Target);
}

void codegen::emitAtomicStoreFrom(FunctionEmitter &F, Address Source,
                                  const LValue &Object) {
  AtomicAccess Access(F, Object);
  Access.store(Access.fromMemory(Source), Strongest);
}

Value *codegen::emitAtomicUpdate(FunctionEmitter &F, const LValue &Object,
                                 function_ref<Value *(Value *)> Compute) {
  IRBuilder &Builder = F.Builder;
  AtomicAccess Access(F, Object);
  Value *First = Access.load(AtomicOrdering::Monotonic);
  llvm::BasicBlock *Before = Builder.GetInsertBlock();
  llvm::BasicBlock *Retry = F.createBlock("atomic.retry");
  F.startBlock(Retry);
  llvm::PHINode *Seen = Builder.CreatePHI(First->getType(), 2);
  Seen->addIncoming(First, Before);
  Value *Old = Access.toValue(Seen);
  Value *New = Compute(Old);
  // C17 7.17.7.5p3: atomic arithmetic wraps round.
  for (llvm::Instruction &Step : *Retry)
    Step.dropPoisonGeneratingFlags();

  // If that came to one operation that the processor has, no loop is needed.
  llvm::Instruction *Update = Seen->getNextNode();
  if (Update == New && Update == &Retry->back()) {
    if (AtomicRMWInst::BinOp Op = getEquivalentOperation(*Update, Seen);
        Op != AtomicRMWInst::BAD_BINOP) {
      Builder.SetInsertPoint(Update);
      Old = Access.modify(Op, Update->getOperand(1), Strongest);
      Builder.SetInsertPoint(Retry);
      Seen->replaceAllUsesWith(Old);
      Seen->eraseFromParent();
      cast<llvm::Instruction>(First)->eraseFromParent();
      return Old;
    }
  }

  auto [Found, Swapped] = Access.compareExchange(Seen, Access.fromValue(New));
  Seen->addIncoming(Found, Builder.GetInsertBlock());
  llvm::BasicBlock *Done = F.createBlock("atomic.done");
  Builder.CreateCondBr(Swapped, Done, Retry);
  Builder.ClearInsertionPoint();
  F.startBlock(Done);
  return Old;
}

Value *codegen::emitAtomicBuiltin(FunctionEmitter &F, const BuiltinCallExpr &E,
                                  Address Result) {
  if (E.Builtin == BuiltinID::ThreadFence ||
      E.Builtin == BuiltinID::SignalFence)
    return emitFence(F, E);
  if (E.Builtin == BuiltinID::IsLockFree)
    return emitIsLockFree(F, E);

  AtomicAccess Access(F, emitObject(F, E));
  auto EmitAddress = [&](unsigned Index) {
    return F.emitPointee(*E.Args[Index]).Addr;
  };
  switch (E.Builtin) {
  case BuiltinID::AtomicInit:
    Access.store(Access.fromExpr(*E.Args[1]), AtomicOrdering::Monotonic);
    return nullptr;
  case BuiltinID::AtomicLoad:
    return Access.toResult(Access.load(emitOrder(F, E, 1)), Result);
  case BuiltinID::AtomicLoadIndirect: {
    Address Target = EmitAddress(1);
    Access.toMemory(Access.load(emitOrder(F, E, 2)), Target);
    return nullptr;
  }
  case BuiltinID::AtomicStore:
  case BuiltinID::AtomicStoreIndirect: {
    Value *New = E.Builtin == BuiltinID::AtomicStore
                     ? Access.fromExpr(*E.Args[1])
                     : Access.fromMemory(EmitAddress(1));
    Access.store(New, emitOrder(F, E, 2));
    return nullptr;
  }
  case BuiltinID::AtomicExchange: {
    Value *New = Access.fromExpr(*E.Args[1]);
    return Access.toResult(Access.exchange(New, emitOrder(F, E, 2)), Result);
  }
  case BuiltinID::AtomicExchangeIndirect: {
    Value *New = Access.fromMemory(EmitAddress(1));
    Address Target = EmitAddress(2);
    Access.toMemory(Access.exchange(New, emitOrder(F, E, 3)), Target);
    return nullptr;
  }
  case BuiltinID::AtomicCompareExchange:
  case BuiltinID::AtomicCompareExchangeWeak:
  case BuiltinID::AtomicCompareExchangeStrong:
  case BuiltinID::AtomicCompareExchangeIndirect:
    return emitCompareExchange(F, E, Access);
  case BuiltinID::CompareAndSwap:
  case BuiltinID::CompareAndSwapValue: {
    Value *Expected = Access.fromExpr(*E.Args[1]);
    auto [Old, Swapped] =
        Access.compareExchange(Expected, Access.fromExpr(*E.Args[2]));
    return E.Builtin == BuiltinID::CompareAndSwap ? Swapped
                                                  : Access.toValue(Old);
  }
  case BuiltinID::LockRelease:
    Access.store(Access.fromValue(llvm::Constant::getNullValue(
                     F.Types.getValueType(Access.getValueType()))),
                 AtomicOrdering::Release);
    return nullptr;
  case BuiltinID::AtomicTestAndSet:
    return F.Builder.CreateIsNotNull(
        Access.exchange(F.Builder.getInt8(1), emitOrder(F, E, 1)));
  case BuiltinID::AtomicClear:
    Access.store(F.Builder.getInt8(0), emitOrder(F, E, 1));
    return nullptr;
  default:
    return emitFetchAndUpdate(F, E, Access);
  }
}
