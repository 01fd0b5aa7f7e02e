// Statements. One that control cannot reach is skipped, unless it holds a
// label.

#include "Builtins.h"
#include "DebugInfo.h"
#include "FunctionEmitter.h"
#include "zl/Sema/Constants.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;
using namespace zl::codegen;
using llvm::BasicBlock;

struct FunctionEmitter::SwitchState {
  /// Lacks the cases that a constant condition rules out.
  llvm::DenseMap<const CaseStmt *, BasicBlock *> Targets;
  BasicBlock *LatestCase = nullptr;
};

/// Whether a jump from outside S can land in it. None can enter an expression.
bool FunctionEmitter::containsLabel(const Stmt &S, bool CountCases) {
  if (isa<Expr, DeclStmt, CleanupStmt>(S) || !hasStackSpace(S))
    return false;
  if (isa<LabelStmt>(S) || (CountCases && isa<CaseStmt>(S)))
    return true;
  // Only a yes is asked about again, at each level on the way to the label.
  if (KnownToContainLabel.contains({&S, CountCases}))
    return true;
  bool Found = false;
  forEachChild(S, [&](const Stmt &Child) {
    Found = Found || containsLabel(Child, CountCases && !isa<SwitchStmt>(S));
  });
  if (Found)
    KnownToContainLabel.insert({&S, CountCases});
  return Found;
}

void FunctionEmitter::emitFullExpression(const Expr &E) {
  size_t Depth = getCleanupDepth();
  emitIgnored(E);
  dropEmptyDeadBlock();
  popCleanups(Depth);
}

void FunctionEmitter::emitBlock(const BlockStmt &S) {
  size_t Depth = getCleanupDepth();
  if (Module.Debug)
    Module.Debug->pushScope(S.Loc);
  for (const Stmt *Child : S.Body)
    emitStmt(*Child);
  setLocation(S.EndLoc);
  popCleanups(Depth);
  if (Module.Debug)
    Module.Debug->popScope();
}

void FunctionEmitter::emitStatementExpr(const StatementExpr &E,
                                        function_ref<void()> EmitResult) {
  size_t Depth = getCleanupDepth();
  llvm::SaveAndRestore Conditional(ConditionalDepth,
                                   E.ExtendsLocals ? ConditionalDepth : 0);
  if (Module.Debug)
    Module.Debug->pushScope(E.Loc);
  for (const Stmt *Child : E.Body->Body)
    emitStmt(*Child);
  ensureInsertionPoint();
  EmitResult();
  if (!E.ExtendsLocals)
    popCleanups(Depth);
  ensureInsertionPoint();
  if (Module.Debug)
    Module.Debug->popScope();
}

void FunctionEmitter::emitIf(const IfStmt &S) {
  BasicBlock *Then = createBlock("if.then");
  BasicBlock *End = createBlock("if.end");
  BasicBlock *Else = S.Else ? createBlock("if.else") : End;
  emitCondition(*S.Condition, Then, Else);
  joinAt(Then);
  emitStmt(*S.Then);
  if (S.Else) {
    branchTo(End);
    joinAt(Else);
    emitStmt(*S.Else);
  }
  joinAt(End);
}

/// C17 6.8.5p6: a loop whose condition is not constant may be assumed to end.
static llvm::MDNode *createFiniteLoopID(llvm::LLVMContext &Context) {
  llvm::Metadata *Progress = llvm::MDNode::get(
      Context, llvm::MDString::get(Context, "llvm.loop.mustprogress"));
  llvm::MDNode *ID = llvm::MDNode::getDistinct(Context, {nullptr, Progress});
  ID->replaceOperandWith(0, ID);
  return ID;
}

