// Labels, and the cleanups that run on the way to them.
//
// A jump out of a cleanup's scope waits in that cleanup's list of exits. When
// the scope ends, the cleanup is emitted once for each label in the list, and
// then jumps on, perhaps into the list of the next cleanup out. So all the
// `return`s of a scope share one copy, and no variable records where to go.

#include "DebugInfo.h"
#include "FunctionEmitter.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;
using namespace zl::codegen;
using llvm::BasicBlock;

BasicBlock *FunctionEmitter::getLabelBlock(const LabelDecl &Label) {
  BasicBlock *&Block = Labels[&Label].Block;
  if (!Block)
    Block = createBlock(Label.DeclName.str());
  return Block;
}

llvm::Constant *FunctionEmitter::getLabelAddress(const LabelDecl &Label) {
  BasicBlock *Block = getLabelBlock(Label);
  AddressedBlocks.insert(Block);
  return llvm::BlockAddress::get(&IR, Block);
}

void FunctionEmitter::declareLabel(const LabelDecl &Label) {
  Labels[&Label].Depth = Cleanups.size();
}

void FunctionEmitter::emitLabel(const LabelDecl &Label) {
  declareLabel(Label);
  EmittedLabels.push_back(&Label);
  startBlock(getLabelBlock(Label));
  if (Module.Debug)
    Module.Debug->declareLabel(*this, Label);
}

/// Places a label that a statement owns, after the last jump to it.
void FunctionEmitter::joinAtLabel(const LabelDecl &Label) {
  BasicBlock *Block = Labels.lookup(&Label).Block;
  Labels.erase(&Label);
  if (Block)
    joinAt(Block);
}

void FunctionEmitter::emitJump(const LabelDecl &Target) {
  if (!isReachable())
    return;
  if (Labels.lookup(&Target).Depth.value_or(0) >= Cleanups.size())
    return branchTo(getLabelBlock(Target));
  BasicBlock *&Exit = Cleanups.back().Exits[&Target];
  if (!Exit)
    Exit = createBlock("cleanup");
  branchTo(Exit);
}

/// All computed gotos share one `indirectbr`, which keeps the number of edges
/// linear. The back end copies it out again.
void FunctionEmitter::emitComputedJump(llvm::Value *Target) {
  if (!ComputedTarget)
    ComputedTarget = llvm::PHINode::Create(Builder.getPtrTy(), 0, "target",
                                           createBlock("dispatch"));
  ComputedTarget->addIncoming(Target, Builder.GetInsertBlock());
  branchTo(ComputedTarget->getParent());
}

void FunctionEmitter::finishLabels() {
  Builder.ClearInsertionPoint();
  // A label within an expression that is never evaluated was not placed.
  for (BasicBlock *Block : AddressedBlocks) {
    if (Block->getParent())
      continue;
    Block->insertInto(&IR);
    new llvm::UnreachableInst(Module.Context, Block);
  }
  if (!ComputedTarget)
    return;
  startBlock(ComputedTarget->getParent());
  llvm::IndirectBrInst *Branch =
      Builder.CreateIndirectBr(ComputedTarget, AddressedBlocks.size());
  for (BasicBlock *Block : AddressedBlocks)
    Branch->addDestination(Block);
}

/// Makes Action depend on whether control has come by the current point.
std::function<void()>
FunctionEmitter::guardCleanup(std::function<void()> Action) {
  if (ConditionalDepth == 0)
    return Action;
  LValue Flag(createFlag(), AST.BoolTy);
  store(Builder.getTrue(), Flag);
  return [this, Flag, Action = std::move(Action)] {
    BasicBlock *Run = createBlock("cleanup.run");
    BasicBlock *Done = createBlock("cleanup.done");
    Builder.CreateCondBr(load(Flag), Run, Done);
    Builder.ClearInsertionPoint();
    startBlock(Run);
    store(Builder.getFalse(), Flag);
    Action();
    startBlock(Done);
  };
}

void FunctionEmitter::pushCleanup(std::function<void()> Action) {
  Cleanups.push_back({guardCleanup(std::move(Action))});
}

