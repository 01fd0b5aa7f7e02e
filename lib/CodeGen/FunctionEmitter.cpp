// A function's entry and exit, and the blocks and stack slots in between.

#include "FunctionEmitter.h"
#include "DebugInfo.h"
#include "LocalLifetimes.h"
#include "SymbolIndex.h"

using namespace zl;
using namespace zl::codegen;
using llvm::BasicBlock;

static llvm::FastMathFlags getFastMathFlags(const CodeGenOptions &Options) {
  const FastMathOptions &Math = Options.FastMath;
  llvm::FastMathFlags Flags;
  Flags.setNoNaNs(Math.NoNaNs);
  Flags.setNoInfs(Math.NoInfinities);
  Flags.setNoSignedZeros(Math.NoSignedZeros);
  Flags.setAllowReassoc(Math.Reassociate);
  Flags.setAllowReciprocal(Math.Reciprocals);
  Flags.setApproxFunc(Math.ApproximateFunctions);
  Flags.setAllowContract(Options.Contract == FPContract::Fast);
  return Flags;
}

FunctionEmitter::FunctionEmitter(ModuleEmitter &Module, llvm::Function &IR)
    : Module(Module), AST(Module.AST), Types(Module.Types),
      Options(Module.Options), IR(IR),
      Builder(Module.Context, llvm::TargetFolder(Module.IR.getDataLayout())),
      FusesMultiplyAdd(Module.FusesMultiplyAdd) {
  Builder.setFastMathFlags(getFastMathFlags(Options));
}

void FunctionEmitter::setFloatingPointRules(const DeclAttributes &Declared) {
  if (Declared.ExactFloatingPoint) {
    FusesMultiplyAdd = false;
    Builder.clearFastMathFlags();
  }
  if (!IR.hasFnAttribute(llvm::Attribute::StrictFP))
    return;
  bool Both = Declared.UsesFloatingEnvironment;
  Builder.setIsFPConstrained(true);
  Builder.setDefaultConstrainedRounding(
      Both || Options.DynamicRounding ? llvm::RoundingMode::Dynamic
                                      : llvm::RoundingMode::NearestTiesToEven);
  Builder.setDefaultConstrainedExcept(
      Both || Options.FloatingTraps ? llvm::fp::ebStrict : llvm::fp::ebIgnore);
}

void FunctionEmitter::begin(SourceLoc Loc) {
  startBlock(createBlock("entry"));
  SlotMarker = Builder.Insert(
      new llvm::BitCastInst(Builder.getInt32(0), Builder.getInt32Ty()));
  if (Module.Debug)
    Module.Debug->beginFunction(Function, IR, Loc);
}

void FunctionEmitter::finish() {
  finishUnwinding();
  finishLabels();
  SlotMarker->eraseFromParent();
  if (Module.Debug)
    Module.Debug->endFunction();
}

void FunctionEmitter::emitHelper(SourceLoc Loc,
                                 function_ref<void(FunctionEmitter &)> Body) {
  begin(Loc);
  setLocation(Loc);
  Body(*this);
  popCleanups(0);
  if (isReachable())
    Builder.CreateRetVoid();
  finish();
}

void FunctionEmitter::emitDefinition(const FunctionDecl &Definition,
                                     const Signature &Sig) {
  Function = &Definition;
  OwnSignature = &Sig;
  setFloatingPointRules(Definition.getAttributes());
  if (marksLifetimes())
    LocalsWithLifetime = findLocalsWithLifetime(Definition, AST.getSession());
  begin(Definition.Loc);
  declareLabel(ReturnLabel);
  // A naked function has no frame, and its `asm` statements do the returning.
  bool IsNaked = Definition.getAttributes().Naked;
  if (!IsNaked)
    emitParameters();

  for (const Stmt *S : Definition.Body->Body)
    emitStmt(*S);
  setLocation(Definition.Body->EndLoc);
  popCleanups(0);
  if (isReachable() && IsNaked) {
    emitUnreachable();
    dropEmptyDeadBlock();
  }
  emitImplicitReturn();
  joinAtLabel(ReturnLabel);
  if (isReachable())
    emitReturnFromSlot();
  finish();
}

