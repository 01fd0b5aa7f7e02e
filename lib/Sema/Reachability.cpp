// Can control reach the closing brace of a function?
//
// The body is walked in order, carrying whether the current point is live. A
// live jump makes its label live; if that label has been passed already, the
// body is walked again. Where the answer is unclear it is "no", since a false
// alarm costs more than a missed warning.

#include "BodyChecks.h"
#include "DeclRules.h"
#include "zl/AST/Builtins.h"
#include "zl/Sema/Constants.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace zl;

constexpr Warning<StringRef> MissingReturn{
    "return-type", WarningLevel::Default,
    "non-void function does not return a value{0}"};
constexpr Warning<> NoReturnReturns{
    "invalid-noreturn", WarningLevel::Default,
    "function declared 'noreturn' should not return"};

namespace {

using NodeSet = llvm::SmallPtrSet<const Stmt *, 8>;

class Reachability {
public:
  explicit Reachability(Sema &S) : S(S) {}

  bool reachesEnd(const BlockStmt &Body);
  /// Removes from Nodes those that control can reach.
  void removeLive(const BlockStmt &Body, NodeSet &Nodes);
  bool hasLiveReturn() const { return NumReturns != 0; }

private:
  /// Whether each outcome of a condition is live.
  struct Outcomes {
    bool IfTrue, IfFalse;
  };

  /// These take whether the start is live, and return whether the end is.
  bool walk(const Stmt *Node, bool IsLive);
  bool walkNode(const Stmt &Node, bool IsLive);
  bool walkChildren(const Stmt &Node, bool IsLive);
  bool walkLoop(const LoopStmt &Loop, bool IsLive);
  bool walkSwitch(const SwitchStmt &Switch, bool IsLive);
  bool walkChoice(const Expr &Condition, const Stmt *Then, const Stmt *Else,
                  bool IsLive);
  Outcomes walkCondition(const Expr &Condition, bool IsLive);

  /// A place is a label, a case, or the top of a loop.
  void jumpTo(const void *Place, bool IsLive) {
    if (IsLive && Place && LivePlaces.insert(Place).second)
      MustRepeat |= PassedDead.contains(Place);
  }
  bool arriveAt(const void *Place, bool IsLive) {
    if (IsLive || LivePlaces.contains(Place))
      return true;
    PassedDead.insert(Place);
    return false;
  }

  Sema &S;
  llvm::SmallPtrSet<const void *, 32> LivePlaces, PassedDead;
  NodeSet *Unreached = nullptr;
  bool MustRepeat = false;
  unsigned NumReturns = 0;
};

} // namespace

static bool neverReturns(const CallExpr &Call) {
  const FunctionDecl *Callee = Call.getDirectCallee();
  if (Callee && Callee->getAttributes().NoReturn)
    return true;
  QualType Pointee = Call.Callee->ExprType->getPointee();
  const auto *Signature = Pointee ? Pointee->getAs<FunctionType>() : nullptr;
  return Signature && Signature->Traits.IsNoReturn;
}

static bool neverReturns(const ASTContext &AST, const BuiltinCallExpr &Call) {
  if (Call.Builtin == BuiltinID::Assume)
    return foldCondition(AST, *Call.Args[0]) == false;
  return Call.Builtin == BuiltinID::Unreachable ||
         Call.Builtin == BuiltinID::Trap || Call.Builtin == BuiltinID::LongJump;
}