/// Ending a life that never began does no harm, so this needs no guard.
void FunctionEmitter::startLifetime(Address Slot) {
  llvm::Type *Stored = cast<llvm::AllocaInst>(Slot.Pointer)->getAllocatedType();
  llvm::ConstantInt *Size =
      Builder.getInt64(Module.IR.getDataLayout().getTypeAllocSize(Stored));
  Builder.CreateLifetimeStart(Slot.Pointer, Size);
  Cleanups.push_back(
      {[this, Slot, Size] { Builder.CreateLifetimeEnd(Slot.Pointer, Size); }});
  Cleanups.back().IsOptional = true;
}

/// Unwinding is a jump to a label at the end of the function, which goes on
/// unwinding. The personality is C's, which runs cleanups and catches nothing.
BasicBlock *FunctionEmitter::getLandingPad() {
  if (llvm::all_of(llvm::reverse(Cleanups),
                   [](const Cleanup &Entry) { return Entry.IsOptional; }))
    return nullptr;
  if (BasicBlock *Known = Cleanups.back().LandingPad)
    return Known;
  auto *Exception =
      llvm::StructType::get(Builder.getPtrTy(), Builder.getInt32Ty());
  if (!ExceptionSlot) {
    ExceptionSlot = createSlot(Exception, llvm::Align(8), "exception");
    IR.setPersonalityFn(cast<llvm::Constant>(
        Module
            .getRuntimeFunction("__gcc_personality_v0",
                                llvm::FunctionType::get(Builder.getInt32Ty(),
                                                        /*isVarArg=*/true))
            .getCallee()));
  }

  IRBuilder::InsertPointGuard Caller(Builder);
  BasicBlock *Pad = Cleanups.back().LandingPad = createBlock("unwind");
  Builder.ClearInsertionPoint();
  startBlock(Pad);
  llvm::LandingPadInst *Caught = Builder.CreateLandingPad(Exception, 0);
  Caught->setCleanup(true);
  Builder.CreateStore(Caught, ExceptionSlot.Pointer);
  emitJump(UnwindLabel);
  return Pad;
}

void FunctionEmitter::finishUnwinding() {
  if (!ExceptionSlot)
    return;
  Builder.ClearInsertionPoint();
  joinAtLabel(UnwindLabel);
  if (isReachable())
    Builder.CreateResume(Builder.CreateLoad(
        cast<llvm::AllocaInst>(ExceptionSlot.Pointer)->getAllocatedType(),
        ExceptionSlot.Pointer));
}

/// Each copy of a cleanup has its own labels and array lengths. No jump leaves
/// it, so it sees none of the cleanups around it.
void FunctionEmitter::runCleanup(const Cleanup &Left) {
  std::vector<Cleanup> Outer = std::exchange(Cleanups, {});
  llvm::SaveAndRestore KeptLengths(ArrayLengths);
  llvm::SaveAndRestore Unconditional(ConditionalDepth, 0U);
  llvm::DebugLoc Location = Builder.getCurrentDebugLocation();
  size_t NumLabels = EmittedLabels.size();

  Left.Action();

  for (const LabelDecl *Label : llvm::drop_begin(EmittedLabels, NumLabels))
    Labels.erase(Label);
  EmittedLabels.resize(NumLabels);
  Builder.SetCurrentDebugLocation(Location);
  Cleanups = std::move(Outer);
}

void FunctionEmitter::popCleanup() {
  Cleanup Left = std::move(Cleanups.back());
  Cleanups.pop_back();
  if (isReachable())
    runCleanup(Left);

  BasicBlock *Resume = Builder.GetInsertBlock();
  Builder.ClearInsertionPoint();
  for (auto [Target, Exit] : Left.Exits) {
    // A forward jump may have turned out to stay within the scope.
    if (Labels.lookup(Target).Depth.value_or(0) > Cleanups.size()) {
      Exit->replaceAllUsesWith(getLabelBlock(*Target));
      delete Exit;
      continue;
    }
    joinAt(Exit);
    runCleanup(Left);
    emitJump(*Target);
  }
  if (Resume)
    Builder.SetInsertPoint(Resume);
}

void FunctionEmitter::popCleanups(size_t Depth) {
  while (Cleanups.size() > Depth)
    popCleanup();
}
