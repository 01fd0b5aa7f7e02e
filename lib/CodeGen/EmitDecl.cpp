// Local variables, temporaries, and the lengths of variable-length arrays.

#include "DebugInfo.h"
#include "FunctionEmitter.h"

using namespace zl;
using namespace zl::codegen;

constexpr Error<Name> ForeignLocal{
    "foreign-local", "local variable '{0}' is used outside of its function"};

void FunctionEmitter::emitArrayLengths(QualType T) {
  // A typedef's lengths were evaluated where it was declared.
  while (T->isVariablyModified() && !isa<TypedefType>(T.getType())) {
    if (const auto *Array = T->getAs<ArrayType>()) {
      if (Array->LengthExpr && !ArrayLengths.contains(Array->LengthExpr)) {
        llvm::Value *Length = emitValue(*Array->LengthExpr);
        ArrayLengths[Array->LengthExpr] = Length;
      }
      T = Array->Element;
    } else if (const auto *Callee = T->getAs<FunctionType>()) {
      T = Callee->Result;
    } else if (T->isAtomic() || T->getPointee()) {
      T = T->isAtomic() ? stripAtomic(T) : T->getPointee();
    } else {
      return;
    }
  }
}

llvm::Value *FunctionEmitter::emitUnitCount(QualType T, QualType &Unit) {
  llvm::Value *Count = nullptr;
  for (Unit = T; Unit->isVariableSize(); Unit = Unit->getElement()) {
    const auto &Array = Unit->castAs<ArrayType>();
    llvm::Value *Length = Array.LengthExpr
                              ? ArrayLengths.lookup(Array.LengthExpr)
                              : Builder.getInt64(Array.Length.value_or(0));
    // Its declaration was in a part of the program that is not evaluated.
    if (!Length)
      Length = emitValue(*Array.LengthExpr);
    Count = Count ? Builder.CreateNUWMul(Count, Length) : Length;
  }
  return Count;
}

llvm::Value *FunctionEmitter::emitSize(QualType T) {
  QualType Unit;
  llvm::Value *Count = emitUnitCount(T, Unit);
  llvm::Value *Size = Builder.getInt64(AST.getSize(Unit));
  return Count ? Builder.CreateNUWMul(Count, Size) : Size;
}

Address FunctionEmitter::allocateVariableArray(const VarDecl &Var) {
  LValue SavedStack(createSlot(AST.VoidPtrTy, "stack"), AST.VoidPtrTy);
  store(Builder.CreateStackSave(), SavedStack);
  pushCleanup(
      [this, SavedStack] { Builder.CreateStackRestore(load(SavedStack)); });
  Cleanups.back().IsOptional = true;

  QualType Unit;
  llvm::Value *Count = emitUnitCount(Var.DeclType, Unit);
  llvm::AllocaInst *Array = Builder.CreateAlloca(Types.getMemoryType(Unit),
                                                 Count, Var.DeclName.str());
  Array->setAlignment(Module.getAlignment(Var));
  return {Array, Array->getAlign()};
}

void FunctionEmitter::bindLocal(const VarDecl &Var, Address Addr,
                                unsigned ArgNumber) {
  Locals[&Var] = Addr;
  if (Module.Debug)
    Module.Debug->declareLocal(*this, Var, Addr, ArgNumber);
}

Address FunctionEmitter::getVariableAddress(const VarDecl &Var) {
  if (Var.Storage == StorageDuration::Automatic) {
    if (Address Known = Locals.lookup(&Var))
      return Known;
    Module.Diags.report(Var.Loc, ForeignLocal, Var.DeclName);
    return Locals[&Var] = createSlot(Var.DeclType);
  }
  llvm::GlobalValue *Global = Module.getAddress(Var);
  if (Global->isThreadLocal())
    return {Builder.CreateThreadLocalAddress(Global), Module.getAlignment(Var)};
  return {Global, Module.getAlignment(Var)};
}

void FunctionEmitter::emitInitializer(const VarDecl &Var, Address Addr) {
  auto Outer = std::exchange(ExtendedCleanups, {});
  size_t Depth = getCleanupDepth();
  QualType T = Var.DeclType;
  if (T->isReal() && T.isConst() && !T.isVolatile()) {
    llvm::Value *Value = emitValue(*Var.Init);
    initialize(Value, {Addr, T});
    if (isa<llvm::ConstantInt, llvm::ConstantFP>(Value))
      KnownValues[&Var] = cast<llvm::Constant>(Value);
  } else {
    emitInto(*Var.Init, {Addr, T});
  }
  popCleanups(Depth);
  for (std::function<void()> &Action :
       std::exchange(ExtendedCleanups, std::move(Outer)))
    Cleanups.push_back({std::move(Action)});
}

