// Every function and every loop gets a check, since those are the only ways in
// which code can run for long. Counting steps, unlike a timer, stops a macro at
// the same point on every machine.

#include "ObjectCode.h"
#include "Guard.h"
#include "zl/CodeGen/Backend.h"
#include "zl/Expand/ProcMacroHost.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Analysis/CFG.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/raw_ostream.h"

using namespace zl;
using namespace zl::macro;

CodeGenOptions macro::getCompileTimeOptions(const CodeGenOptions &Program) {
  CodeGenOptions Options;
  Options.CPU = Program.CPU;
  Options.Features = Program.Features;
  Options.StrictAliasing = Program.StrictAliasing;
  Options.Contract = Program.Contract;
  Options.PIE = false;
  Options.Unwind = UnwindTables::None;
  // A fault is to be reported, not optimised away.
  Options.NullPointerIsValid = true;
  // A huge frame then faults at the stack's end, and not somewhere beyond.
  Options.StackClashProtection = true;
  return Options;
}

namespace {

class BudgetChecks {
public:
  explicit BudgetChecks(llvm::Module &IR)
      : Builder(IR.getContext()),
        Remaining(IR.getOrInsertGlobal(
            Budget::SymbolName,
            llvm::ArrayType::get(Builder.getInt8Ty(), sizeof(Budget)))),
        Exhausted(IR.getOrInsertFunction(Budget::ExhaustedSymbolName,
                                         Builder.getVoidTy())) {}

  void addTo(llvm::Function &Function);

private:
  llvm::Value *getField(size_t Offset) {
    return Builder.CreateConstGEP1_64(Builder.getInt8Ty(), Remaining, Offset);
  }
  void addCheck(llvm::BasicBlock &Block, llvm::BasicBlock &Stop);

  llvm::IRBuilder<> Builder;
  llvm::Constant *Remaining;
  llvm::FunctionCallee Exhausted;
};

} // namespace

void BudgetChecks::addCheck(llvm::BasicBlock &Block, llvm::BasicBlock &Stop) {
  llvm::BasicBlock *Rest =
      Block.splitBasicBlock(Block.getFirstNonPHIOrDbgOrAlloca());
  Block.getTerminator()->eraseFromParent();
  Builder.SetInsertPoint(&Block);

  llvm::Value *StepsLeft = getField(offsetof(Budget, StepsLeft));
  llvm::Value *Steps = Builder.CreateSub(
      Builder.CreateLoad(Builder.getInt64Ty(), StepsLeft), Builder.getInt64(1));
  Builder.CreateStore(Steps, StepsLeft);
  llvm::Value *IsOver = Builder.CreateIsNeg(Steps);
  if (Block.isEntryBlock()) {
    llvm::Value *Floor = Builder.CreateLoad(
        Builder.getPtrTy(), getField(offsetof(Budget, StackFloor)));
    IsOver = Builder.CreateOr(
        IsOver, Builder.CreateICmpULT(Builder.CreateStackSave(), Floor));
  }
  Builder.CreateCondBr(IsOver, &Stop, Rest);
}

void BudgetChecks::addTo(llvm::Function &Function) {
  SmallVector<std::pair<const llvm::BasicBlock *, const llvm::BasicBlock *>>
      BackEdges;
  llvm::FindFunctionBackedges(Function, BackEdges);
  llvm::SetVector<const llvm::BasicBlock *> Checked;
  Checked.insert(&Function.getEntryBlock());
  for (auto [From, To] : BackEdges)
    Checked.insert(To);

  auto *Stop = llvm::BasicBlock::Create(Function.getContext(), "", &Function);
  Builder.SetInsertPoint(Stop);
  Builder.CreateCall(Exhausted)->setDoesNotReturn();
  Builder.CreateUnreachable();
  for (const llvm::BasicBlock *Block : Checked)
    addCheck(const_cast<llvm::BasicBlock &>(*Block), *Stop);

  // The checks belie what `const` and `pure` promised.
  Function.removeFnAttr(llvm::Attribute::Memory);
  Function.removeFnAttr(llvm::Attribute::WillReturn);
}

/// Makes the prelude's `zl_malloc` and its kin use the compiler's memory.
static void redirectAllocation(IncrementalEmitter::Piece &Code,
                               IncrementalEmitter &Emitter,
                               const SourceManager &Sources) {
  for (const ValueDecl *D : Code.Defined) {
    StringRef Callback =
        llvm::StringSwitch<StringRef>(D->DeclName.str())
            .Cases("zl_malloc", "zl_malloc_atomic", "ct_malloc")
            .Case("zl_free", "ct_free")
            .Default("");
    if (Callback.empty() || !Sources.getTraits(D->Loc).IsPrelude)
      continue;
    llvm::Function &Function = *Code.IR->getFunction(Emitter.getSymbol(*D));
    Function.dropAllReferences();
    llvm::IRBuilder<> Builder(
        llvm::BasicBlock::Create(Function.getContext(), "", &Function));
    llvm::Value *Result = Builder.CreateCall(
        Code.IR->getOrInsertFunction((CallbackPrefix + Callback).str(),
                                     Function.getFunctionType()),
        Function.getArg(0));
    Builder.CreateRet(Result->getType()->isVoidTy() ? nullptr : Result);
  }
}

std::optional<std::string>
macro::compileGuarded(IncrementalEmitter::Piece &Code,
                      IncrementalEmitter &Emitter, const ASTContext &AST,
                      const CodeGenOptions &Options) {
  llvm::Module &IR = *Code.IR;
  redirectAllocation(Code, Emitter, AST.getSession().Sources);
  BudgetChecks Checks(IR);
  for (llvm::Function &Function : IR)
    if (!Function.isDeclaration())
      Checks.addTo(Function);

  // Whatever their visibility, other objects may be loaded far from this one.
  for (llvm::GlobalValue &Global : IR.global_values()) {
    if (Global.hasLocalLinkage())
      continue;
    Global.setVisibility(llvm::GlobalValue::DefaultVisibility);
    Global.setDSOLocal(!Global.isDeclaration());
  }

  llvm::SmallString<0> Object;
  llvm::raw_svector_ostream OS(Object);
  if (!runBackend(AST, Options, IR, OutputFormat::Object, OS))
    return std::nullopt;
  return std::string(Object);
}