void FunctionEmitter::emitParameters() {
  llvm::Argument *Next = IR.arg_begin();
  if (OwnSignature->Result.How == Passing::Memory)
    ResultSlot = {Next++, Module.getAlignment(OwnSignature->Result.PassedType)};

  for (auto [Index, Param] : llvm::enumerate(Function->Params)) {
    const Passing &P = OwnSignature->Params[Index];
    QualType T = Param->DeclType;
    Address Addr;
    if (P.How == Passing::Memory)
      Addr = {Next++, Module.Convention.getStackAlignment(P.PassedType)};
    else if (P.How == Passing::ByAddress)
      Addr = {Next++, Module.getAlignment(T)};
    else
      Addr = createSlot(Types.getMemoryType(T), Module.getAlignment(*Param),
                        Param->DeclName.str());

    if (P.How == Passing::Direct) {
      if (T->isPointer() && (T.getQualifiers() & Restrict))
        Next->addAttr(llvm::Attribute::NoAlias);
      initialize(convert(Next++, P.PassedType, T), {Addr, T});
    } else if (P.How == Passing::Pieces) {
      SmallVector<llvm::Value *, 2> Pieces;
      while (Pieces.size() != P.Parts.size())
        Pieces.push_back(Next++);
      storePieces(P, Pieces, Addr);
    }
    bindLocal(*Param, Addr, Index + 1);
  }

  for (const VarDecl *Param : Function->Params) {
    QualType Written =
        Param->WrittenType ? Param->WrittenType : Param->DeclType;
    if (Written->isVariablyModified()) {
      setLocation(Param->Loc);
      emitArrayLengths(Written);
    }
  }
}

Address FunctionEmitter::getResultSlot() {
  const Passing &P = OwnSignature->Result;
  if (!ResultSlot)
    ResultSlot = P.How == Passing::Direct
                     ? createSlot(IR.getReturnType(),
                                  Module.getAlignment(P.PassedType), "result")
                     : createSlot(P.PassedType, "result");
  return ResultSlot;
}

/// A debugger's user expects to stop at the closing brace on the way out.
bool FunctionEmitter::canReturnHere() const {
  return Cleanups.empty() && (!Module.Debug || Options.isOptimizing());
}

void FunctionEmitter::emitReturnFromSlot() {
  const Passing &P = OwnSignature->Result;
  SmallVector<llvm::Value *, 2> Values;
  if (P.How == Passing::Pieces) {
    loadPieces(P, getResultSlot(), Values);
  } else if (P.How == Passing::Direct) {
    Address Slot = getResultSlot();
    Values.push_back(Builder.CreateAlignedLoad(IR.getReturnType(), Slot.Pointer,
                                               Slot.Alignment));
  }
  if (Values.size() > 1)
    Builder.CreateAggregateRet(Values.data(), Values.size());
  else
    Builder.CreateRet(Values.empty() ? nullptr : Values.front());
  Builder.ClearInsertionPoint();
}

/// Value is null unless the result travels directly.
void FunctionEmitter::emitReturnValue(llvm::Value *Value) {
  if (!isReachable())
    return;
  if (!canReturnHere()) {
    if (Value) {
      Address Slot = getResultSlot();
      Builder.CreateAlignedStore(Value, Slot.Pointer, Slot.Alignment);
    }
    return emitJump(ReturnLabel);
  }
  if (!Value)
    return emitReturnFromSlot();
  Builder.CreateRet(Value);
  Builder.ClearInsertionPoint();
}