void FunctionEmitter::fillLocal(Address Addr, llvm::Value *Size) {
  // As a pointer, the pattern is an address that cannot be mapped.
  constexpr uint8_t Pattern = 0xAA;
  Builder.CreateMemSet(
      Addr.Pointer,
      Builder.getInt8(Options.Fill == LocalFill::Zero ? 0 : Pattern), Size,
      Addr.Alignment);
}

void FunctionEmitter::emitLocal(const VarDecl &Var) {
  Address Elided = ElidedLocals.lookup(&Var);
  if (Var.IsResult && !HasResultLocal && OwnSignature &&
      OwnSignature->Result.How == Passing::Memory &&
      Var.DeclType.getCanonical().getType() ==
          OwnSignature->Result.PassedType.getCanonical().getType()) {
    Elided = ResultSlot;
    HasResultLocal = true;
  }
  Address Addr = Elided;
  bool IsFixedSlot = !Elided && !Var.DeclType->isVariableSize();
  if (IsFixedSlot)
    Addr = createSlot(Types.getMemoryType(Var.DeclType),
                      Module.getAlignment(Var), Var.DeclName.str());
  else if (!Elided)
    Addr = allocateVariableArray(Var);
  bindLocal(Var, Addr);
  if (!isReachable())
    return;

  if (IsFixedSlot && LocalsWithLifetime.contains(&Var))
    startLifetime(Addr);
  if (Options.Fill != LocalFill::None && !Elided &&
      !(Var.Init && Var.DeclType->isScalar()))
    fillLocal(Addr, emitSize(Var.DeclType));
  if (Var.Init)
    emitInitializer(Var, Addr);
  if (Var.Destroy && !Elided && isReachable())
    pushCleanup([this, &Var] { emitFullExpression(*Var.Destroy); });
}

void FunctionEmitter::emitDecl(const Decl &D) {
  const auto *Var = dyn_cast<VarDecl>(&D);
  QualType T = Var ? Var->DeclType : cast<TypedefDecl>(D).Aliased;
  if (T->isVariablyModified()) {
    ensureInsertionPoint();
    emitArrayLengths(T);
  }
  if (!Var || Var->Link != Linkage::None)
    return;
  if (Var->Storage == StorageDuration::Automatic)
    return emitLocal(*Var);
  Module.defineStaticLocal(*Var, *this);
  if (isReachable() && (Var->HasDynamicInit || Var->Destroy))
    emitStaticInitialization(*Var);
}

static Address getCompanionAddress(FunctionEmitter &F,
                                   llvm::GlobalVariable *Companion) {
  llvm::Value *Pointer = Companion;
  if (Companion->isThreadLocal())
    Pointer = F.Builder.CreateThreadLocalAddress(Companion);
  return {Pointer, Companion->getAlign().valueOrOne()};
}

/// Itanium C++ ABI 3.3.6.3. The handle names this shared object, so that
/// unloading it runs the destructors too.
void FunctionEmitter::destroyAtExit(
    const VarDecl &Owner, std::function<void(FunctionEmitter &)> Destroy) {
  if (Module.isPiece())
    return;
  llvm::Function *Helper =
      Module.createHelper(Module.getAddress(Owner)->getName() + ".destroy",
                          Owner.Loc, std::move(Destroy));
  // It is not declared hidden, since in memory it may be far from the code.
  llvm::Constant *Handle =
      Module.IR.getOrInsertGlobal("__dso_handle", Builder.getInt8Ty());
  emitRuntimeCall(
      Owner.Storage == StorageDuration::Thread ? "__cxa_thread_atexit_impl"
                                               : "__cxa_atexit",
      AST.IntTy,
      {{Helper, AST.VoidPtrTy},
       {llvm::Constant::getNullValue(Builder.getPtrTy()), AST.VoidPtrTy},
       {Handle, AST.VoidPtrTy}});
}

namespace {
/// What the byte that guards a variable's initialization holds.
enum GuardState : uint8_t { Waiting, Finished, Running };
} // namespace