Reachability::Outcomes Reachability::walkCondition(const Expr &Condition,
                                                   bool IsLive) {
  if (!S.Context.hasStackSpace(Condition.Loc))
    return {false, false};
  const auto *Binary = dyn_cast<BinaryExpr>(&Condition);
  if (Binary && Binary->Op == BinaryOp::LogicalAnd) {
    Outcomes Left = walkCondition(*Binary->LHS, IsLive);
    Outcomes Right = walkCondition(*Binary->RHS, Left.IfTrue);
    return {Right.IfTrue, Left.IfFalse || Right.IfFalse};
  }
  if (Binary && Binary->Op == BinaryOp::LogicalOr) {
    Outcomes Left = walkCondition(*Binary->LHS, IsLive);
    Outcomes Right = walkCondition(*Binary->RHS, Left.IfFalse);
    return {Left.IfTrue || Right.IfTrue, Right.IfFalse};
  }
  if (Binary && Binary->Op == BinaryOp::Comma)
    return walkCondition(*Binary->RHS, walk(Binary->LHS, IsLive));
  const auto *Unary = dyn_cast<UnaryExpr>(&Condition);
  if (Unary && Unary->Op == UnaryOp::LogicalNot) {
    Outcomes Inner = walkCondition(*Unary->Operand, IsLive);
    return {Inner.IfFalse, Inner.IfTrue};
  }
  IsLive = walk(&Condition, IsLive);
  std::optional<bool> Known = foldCondition(S.AST, Condition);
  return {IsLive && Known != false, IsLive && Known != true};
}

bool Reachability::walkChoice(const Expr &Condition, const Stmt *Then,
                              const Stmt *Else, bool IsLive) {
  Outcomes Test = walkCondition(Condition, IsLive);
  bool AfterThen = walk(Then, Test.IfTrue);
  return walk(Else, Test.IfFalse) || AfterThen;
}

bool Reachability::walkLoop(const LoopStmt &Loop, bool IsLive) {
  bool Exits = false;
  auto Test = [&] {
    if (!Loop.Condition)
      return;
    Outcomes Result = walkCondition(*Loop.Condition, IsLive);
    IsLive = Result.IfTrue;
    Exits = Result.IfFalse;
  };
  IsLive = arriveAt(&Loop, IsLive);
  if (Loop.TestsFirst)
    Test();
  IsLive = walk(Loop.Step, arriveAt(Loop.Continue, walk(Loop.Body, IsLive)));
  if (!Loop.TestsFirst)
    Test();
  jumpTo(&Loop, IsLive);
  return arriveAt(Loop.Break, Exits);
}

bool Reachability::walkSwitch(const SwitchStmt &Switch, bool IsLive) {
  IsLive = walk(Switch.Condition, IsLive);
  std::optional<llvm::APSInt> Known = foldInteger(S.AST, *Switch.Condition);
  const CaseStmt *Default = nullptr;
  bool MayMiss = IsLive;
  for (const CaseStmt *Case : Switch.Cases) {
    if (Case->IsDefault) {
      Default = Case;
    } else if (!Known || (Case->Low <= *Known && *Known <= Case->High)) {
      jumpTo(Case, IsLive);
      MayMiss &= !Known;
    }
  }
  jumpTo(Default, MayMiss);
  const EnumDecl *Enum = getSwitchedEnum(Switch);
  if (Default || (Enum && findUnhandledEnumerators(Switch, *Enum).empty()))
    MayMiss = false;
  return arriveAt(Switch.Break, walk(Switch.Body, false) || MayMiss);
}

bool Reachability::walkChildren(const Stmt &Node, bool IsLive) {
  forEachChild(Node, [&](const Stmt &Child) { IsLive = walk(&Child, IsLive); });
  return IsLive;
}

