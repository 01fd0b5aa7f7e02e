// Some stretches of a function can be entered only from the top, since their
// start does work that the rest relies on (C17 6.8.6.1p1):
//
//   goto Inside;  int a[n];  Inside: ;
//
// These regions nest. One walk finds the region of each label and each jump;
// a jump is then legal if its target's region encloses its own.

#include "BodyChecks.h"
#include "absl/container/flat_hash_map.h"

using namespace zl;

constexpr Error<std::string> JumpIntoRegion{"jump-into-scope",
                                            "cannot jump into {0}"};
constexpr Error<> JumpOutOfCleanup{"jump-out-of-cleanup",
                                   "cannot jump out of a cleanup"};
constexpr Error<std::string> IndirectJumpOutOfRegion{
    "indirect-jump-out-of-scope",
    "a computed goto or 'asm goto' cannot leave {0}"};
constexpr Note<> RegionStartsHere{"it starts here"};

namespace {

enum class RegionKind : uint8_t {
  Function,
  VariableLength, ///< The scope of a variably modified name.
  Destroyed,      ///< The scope of a variable that has a Destroy.
  Deferred,       ///< What follows a CleanupStmt in its block.
  CleanupBody,
  StatementExpression,
};

/// Regions are numbered as they open, so those within one are a range.
struct Region {
  RegionKind Kind = RegionKind::Function;
  const Stmt *Start = nullptr;
  unsigned Parent = 0;
  unsigned LastWithin = UINT_MAX;
  /// The innermost such region that is or encloses this one; zero if none.
  unsigned CleanupBody = 0;
  unsigned WithExitCode = 0;
};

struct Jump {
  SourceLoc Loc;
  unsigned From;
  const LabelDecl *Target; ///< Null for a computed goto.
  bool CanRunExitCode;
};

class JumpChecker {
public:
  explicit JumpChecker(Sema &S) : S(S), Regions(1) {}

  void walk(const Stmt &Node);
  void checkJumps();

private:
  void walkChildren(const Stmt &Node) {
    forEachChild(Node, [&](const Stmt &Child) { walk(Child); });
  }
  void open(RegionKind Kind, const Stmt &Start);
  void closeDownTo(unsigned Outer);
  void walkDeclaration(const DeclStmt &Declaration);
  void walkStatementExpr(const StatementExpr &E);
  bool encloses(unsigned Outer, unsigned Inner) const {
    return Outer <= Inner && Inner <= Regions[Outer].LastWithin;
  }
  bool check(const Jump &J, unsigned To);

  Sema &S;
  SmallVector<Region> Regions;
  unsigned Current = 0;
  SmallVector<unsigned> SwitchRegions;
  SmallVector<Jump> Jumps;
  absl::flat_hash_map<const LabelDecl *, unsigned> LabelRegions;
  SmallVector<unsigned> AddressedRegions;
};

} // namespace

void JumpChecker::open(RegionKind Kind, const Stmt &Start) {
  Region New = Regions[Current];
  New.Kind = Kind;
  New.Start = &Start;
  New.Parent = std::exchange(Current, Regions.size());
  if (Kind == RegionKind::CleanupBody)
    New.CleanupBody = Current;
  if (Kind == RegionKind::Destroyed || Kind == RegionKind::Deferred)
    New.WithExitCode = Current;
  Regions.push_back(New);
}

void JumpChecker::closeDownTo(unsigned Outer) {
  for (; Current != Outer; Current = Regions[Current].Parent)
    Regions[Current].LastWithin = Regions.size() - 1;
}

void JumpChecker::walkDeclaration(const DeclStmt &Declaration) {
  walkChildren(Declaration);
  const auto *V = dyn_cast<VarDecl>(Declaration.Declared);
  if (V && V->Destroy && V->Storage == StorageDuration::Automatic)
    open(RegionKind::Destroyed, Declaration);
  else if (!V || V->DeclType->isVariablyModified())
    open(RegionKind::VariableLength, Declaration);
}

void JumpChecker::walkStatementExpr(const StatementExpr &E) {
  unsigned Outer = Current;
  open(RegionKind::StatementExpression, E);
  walkChildren(*E.Body);
  if (E.Result)
    walk(*E.Result);
  closeDownTo(Outer);
}