void FunctionEmitter::emitLoop(const LoopStmt &S) {
  std::optional<bool> Constant =
      S.Condition ? foldCondition(AST, *S.Condition) : true;
  BasicBlock *Header = nullptr;
  auto Test = [&] {
    if (Constant == true)
      return;
    BasicBlock *Again = createBlock("loop.body");
    emitCondition(*S.Condition, Again, getLabelBlock(*S.Break));
    joinAt(Again);
  };

  declareLabel(*S.Break);
  declareLabel(*S.Continue);
  // The `do … while (0)` of macros is no loop at all.
  if (S.TestsFirst || Constant != false)
    startBlock(Header = createBlock("loop"));
  if (S.TestsFirst)
    Test();
  emitStmt(*S.Body);
  joinAtLabel(*S.Continue);
  if (S.Step)
    emitStmt(*S.Step);
  if (Header && !S.TestsFirst)
    Test();

  if (Header && isReachable()) {
    setLocation(S.Loc);
    llvm::BranchInst *Back = Builder.CreateBr(Header);
    if (!Constant && Options.isOptimizing() &&
        Options.FiniteLoops.value_or(Module.Language.Standard >=
                                     CStandard::C11))
      Back->setMetadata(llvm::LLVMContext::MD_loop,
                        createFiniteLoopID(Module.Context));
    Builder.ClearInsertionPoint();
  }
  joinAtLabel(*S.Break);
}

static bool covers(const CaseStmt &Case, const llvm::APInt &Value) {
  return !Case.IsDefault && Case.Low <= Case.High &&
         (Value - Case.Low).ule(Case.High - Case.Low);
}

/// Goes to Target if Case covers Value, and otherwise carries on.
static void emitCaseTest(FunctionEmitter &F, llvm::Value *Value,
                         const CaseStmt &Case, BasicBlock *Target) {
  IRBuilder &Builder = F.Builder;
  llvm::Value *Low = Builder.getInt(Case.Low);
  llvm::Value *Matches =
      Case.Low == Case.High
          ? Builder.CreateICmpEQ(Value, Low)
          : Builder.CreateICmpULE(Builder.CreateSub(Value, Low),
                                  Builder.getInt(Case.High - Case.Low));
  BasicBlock *Next = F.createBlock("switch.next");
  Builder.CreateCondBr(Matches, Target, Next);
  Builder.ClearInsertionPoint();
  F.startBlock(Next);
}

/// Sends Value to the block that GetTarget gives for its case. The fast
/// instruction selector gives up on any block with a `switch`, so unoptimised,
/// a short one becomes comparisons and a long one gets a block to itself.
static void
emitDispatch(FunctionEmitter &F, llvm::Value *Value, ArrayRef<CaseStmt *> Cases,
             BasicBlock *Otherwise,
             function_ref<BasicBlock *(const CaseStmt &)> GetTarget) {
  constexpr uint64_t MaxListedRange = 64, MaxComparisons = 8;
  bool IsShort = !F.Options.isOptimizing() && Cases.size() <= MaxComparisons;
  SmallVector<const CaseStmt *> Listed;
  for (const CaseStmt *Case : Cases) {
    if (Case->IsDefault || Case->Low > Case->High)
      continue;
    if (IsShort || (Case->High - Case->Low).uge(MaxListedRange))
      emitCaseTest(F, Value, *Case, GetTarget(*Case));
    else
      Listed.push_back(Case);
  }
  if (Listed.empty())
    return F.branchTo(Otherwise);

  if (!F.Options.isOptimizing())
    F.startBlock(F.createBlock("switch"));
  llvm::SwitchInst *Switch =
      F.Builder.CreateSwitch(Value, Otherwise, Listed.size());
  F.Builder.ClearInsertionPoint();
  for (const CaseStmt *Case : Listed) {
    BasicBlock *Target = GetTarget(*Case);
    llvm::APInt Each = Case->Low;
    do
      Switch->addCase(F.Builder.getInt(Each), Target);
    while (Each++ != Case->High);
  }
}

