// Conditions, and the operators that evaluate only some of their operands.
//
// `if (a && !b)` becomes two branches, with no value in between. A constant
// operand gives a plain jump, and whatever nothing jumps to is not emitted.

#include "FunctionEmitter.h"
#include "llvm/IR/CFG.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;
using namespace zl::codegen;
using llvm::BasicBlock;
using llvm::Value;

/// E without the conversions that cannot change whether it is zero.
static const Expr &skipTruthPreservingCasts(const Expr &E) {
  const Expr *Inner = &E;
  while (const auto *Cast = dyn_cast<CastExpr>(Inner)) {
    const IntegerType *From = Cast->Operand->ExprType->getAsInteger();
    const IntegerType *To = Cast->ExprType->getAsInteger();
    if (Cast->How != CastKind::Convert ||
        !(Cast->ExprType->isBool() || (From && To && From->Width <= To->Width)))
      break;
    Inner = Cast->Operand;
  }
  return *Inner;
}

/// Continues at Block, if anything goes there, with code that may not run.
static void emitArm(FunctionEmitter &F, BasicBlock *Block,
                    function_ref<void()> Emit) {
  F.joinAt(Block);
  if (!F.isReachable())
    return;
  llvm::SaveAndRestore Conditional(F.ConditionalDepth, F.ConditionalDepth + 1);
  Emit();
}

static void branchOn(FunctionEmitter &F, Value *Truth, BasicBlock *IfTrue,
                     BasicBlock *IfFalse) {
  if (auto *Known = dyn_cast<llvm::ConstantInt>(Truth))
    return F.branchTo(Known->isOne() ? IfTrue : IfFalse);
  F.Builder.CreateCondBr(Truth, IfTrue, IfFalse);
  F.Builder.ClearInsertionPoint();
}

static void emitBranch(FunctionEmitter &F, const Expr &Condition,
                       BasicBlock *IfTrue, BasicBlock *IfFalse) {
  if (!F.hasStackSpace(Condition))
    return F.branchTo(IfFalse);
  const Expr &E = skipTruthPreservingCasts(Condition);
  auto BranchWithin = [&](BasicBlock *Block, const Expr &Arm) {
    emitArm(F, Block, [&] { emitBranch(F, Arm, IfTrue, IfFalse); });
  };

  if (const auto *Binary = dyn_cast<BinaryExpr>(&E)) {
    bool IsAnd = Binary->Op == BinaryOp::LogicalAnd;
    if (IsAnd || Binary->Op == BinaryOp::LogicalOr) {
      BasicBlock *Next = F.createBlock(IsAnd ? "and" : "or");
      emitBranch(F, *Binary->LHS, IsAnd ? Next : IfTrue,
                 IsAnd ? IfFalse : Next);
      return BranchWithin(Next, *Binary->RHS);
    }
  } else if (const auto *Unary = dyn_cast<UnaryExpr>(&E)) {
    if (Unary->Op == UnaryOp::LogicalNot)
      return emitBranch(F, *Unary->Operand, /*IfTrue=*/IfFalse,
                        /*IfFalse=*/IfTrue);
  } else if (const auto *Choice = dyn_cast<ConditionalExpr>(&E)) {
    BasicBlock *Then = F.createBlock("cond.then");
    BasicBlock *Else = F.createBlock("cond.else");
    emitBranch(F, *Choice->Condition, Then, Else);
    BranchWithin(Then, *Choice->Then);
    return BranchWithin(Else, *Choice->Else);
  }
  branchOn(F, F.emitTruth(E), IfTrue, IfFalse);
}

/// Joins the jumps to End, which stand for the truth value Jumped, with the
/// current block, if there is one, which has computed Computed.
static Value *mergeTruth(FunctionEmitter &F, BasicBlock *End, bool Jumped,
                         Value *Computed) {
  BasicBlock *Last = F.Builder.GetInsertBlock();
  if (!Last || End->use_empty()) {
    F.joinAt(End);
    return Last ? Computed : F.Builder.getInt1(Jumped);
  }
  F.startBlock(End);
  llvm::PHINode *Phi = F.Builder.CreatePHI(F.Builder.getInt1Ty(), 2);
  for (BasicBlock *From : llvm::predecessors(End))
    Phi->addIncoming(From == Last ? Computed : F.Builder.getInt1(Jumped), From);
  return Phi;
}

