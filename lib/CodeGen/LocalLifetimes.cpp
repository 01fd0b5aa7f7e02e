// Chooses the locals that get `llvm.lifetime` markers.
//
// By C17 6.2.4p6 a local lives from the entry to its block, however that
// happens. A marker at its declaration is too late if a jump can pass over it,
// or can go back to a label earlier in the block. So we number the statements,
// and compare each local's scope with where the jumps into it come from.

#include "LocalLifetimes.h"
#include "TypeLowering.h"
#include "llvm/ADT/DenseMap.h"
#include <vector>

using namespace zl;
using namespace zl::codegen;

namespace {

/// The first and last of some positions.
struct Span {
  void add(Span Other) {
    First = std::min(First, Other.First);
    Last = std::max(Last, Other.Last);
  }

  size_t First = SIZE_MAX;
  size_t Last = 0;
};

/// A position is an index into the list of events.
struct Event {
  enum { ScopeBegin, ScopeEnd, Label, Case, Jump } Kind;
  const Decl *Subject = nullptr; ///< The variable or the label.
  size_t SwitchPosition = 0;
};

class Scanner {
public:
  explicit Scanner(Session &Context) : Context(Context) {}

  void scan(const Stmt &S);
  llvm::DenseSet<const VarDecl *> getResult() const;

private:
  void scanBlock(ArrayRef<Stmt *> Body, const Expr *Result = nullptr);
  void addJump(const LabelDecl *Target);

  Session &Context;
  std::vector<Event> Events;
  llvm::DenseMap<const Decl *, Span> Sources;
  llvm::DenseSet<const Decl *> AddressTaken;
  size_t SwitchPosition = 0;
  size_t NumLabels = 0;
  /// A computed or `asm` goto leaves scopes without running anything.
  bool HasWildJump = false;
};

} // namespace

void Scanner::addJump(const LabelDecl *Target) {
  Sources[Target].add({Events.size(), Events.size()});
  Events.push_back({Event::Jump});
}

void Scanner::scanBlock(ArrayRef<Stmt *> Body, const Expr *Result) {
  size_t LabelsBefore = NumLabels;
  SmallVector<const VarDecl *> Declared;
  for (const Stmt *S : Body) {
    const auto *Declaration = dyn_cast<DeclStmt>(S);
    const auto *Var =
        Declaration ? dyn_cast<VarDecl>(Declaration->Declared) : nullptr;
    if (Var && Var->Storage == StorageDuration::Automatic &&
        NumLabels == LabelsBefore) {
      Declared.push_back(Var);
      Events.push_back({Event::ScopeBegin, Var});
    }
    scan(*S);
  }
  if (Result)
    scan(*Result);
  for (const VarDecl *Var : llvm::reverse(Declared))
    Events.push_back({Event::ScopeEnd, Var});
}

void Scanner::scan(const Stmt &S) {
  if (!Context.hasStackSpace(S.Loc))
    return;
  size_t OuterSwitch = SwitchPosition;
  switch (S.Kind) {
  case StmtKind::BlockStmt:
    return scanBlock(cast<BlockStmt>(S).Body);
  case StmtKind::StatementExpr:
    return scanBlock(cast<StatementExpr>(S).Body->Body,
                     cast<StatementExpr>(S).Result);
  case StmtKind::GotoStmt:
    return addJump(cast<GotoStmt>(S).Target);
  case StmtKind::LabelStmt:
    ++NumLabels;
    return Events.push_back({Event::Label, cast<LabelStmt>(S).Label});
  case StmtKind::CaseStmt:
    return Events.push_back({Event::Case, nullptr, SwitchPosition});
  case StmtKind::SwitchStmt:
    SwitchPosition = Events.size();
    Events.push_back({Event::Jump});
    break;
  case StmtKind::ComputedGotoStmt:
    HasWildJump = true;
    break;
  case StmtKind::AsmStmt:
    HasWildJump |= !cast<AsmStmt>(S).Labels.empty();
    break;
  case StmtKind::UnaryExpr:
    if (const auto &E = cast<UnaryExpr>(S); E.Op == UnaryOp::AddressOf)
      if (const auto *Ref = dyn_cast<DeclRefExpr>(E.Operand))
        AddressTaken.insert(Ref->Referent);
    break;
  default:
    break;
  }
  forEachChild(S, [this](const Stmt &Child) { scan(Child); });
  SwitchPosition = OuterSwitch;
}

llvm::DenseSet<const VarDecl *> Scanner::getResult() const {
  llvm::DenseSet<const VarDecl *> Result;
  if (HasWildJump)
    return Result;

  struct OpenScope {
    size_t Begin;
    Span Sources; ///< Of the jumps to the labels within it.
  };
  SmallVector<OpenScope> Open = {{0, {}}};
  for (auto [Position, E] : llvm::enumerate(Events)) {
    if (E.Kind == Event::ScopeBegin) {
      Open.push_back({Position, {}});
    } else if (E.Kind == Event::Label) {
      Open.back().Sources.add(Sources.lookup(E.Subject));
    } else if (E.Kind == Event::Case) {
      Open.back().Sources.add({E.SwitchPosition, E.SwitchPosition});
    } else if (E.Kind == Event::ScopeEnd) {
      OpenScope Closed = Open.pop_back_val();
      Open.back().Sources.add(Closed.Sources);
      const auto *Var = cast<VarDecl>(E.Subject);
      if (Closed.Sources.First > Closed.Begin &&
          Closed.Sources.Last < Position &&
          (isAggregate(Var->DeclType) || AddressTaken.contains(Var)))
        Result.insert(Var);
    }
  }
  return Result;
}

llvm::DenseSet<const VarDecl *>
codegen::findLocalsWithLifetime(const FunctionDecl &Function,
                                Session &Context) {
  Scanner Scan(Context);
  Scan.scan(*Function.Body);
  return Scan.getResult();
}