bool Reachability::walkNode(const Stmt &Node, bool IsLive) {
  switch (Node.Kind) {
  case StmtKind::IfStmt: {
    const auto &If = cast<IfStmt>(Node);
    return walkChoice(*If.Condition, If.Then, If.Else, IsLive);
  }
  case StmtKind::ConditionalExpr: {
    const auto &Choice = cast<ConditionalExpr>(Node);
    return walkChoice(*Choice.Condition, Choice.Then, Choice.Else, IsLive);
  }
  case StmtKind::BinaryExpr:
    if (BinaryOp Op = cast<BinaryExpr>(Node).Op;
        Op == BinaryOp::LogicalAnd || Op == BinaryOp::LogicalOr)
      return walkChoice(cast<Expr>(Node), nullptr, nullptr, IsLive);
    return walkChildren(Node, IsLive);
  case StmtKind::LoopStmt:
    return walkLoop(cast<LoopStmt>(Node), IsLive);
  case StmtKind::SwitchStmt:
    return walkSwitch(cast<SwitchStmt>(Node), IsLive);
  case StmtKind::CaseStmt:
    return arriveAt(&Node, IsLive);
  case StmtKind::LabelStmt: {
    const LabelDecl *Label = cast<LabelStmt>(Node).Label;
    return arriveAt(Label, IsLive || Label->IsAddressTaken);
  }
  case StmtKind::GotoStmt:
    jumpTo(cast<GotoStmt>(Node).Target, IsLive);
    return false;
  case StmtKind::AsmStmt:
    for (const LabelDecl *Label : cast<AsmStmt>(Node).Labels)
      jumpTo(Label, IsLive);
    return IsLive;
  case StmtKind::ReturnStmt:
    NumReturns += walkChildren(Node, IsLive);
    return false;
  case StmtKind::ComputedGotoStmt:
    return false;
  case StmtKind::CallExpr:
    return walkChildren(Node, IsLive) && !neverReturns(cast<CallExpr>(Node));
  case StmtKind::BuiltinCallExpr:
    return walkChildren(Node, IsLive) &&
           !neverReturns(S.AST, cast<BuiltinCallExpr>(Node));
  default:
    return walkChildren(Node, IsLive);
  }
}

bool Reachability::walk(const Stmt *Node, bool IsLive) {
  if (!Node)
    return IsLive;
  if (!S.Context.hasStackSpace(Node->Loc))
    return false;
  if (IsLive && Unreached)
    Unreached->erase(Node);
  unsigned ReturnsBefore = NumReturns;
  IsLive = walkNode(*Node, IsLive);
  // A macro may know that its branches cover every case, as `inspect` does.
  return IsLive && !(isMacroWritten(Node->Loc) && NumReturns != ReturnsBefore);
}

bool Reachability::reachesEnd(const BlockStmt &Body) {
  constexpr unsigned MaxWalks = 16;
  for (unsigned Walks = 0; Walks != MaxWalks; ++Walks) {
    PassedDead.clear();
    MustRepeat = false;
    if (walkChildren(Body, true))
      return true;
    if (!MustRepeat)
      break;
  }
  return false;
}

void Reachability::removeLive(const BlockStmt &Body, NodeSet &Nodes) {
  Unreached = &Nodes;
  if (reachesEnd(Body) && MustRepeat)
    walkChildren(Body, true);
}

void zl::reportPendingWarnings(Sema &S, const FunctionState &State) {
  NodeSet Dead;
  for (const auto &Pending : State.PendingWarnings)
    Dead.insert(Pending.Where);
  if (Dead.empty())
    return;
  Reachability(S).removeLive(*State.Function.Body, Dead);
  for (const auto &Pending : State.PendingWarnings)
    if (!Dead.contains(Pending.Where))
      Pending.Report();
}

void zl::warnOfMissingReturn(Sema &S, const FunctionDecl &Function) {
  const BlockStmt &Body = *Function.Body;
  QualType Result = Function.getFunctionType().Result;
  bool IsNoReturn = Function.getAttributes().NoReturn;
  bool NeedsValue = !Result->isVoid() && !Result->isError() &&
                    Function.DeclName.str() != "main";
  if ((!NeedsValue && !IsNoReturn) || Function.getAttributes().Naked ||
      isMacroWritten(Body.EndLoc) ||
      (!Body.Body.empty() && isa<ReturnStmt>(Body.Body.back())))
    return;

  Reachability Analysis(S);
  if (!Analysis.reachesEnd(Body))
    return;
  if (IsNoReturn)
    S.Diags.report(Body.EndLoc, NoReturnReturns);
  else
    S.Diags.report(Body.EndLoc, MissingReturn,
                   Analysis.hasLiveReturn() ? " in all control paths" : "");
}
