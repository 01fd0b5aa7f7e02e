// Statements. An expression is a statement too; see Expr.h.
//
// Labels and cases mark a place in a block and own no statement, so a long run
// of them is a list and not a chain. `break` and `continue` are gotos to labels
// that their loop owns, which lets a macro rebind them.

#ifndef ZL_AST_STMT_H
#define ZL_AST_STMT_H

#include "zl/AST/Decl.h"

namespace zl {

enum class StmtKind : uint8_t {
#define ZL_STMT(Name) Name##Stmt,
#define ZL_EXPR(Name) Name##Expr,
#include "zl/AST/Nodes.def"
};

struct Stmt {
  explicit Stmt(StmtKind Kind) : Kind(Kind) {}

  SourceLoc Loc;
  const StmtKind Kind;
};

template <StmtKind K, typename Base = Stmt> struct NodeOfKind : Base {
  NodeOfKind() : Base(K) {}
  static bool classof(const Stmt *S) { return S->Kind == K; }
};

/// A scope. An empty one is also the empty statement.
struct BlockStmt : NodeOfKind<StmtKind::BlockStmt> {
  ArrayRef<Stmt *> Body;
  SourceLoc EndLoc;
};

/// A local variable, static ones included, or a variably modified typedef. It
/// stands directly in a block, or in a StatementExpr's.
struct DeclStmt : NodeOfKind<StmtKind::DeclStmt> {
  Decl *Declared = nullptr;
};

/// Conditions, here and elsewhere, are scalars to be compared with zero.
struct IfStmt : NodeOfKind<StmtKind::IfStmt> {
  Expr *Condition = nullptr;
  Stmt *Then = nullptr;
  Stmt *Else = nullptr; ///< May be null.
};

/// `while`, `do` and `for`. The first clause of a `for` precedes it in a block.
struct LoopStmt : NodeOfKind<StmtKind::LoopStmt> {
  bool TestsFirst = true;
  Expr *Condition = nullptr; ///< Null to loop for ever.
  Expr *Step = nullptr;      ///< May be null.
  Stmt *Body = nullptr;
  LabelDecl *Break = nullptr;
  LabelDecl *Continue = nullptr;
};

struct CaseStmt : NodeOfKind<StmtKind::CaseStmt> {
  bool IsDefault = false;
  /// In the type of the switch's condition. They differ for a GNU range.
  llvm::APSInt Low, High;
};

struct SwitchStmt : NodeOfKind<StmtKind::SwitchStmt> {
  Expr *Condition = nullptr; ///< Promoted.
  Stmt *Body = nullptr;
  ArrayRef<CaseStmt *> Cases;
  LabelDecl *Break = nullptr; ///< Null for `.switch`, which binds none.
};

struct LabelStmt : NodeOfKind<StmtKind::LabelStmt> {
  LabelDecl *Label = nullptr;
};

struct GotoStmt : NodeOfKind<StmtKind::GotoStmt> {
  LabelDecl *Target = nullptr;
};

struct ComputedGotoStmt : NodeOfKind<StmtKind::ComputedGotoStmt> {
  Expr *Target = nullptr;
};

struct ReturnStmt : NodeOfKind<StmtKind::ReturnStmt> {
  /// Of the function's result type, which may be void. May be null.
  Expr *Value = nullptr;
};

/// Runs Body when the enclosing block is left, by any route.
struct CleanupStmt : NodeOfKind<StmtKind::CleanupStmt> {
  Stmt *Body = nullptr;
};

struct AsmOperand {
  StringRef OperandName; ///< As in `[name]`; may be empty.
  StringRef Constraint;
  Expr *Value = nullptr;
};

struct AsmStmt : NodeOfKind<StmtKind::AsmStmt> {
  bool IsVolatile = false;
  bool IsBasic = false; ///< It has no colon, so `%` means nothing in it.
  StringRef Template;
  ArrayRef<AsmOperand> Outputs;
  ArrayRef<AsmOperand> Inputs;
  ArrayRef<StringRef> Clobbers;
  ArrayRef<LabelDecl *> Labels;
};

/// Calls Visit on each statement or expression that S directly holds, in the
/// order of evaluation. A DeclStmt holds its variable's Init and Destroy.
void forEachChild(const Stmt &S, function_ref<void(Stmt &)> Visit);

} // namespace zl

#endif // ZL_AST_STMT_H