void JumpChecker::walk(const Stmt &Node) {
  if (!S.Context.hasStackSpace(Node.Loc))
    return;
  unsigned Outer = Current;
  switch (Node.Kind) {
  case StmtKind::DeclStmt:
    return walkDeclaration(cast<DeclStmt>(Node));
  case StmtKind::StatementExpr:
    return walkStatementExpr(cast<StatementExpr>(Node));
  case StmtKind::CleanupStmt:
    open(RegionKind::CleanupBody, Node);
    walkChildren(Node);
    closeDownTo(Outer);
    return open(RegionKind::Deferred, Node);
  case StmtKind::SwitchStmt: {
    const auto &Switch = cast<SwitchStmt>(Node);
    LabelRegions[Switch.Break] = Current;
    walk(*Switch.Condition);
    SwitchRegions.push_back(Current);
    walk(*Switch.Body);
    SwitchRegions.pop_back();
    return closeDownTo(Outer);
  }
  case StmtKind::CaseStmt:
    if (!SwitchRegions.empty())
      check({Node.Loc, SwitchRegions.back(), nullptr, true}, Current);
    break;
  case StmtKind::LoopStmt:
    LabelRegions[cast<LoopStmt>(Node).Break] = Current;
    LabelRegions[cast<LoopStmt>(Node).Continue] = Current;
    break;
  case StmtKind::LabelStmt:
    LabelRegions[cast<LabelStmt>(Node).Label] = Current;
    if (cast<LabelStmt>(Node).Label->IsAddressTaken &&
        !llvm::is_contained(AddressedRegions, Current))
      AddressedRegions.push_back(Current);
    break;
  case StmtKind::GotoStmt:
    Jumps.push_back({Node.Loc, Current, cast<GotoStmt>(Node).Target, true});
    break;
  case StmtKind::ComputedGotoStmt:
    Jumps.push_back({Node.Loc, Current, nullptr, false});
    break;
  case StmtKind::AsmStmt:
    for (const LabelDecl *Target : cast<AsmStmt>(Node).Labels)
      Jumps.push_back({Node.Loc, Current, Target, false});
    break;
  case StmtKind::ReturnStmt:
    check({Node.Loc, Current, nullptr, true}, 0);
    break;
  default:
    break;
  }
  walkChildren(Node);
  closeDownTo(Outer);
}

static std::string describe(const Region &R) {
  if (const auto *Declaration = dyn_cast<DeclStmt>(R.Start))
    return "the scope of '" + Declaration->Declared->DeclName.str().str() +
           (R.Kind == RegionKind::Destroyed
                ? "', which is cleaned up at its end"
                : "', whose type has a variable length");
  if (R.Kind == RegionKind::StatementExpression)
    return "a statement expression";
  return R.Kind == RegionKind::Deferred ? "the scope of a cleanup"
                                        : "a cleanup";
}

bool JumpChecker::check(const Jump &J, unsigned To) {
  const Region &Source = Regions[J.From], &Target = Regions[To];
  if (!encloses(Source.CleanupBody, To)) {
    S.Diags.report(J.Loc, JumpOutOfCleanup)
        .note(Regions[Source.CleanupBody].Start->Loc, RegionStartsHere);
  } else if (!encloses(To, J.From)) {
    S.Diags.report(J.Loc, JumpIntoRegion, describe(Target))
        .note(Target.Start->Loc, RegionStartsHere);
  } else if (!J.CanRunExitCode && Source.WithExitCode != Target.WithExitCode) {
    const Region &Left = Regions[Source.WithExitCode];
    S.Diags.report(J.Loc, IndirectJumpOutOfRegion, describe(Left))
        .note(Left.Start->Loc, RegionStartsHere);
  } else {
    return true;
  }
  return false;
}

void JumpChecker::checkJumps() {
  for (const Jump &J : Jumps) {
    if (!J.Target)
      llvm::all_of(AddressedRegions, [&](unsigned To) { return check(J, To); });
    else if (auto It = LabelRegions.find(J.Target); It != LabelRegions.end())
      check(J, It->second);
  }
}

void zl::checkJumps(Sema &S, const BlockStmt &Body) {
  JumpChecker Checker(S);
  Checker.walk(Body);
  Checker.checkJumps();
}
