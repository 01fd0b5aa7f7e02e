// The one place that knows which nodes each node holds.

#include "zl/AST/Expr.h"

using namespace zl;

void zl::forEachChild(const Stmt &S, function_ref<void(Stmt &)> Visit) {
  auto VisitEach = [&](auto *...Children) {
    ((Children ? Visit(*Children) : void()), ...);
  };
  auto VisitAll = [&](const auto &Children) {
    for (Stmt *Child : Children)
      Visit(*Child);
  };

  switch (S.Kind) {
  case StmtKind::CaseStmt:
  case StmtKind::LabelStmt:
  case StmtKind::GotoStmt:
  case StmtKind::ErrorExpr:
  case StmtKind::IntegerExpr:
  case StmtKind::FloatingExpr:
  case StmtKind::StringExpr:
  case StmtKind::ZeroExpr:
  case StmtKind::DeclRefExpr:
  case StmtKind::LabelAddressExpr:
  case StmtKind::OpaqueExpr:
    return;
  case StmtKind::BlockStmt:
    return VisitAll(cast<BlockStmt>(S).Body);
  case StmtKind::DeclStmt:
    if (const auto *V = dyn_cast<VarDecl>(cast<DeclStmt>(S).Declared))
      VisitEach(V->Init, V->Destroy);
    return;
  case StmtKind::IfStmt: {
    const auto &If = cast<IfStmt>(S);
    return VisitEach(If.Condition, If.Then, If.Else);
  }
  case StmtKind::LoopStmt: {
    const auto &Loop = cast<LoopStmt>(S);
    if (Loop.TestsFirst)
      return VisitEach(Loop.Condition, Loop.Body, Loop.Step);
    return VisitEach(Loop.Body, Loop.Step, Loop.Condition);
  }
  case StmtKind::SwitchStmt:
    return VisitEach(cast<SwitchStmt>(S).Condition, cast<SwitchStmt>(S).Body);
  case StmtKind::ComputedGotoStmt:
    return VisitEach(cast<ComputedGotoStmt>(S).Target);
  case StmtKind::ReturnStmt:
    return VisitEach(cast<ReturnStmt>(S).Value);
  case StmtKind::CleanupStmt:
    return VisitEach(cast<CleanupStmt>(S).Body);
  case StmtKind::AsmStmt:
    for (const AsmOperand &Output : cast<AsmStmt>(S).Outputs)
      Visit(*Output.Value);
    for (const AsmOperand &Input : cast<AsmStmt>(S).Inputs)
      Visit(*Input.Value);
    return;
  case StmtKind::UnaryExpr:
    return VisitEach(cast<UnaryExpr>(S).Operand);
  case StmtKind::BinaryExpr:
    return VisitEach(cast<BinaryExpr>(S).LHS, cast<BinaryExpr>(S).RHS);
  case StmtKind::CompoundAssignExpr:
    return VisitEach(cast<CompoundAssignExpr>(S).RHS,
                     cast<CompoundAssignExpr>(S).LHS);
  case StmtKind::ConditionalExpr: {
    const auto &Choice = cast<ConditionalExpr>(S);
    return VisitEach(Choice.Condition, Choice.Then, Choice.Else);
  }
  case StmtKind::CastExpr:
    return VisitEach(cast<CastExpr>(S).Operand);
  case StmtKind::CallExpr:
    VisitEach(cast<CallExpr>(S).Callee);
    return VisitAll(cast<CallExpr>(S).Args);
  case StmtKind::BuiltinCallExpr:
    return VisitAll(cast<BuiltinCallExpr>(S).Args);
  case StmtKind::MemberExpr:
    return VisitEach(cast<MemberExpr>(S).Base);
  case StmtKind::SubscriptExpr:
    return VisitEach(cast<SubscriptExpr>(S).Base, cast<SubscriptExpr>(S).Index);
  case StmtKind::VariableSizeExpr:
    return VisitEach(cast<VariableSizeExpr>(S).Operand);
  case StmtKind::InitListExpr:
    VisitEach(cast<InitListExpr>(S).Base);
    for (const InitListExpr::Element &Element : cast<InitListExpr>(S).Elements)
      Visit(*Element.Value);
    return;
  case StmtKind::CompoundLiteralExpr:
    return VisitEach(cast<CompoundLiteralExpr>(S).Init);
  case StmtKind::StatementExpr:
    return VisitEach(cast<StatementExpr>(S).Body,
                     cast<StatementExpr>(S).Result);
  case StmtKind::VAArgExpr:
    return VisitEach(cast<VAArgExpr>(S).List);
  case StmtKind::LetExpr:
    return VisitEach(cast<LetExpr>(S).Value, cast<LetExpr>(S).Body);
  case StmtKind::ConstructExpr:
    return VisitEach(cast<ConstructExpr>(S).Action);
  case StmtKind::InitializeExpr:
    return VisitEach(cast<InitializeExpr>(S).Target,
                     cast<InitializeExpr>(S).Value);
  case StmtKind::TemporaryExpr:
    return VisitEach(cast<TemporaryExpr>(S).Value,
                     cast<TemporaryExpr>(S).Destroy);
  }
}