/// Goes on in the one thread that is to run the initializer. The others sleep
/// until it has, and go to Done. libstdc++ has functions for this, but need not
/// be linked.
void FunctionEmitter::claimSharedGuard(Address Guard, llvm::BasicBlock *Done) {
  using llvm::AtomicOrdering;
  constexpr int MicrosecondsPerTry = 50;
  auto Change = [=, this](GuardState From, GuardState To) {
    return Builder.CreateAtomicCmpXchg(Guard.Pointer, Builder.getInt8(From),
                                       Builder.getInt8(To), Guard.Alignment,
                                       AtomicOrdering::AcquireRelease,
                                       AtomicOrdering::Acquire);
  };
  auto LeaveIf = [&](llvm::Value *Condition, llvm::BasicBlock *Target) {
    llvm::BasicBlock *Next = createBlock("init.pending");
    Builder.CreateCondBr(Condition, Target, Next);
    Builder.ClearInsertionPoint();
    startBlock(Next);
  };
  llvm::BasicBlock *Check = createBlock("init.check");
  llvm::BasicBlock *Claimed = createBlock("init");

  startBlock(Check);
  llvm::LoadInst *State = Builder.CreateAlignedLoad(
      Builder.getInt8Ty(), Guard.Pointer, Guard.Alignment);
  State->setAtomic(AtomicOrdering::Acquire);
  LeaveIf(Builder.CreateICmpEQ(State, Builder.getInt8(Finished)), Done);
  LeaveIf(Builder.CreateExtractValue(Change(Waiting, Running), 1), Claimed);
  emitRuntimeCall("usleep", AST.IntTy,
                  {{Builder.getInt32(MicrosecondsPerTry), AST.IntTy}});
  branchTo(Check);

  startBlock(Claimed);
  // A jump out of the initializer leaves it to be tried again.
  pushCleanup([=] { Change(Running, Waiting); });
}

void FunctionEmitter::emitStaticInitialization(const VarDecl &Var) {
  // Control may come by a local again, and each object file by a shared global.
  bool MayRepeat = Var.Link == Linkage::None || Var.Link == Linkage::LinkOnce;
  // A macro that is stopped halfway must leave no other waiting for it.
  bool HasThreads = Var.Link == Linkage::None &&
                    Var.Storage == StorageDuration::Static &&
                    !Module.isPiece() && !Module.Language.MacroLibrary;
  llvm::BasicBlock *Done = createBlock("init.done");
  size_t Depth = getCleanupDepth();
  Address Guard;
  if (MayRepeat || Var.OverridesRepeats)
    Guard = getCompanionAddress(*this, Module.createGuard(Var));
  if (HasThreads) {
    claimSharedGuard(Guard, Done);
  } else if (MayRepeat) {
    llvm::BasicBlock *First = createBlock("init");
    Builder.CreateCondBr(load({Guard, AST.BoolTy}), Done, First);
    Builder.ClearInsertionPoint();
    startBlock(First);
  }

  if (Var.HasDynamicInit && Var.Init)
    emitInitializer(Var, getVariableAddress(Var));
  ensureInsertionPoint();
  if (Var.Destroy)
    destroyAtExit(Var, [&Var](FunctionEmitter &F) {
      F.emitFullExpression(*Var.Destroy);
    });
  if (Guard)
    Builder
        .CreateAlignedStore(Builder.getInt8(Finished), Guard.Pointer,
                            Guard.Alignment)
        ->setAtomic(llvm::AtomicOrdering::Release);
  popCleanups(Depth);
  joinAt(Done);
}

LValue FunctionEmitter::emitTemporary(const TemporaryExpr &E) {
  auto DestroyIn = [&E](FunctionEmitter &F, Address Addr) {
    F.OpaqueObjects[E.Object] = {Addr, E.ExprType};
    F.emitFullExpression(*E.Destroy);
  };
  const VarDecl *Owner = E.ExtendedBy;
  if (Owner && Owner->Storage != StorageDuration::Automatic) {
    llvm::GlobalVariable *Storage =
        Module.createCompanion(*Owner, E.ExprType, "temporary");
    LValue Object(getCompanionAddress(*this, Storage), E.ExprType);
    emitInto(*E.Value, Object);
    if (E.Destroy)
      destroyAtExit(*Owner, [=](FunctionEmitter &F) {
        DestroyIn(F, getCompanionAddress(F, Storage));
      });
    return Object;
  }

  Address Addr =
      Owner ? createSlot(E.ExprType, "extended") : createTemporary(E.ExprType);
  emitInto(*E.Value, {Addr, E.ExprType});
  auto Destroy = [=, this] { DestroyIn(*this, Addr); };
  if (E.Destroy && Owner)
    ExtendedCleanups.push_back(guardCleanup(Destroy));
  else if (E.Destroy)
    pushCleanup(Destroy);
  return {Addr, E.ExprType};
}