/// C17 6.9.1p12: only using a missing result is undefined, not returning it.
void FunctionEmitter::emitImplicitReturn() {
  llvm::Type *Returned = IR.getReturnType();
  if (OwnSignature->Result.How != Passing::Direct)
    emitReturnValue(nullptr);
  else if (Function->MayFallOffEnd || isMain(*Function))
    emitReturnValue(llvm::Constant::getNullValue(Returned));
  else
    emitReturnValue(llvm::UndefValue::get(Returned));
}

void FunctionEmitter::emitReturn(const ReturnStmt &S) {
  if (HasResultLocal)
    return emitReturnValue(nullptr);
  if (!S.Value || S.Value->ExprType->isVoid()) {
    if (S.Value)
      emitFullExpression(*S.Value);
    return emitImplicitReturn();
  }
  const Passing &P = OwnSignature->Result;
  size_t Depth = getCleanupDepth();
  llvm::Value *Value = nullptr;
  if (P.How == Passing::Direct)
    Value = emitValue(*S.Value);
  else
    emitInto(*S.Value, {getResultSlot(), P.PassedType});
  popCleanups(Depth);
  dropEmptyDeadBlock();
  setLocation(S.Loc);
  emitReturnValue(Value);
}

BasicBlock *FunctionEmitter::createBlock(const Twine &BlockName) {
  return BasicBlock::Create(Module.Context, BlockName);
}

void FunctionEmitter::branchTo(BasicBlock *Target) {
  if (isReachable())
    Builder.CreateBr(Target);
  Builder.ClearInsertionPoint();
}

void FunctionEmitter::startBlock(BasicBlock *Block) {
  branchTo(Block);
  Block->insertInto(&IR);
  Builder.SetInsertPoint(Block);
}

void FunctionEmitter::joinAt(BasicBlock *Block) {
  if (!isReachable() && Block->hasOneUse()) {
    auto *Branch = dyn_cast<llvm::BranchInst>(Block->user_back());
    if (Branch && Branch->isUnconditional() &&
        Branch->getParent() == &IR.back()) {
      Branch->eraseFromParent();
      Builder.SetInsertPoint(&IR.back());
    }
  }
  if (Block->use_empty())
    delete Block;
  else
    startBlock(Block);
}

void FunctionEmitter::ensureInsertionPoint() {
  if (!isReachable())
    startBlock(DeadBlock = createBlock("dead"));
}

void FunctionEmitter::dropEmptyDeadBlock() {
  if (!DeadBlock || Builder.GetInsertBlock() != DeadBlock ||
      !DeadBlock->empty())
    return;
  std::exchange(DeadBlock, nullptr)->eraseFromParent();
  Builder.ClearInsertionPoint();
}

void FunctionEmitter::emitUnreachable() {
  Builder.CreateUnreachable();
  Builder.ClearInsertionPoint();
  ensureInsertionPoint();
}

Address FunctionEmitter::createSlot(llvm::Type *SlotType, llvm::Align Alignment,
                                    const Twine &SlotName) {
  return {new llvm::AllocaInst(SlotType, 0, nullptr, Alignment, SlotName,
                               SlotMarker->getIterator()),
          Alignment};
}

Address FunctionEmitter::createSlot(QualType T, const Twine &SlotName) {
  return createSlot(Types.getMemoryType(T), Module.getAlignment(T), SlotName);
}

Address FunctionEmitter::createTemporary(QualType T) {
  // A smaller one ends up in registers, and has no stack space to share.
  constexpr uint64_t MinMarkedSize = 17;
  Address Slot = createSlot(T, "tmp");
  if (marksLifetimes() && AST.getSize(T) >= MinMarkedSize)
    startLifetime(Slot);
  return Slot;
}

Address FunctionEmitter::createFlag() {
  Address Flag = createSlot(AST.BoolTy, "flag");
  new llvm::StoreInst(Builder.getInt8(0), Flag.Pointer,
                      SlotMarker->getIterator());
  return Flag;
}

void FunctionEmitter::setDebugLocation(SourceLoc Loc) {
  Builder.SetCurrentDebugLocation(Module.Debug->getLocation(Loc));
}