static Value *emitLogical(FunctionEmitter &F, const BinaryExpr &E) {
  bool IsAnd = E.Op == BinaryOp::LogicalAnd;
  BasicBlock *Next = F.createBlock(IsAnd ? "and" : "or");
  BasicBlock *End = F.createBlock("logic.end");
  emitBranch(F, *E.LHS, IsAnd ? Next : End, IsAnd ? End : Next);
  Value *Right = nullptr;
  emitArm(F, Next, [&] { Right = F.emitTruth(*E.RHS); });
  return mergeTruth(F, End, !IsAnd, Right);
}

Value *FunctionEmitter::emitTruth(const Expr &Condition) {
  if (!hasStackSpace(Condition))
    return Builder.getFalse();
  const Expr &E = skipTruthPreservingCasts(Condition);
  if (const auto *Binary = dyn_cast<BinaryExpr>(&E)) {
    if (Binary->Op == BinaryOp::LogicalAnd || Binary->Op == BinaryOp::LogicalOr)
      return emitLogical(*this, *Binary);
    if (Binary->Op >= BinaryOp::Less && Binary->Op <= BinaryOp::NotEqual) {
      Operand L{emitValue(*Binary->LHS), Binary->LHS->ExprType};
      Operand R{emitValue(*Binary->RHS), Binary->RHS->ExprType};
      setLocation(E.Loc);
      return emitComparison(Binary->Op, L, R);
    }
  } else if (const auto *Unary = dyn_cast<UnaryExpr>(&E)) {
    if (Unary->Op == UnaryOp::LogicalNot)
      return Builder.CreateNot(emitTruth(*Unary->Operand));
  }
  return isNonZero(emitValue(E), E.ExprType);
}

void FunctionEmitter::emitCondition(const Expr &E, BasicBlock *IfTrue,
                                    BasicBlock *IfFalse) {
  if (!isReachable())
    return;
  // Only afterwards is it known whether there are temporaries to destroy.
  BasicBlock *Yes = createBlock("true"), *No = createBlock("false");
  size_t Depth = getCleanupDepth();
  emitBranch(*this, E, Yes, No);
  if (getCleanupDepth() == Depth) {
    Yes->replaceAllUsesWith(IfTrue);
    No->replaceAllUsesWith(IfFalse);
    delete Yes;
    delete No;
    return;
  }
  joinAt(Yes);
  Value *Truth = mergeTruth(*this, No, /*Jumped=*/false, Builder.getTrue());
  popCleanups(Depth);
  ensureInsertionPoint();
  branchOn(*this, Truth, IfTrue, IfFalse);
}

Value *
FunctionEmitter::emitChoice(const ConditionalExpr &E,
                            function_ref<Value *(const Expr &)> EmitArm) {
  BasicBlock *Then = createBlock("cond.then");
  BasicBlock *Else = createBlock("cond.else");
  BasicBlock *End = createBlock("cond.end");
  emitBranch(*this, *E.Condition, Then, Else);

  Value *Result = nullptr;
  SmallVector<std::pair<Value *, BasicBlock *>, 2> Arrivals;
  for (auto [Block, Arm] : {std::pair(Then, E.Then), std::pair(Else, E.Else)})
    emitArm(*this, Block, [&, Arm = Arm] {
      Result = EmitArm(*Arm);
      dropEmptyDeadBlock();
      if (isReachable())
        Arrivals.emplace_back(Result, Builder.GetInsertBlock());
      branchTo(End);
    });
  joinAt(End);
  ensureInsertionPoint();

  if (!Result || Arrivals.size() < 2)
    return Arrivals.empty() ? Result : Arrivals.front().first;
  llvm::PHINode *Phi = Builder.CreatePHI(Result->getType(), 2);
  for (auto [Arrived, From] : Arrivals)
    Phi->addIncoming(Arrived, From);
  return Phi;
}