void FunctionEmitter::emitSwitch(const SwitchStmt &S) {
  SwitchState State;
  llvm::SaveAndRestore Current(CurrentSwitch, &State);
  auto GetTarget = [&](const CaseStmt &Case) {
    return State.Targets[&Case] = createBlock("case");
  };
  LabelDecl Unnamed;
  const LabelDecl &Break = S.Break ? *S.Break : Unnamed;
  auto GetDefault = [&] {
    const auto *Default = llvm::find_if(
        S.Cases, [](const CaseStmt *Case) { return Case->IsDefault; });
    return Default != S.Cases.end() ? GetTarget(**Default)
                                    : getLabelBlock(Break);
  };

  declareLabel(Break);
  llvm::Value *Value = nullptr;
  if (isReachable()) {
    size_t Depth = getCleanupDepth();
    Value = emitValue(*S.Condition);
    popCleanups(Depth);
    ensureInsertionPoint();
    setLocation(S.Loc);
  }
  if (auto *Known = dyn_cast_if_present<llvm::ConstantInt>(Value)) {
    const auto *Taken = llvm::find_if(S.Cases, [&](const CaseStmt *Case) {
      return covers(*Case, Known->getValue());
    });
    branchTo(Taken != S.Cases.end() ? GetTarget(**Taken) : GetDefault());
  } else if (Value) {
    emitDispatch(*this, Value, S.Cases, GetDefault(), GetTarget);
  }
  emitStmt(*S.Body);
  joinAtLabel(Break);
}

void FunctionEmitter::emitCase(const CaseStmt &S) {
  BasicBlock *Target = CurrentSwitch->Targets.lookup(&S);
  if (!Target)
    return;
  BasicBlock *Latest = CurrentSwitch->LatestCase;
  if (Latest && Latest == Builder.GetInsertBlock() && Latest->empty()) {
    Target->replaceAllUsesWith(Latest);
    delete Target;
    return;
  }
  startBlock(CurrentSwitch->LatestCase = Target);
}

void FunctionEmitter::emitStmt(const Stmt &S) {
  if (!hasStackSpace(S) ||
      (!isReachable() && !isa<DeclStmt>(S) && !containsLabel(S)))
    return;
  if (!isa<BlockStmt, LabelStmt, CaseStmt>(S))
    setLocation(S.Loc);

  switch (S.Kind) {
  case StmtKind::BlockStmt:
    return emitBlock(cast<BlockStmt>(S));
  case StmtKind::DeclStmt:
    return emitDecl(*cast<DeclStmt>(S).Declared);
  case StmtKind::IfStmt:
    return emitIf(cast<IfStmt>(S));
  case StmtKind::LoopStmt:
    return emitLoop(cast<LoopStmt>(S));
  case StmtKind::SwitchStmt:
    return emitSwitch(cast<SwitchStmt>(S));
  case StmtKind::CaseStmt:
    return emitCase(cast<CaseStmt>(S));
  case StmtKind::LabelStmt:
    return emitLabel(*cast<LabelStmt>(S).Label);
  case StmtKind::GotoStmt:
    return emitJump(*cast<GotoStmt>(S).Target);
  case StmtKind::ComputedGotoStmt: {
    size_t Depth = getCleanupDepth();
    llvm::Value *Target = emitValue(*cast<ComputedGotoStmt>(S).Target);
    popCleanups(Depth);
    ensureInsertionPoint();
    return emitComputedJump(Target);
  }
  case StmtKind::ReturnStmt:
    return emitReturn(cast<ReturnStmt>(S));
  case StmtKind::CleanupStmt:
    return pushCleanup([this, &S] { emitStmt(*cast<CleanupStmt>(S).Body); });
  case StmtKind::AsmStmt: {
    size_t Depth = getCleanupDepth();
    emitAsm(*this, cast<AsmStmt>(S));
    return popCleanups(Depth);
  }
  default:
    return emitFullExpression(cast<Expr>(S));
  }
}
