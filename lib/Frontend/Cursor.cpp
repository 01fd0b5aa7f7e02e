// Cursors show hosts a few stable kinds, so that the trees behind them stay
// free to change.

#include "zl/Frontend/Cursor.h"
#include "Access.h"
#include "SourcePrinter.h"
#include "zl/AST/Expr.h"
#include "zl/Syntax/Printer.h"

namespace zl::frontend {

/// Code that a macro made from nothing is placed at the macro's call.
static Location locate(SourceLoc Loc, const SourceManager &Sources) {
  while (!Loc.isValid() && Sources.getExpansion(Loc))
    Loc = Sources.getExpansion(Loc)->Call.Begin;
  FilePosition Where = Sources.getPosition(Loc);
  return {Where.File.str(), Where.Line, Where.Column};
}

static std::vector<SyntaxCursor> makeCursors(const TreeContext &Context,
                                             SyntaxList Items) {
  std::vector<SyntaxCursor> Cursors;
  for (const Syntax *Item : Items)
    Cursors.push_back(Access::make<SyntaxCursor>(Context, *Item));
  return Cursors;
}

SyntaxCursor::Kind SyntaxCursor::getKind() const {
  return isa<Atom>(Item)      ? Kind::Atom
         : isa<Node>(Item)    ? Kind::Node
         : isa<RawText>(Item) ? Kind::RawText
                              : Kind::Compiled;
}

Location SyntaxCursor::getLocation() const {
  return locate(Item->getLoc(), Context->S.Sources);
}

std::string_view SyntaxCursor::getName() const {
  const Atom *Head = Item->getHead();
  return Head ? Head->str() : "";
}

std::vector<SyntaxCursor> SyntaxCursor::getParts() const {
  const auto *Form = dyn_cast<Node>(Item);
  return makeCursors(*Context, Form ? Form->getParts() : SyntaxList());
}

std::vector<SyntaxCursor> SyntaxCursor::getFlags() const {
  const auto *Form = dyn_cast<Node>(Item);
  return makeCursors(*Context, Form ? Form->getFlags() : SyntaxList());
}

std::string SyntaxCursor::toSource() const {
  return printAsSource(Item, "", *Context);
}

std::string SyntaxCursor::toSExpr() const {
  return zl::toSExpr(*Item, Context->S.Sources);
}

std::string MacroStep::toSource() const {
  return printAsSource({&Access::getSyntax(Call), &Access::getSyntax(Result)},
                       "\n  => ", Access::getContext(Call));
}

ASTCursor::ASTCursor(const TreeContext &Context, const Decl &Declaration)
    : Context(&Context), Declaration(&Declaration) {}

ASTCursor::ASTCursor(const TreeContext &Context, const Stmt &Node)
    : Context(&Context) {
  if (const auto *Local = dyn_cast<DeclStmt>(&Node))
    Declaration = Local->Declared;
  else if (const auto *E = dyn_cast<Expr>(&Node))
    Statement = ignoreImplicitCasts(E);
  else
    Statement = &Node;
}

static ASTCursor::Kind classify(const Stmt &Statement) {
  using Kind = ASTCursor::Kind;
  switch (Statement.Kind) {
  case StmtKind::BlockStmt:
    return Kind::Block;
  case StmtKind::IfStmt:
    return Kind::If;
  case StmtKind::LoopStmt:
    return Kind::Loop;
  case StmtKind::SwitchStmt:
    return Kind::Switch;
  case StmtKind::ReturnStmt:
    return Kind::Return;
  case StmtKind::IntegerExpr:
  case StmtKind::FloatingExpr:
  case StmtKind::StringExpr:
    return Kind::Literal;
  case StmtKind::DeclRefExpr:
    return Kind::Reference;
  case StmtKind::MemberExpr:
    return Kind::Member;
  case StmtKind::UnaryExpr:
  case StmtKind::BinaryExpr:
    return Kind::Operator;
  case StmtKind::CallExpr:
    return Kind::Call;
  case StmtKind::CastExpr:
    return Kind::Cast;
  default:
    return isa<Expr>(Statement) ? Kind::OtherExpression : Kind::OtherStatement;
  }
}

ASTCursor::Kind ASTCursor::getKind() const {
  if (Statement)
    return classify(*Statement);
  if (const auto *Variable = dyn_cast<VarDecl>(Declaration))
    return Variable->IsParameter ? Kind::Parameter : Kind::Variable;
  return isa<FunctionDecl>(Declaration) ? Kind::Function
                                        : Kind::OtherDeclaration;
}

Location ASTCursor::getLocation() const {
  return locate(Statement ? Statement->Loc : Declaration->Loc,
                Context->S.Sources);
}

std::string_view ASTCursor::getName() const {
  if (Declaration)
    return Declaration->DeclName.str();
  if (const auto *Unary = dyn_cast<UnaryExpr>(Statement))
    return getSpelling(Unary->Op);
  if (const auto *Binary = dyn_cast<BinaryExpr>(Statement))
    return getSpelling(Binary->Op);
  std::optional<ASTCursor> Referent = getReferent();
  return Referent ? Referent->getName() : "";
}

std::string ASTCursor::getType() const {
  if (const auto *E = dyn_cast_if_present<Expr>(Statement))
    return printType(E->ExprType);
  if (const auto *Value = dyn_cast_if_present<ValueDecl>(Declaration))
    return printType(Value->DeclType);
  if (const auto *Field = dyn_cast_if_present<FieldDecl>(Declaration))
    return printType(Field->DeclType);
  return "";
}

std::vector<ASTCursor> ASTCursor::getChildren() const {
  std::vector<ASTCursor> Children;
  auto Add = [&](const auto *Child) {
    if (Child)
      Children.push_back(ASTCursor(*Context, *Child));
  };
  if (Statement) {
    forEachChild(*Statement, [&](Stmt &Child) { Add(&Child); });
  } else if (const auto *Function = dyn_cast<FunctionDecl>(Declaration)) {
    llvm::for_each(Function->Params, Add);
    Add(Function->Body);
  } else if (const auto *Variable = dyn_cast<VarDecl>(Declaration)) {
    Add(Variable->Init);
  }
  return Children;
}

std::optional<ASTCursor> ASTCursor::getReferent() const {
  if (const auto *Reference = dyn_cast_if_present<DeclRefExpr>(Statement))
    return ASTCursor(*Context, *Reference->Referent);
  if (const auto *Member = dyn_cast_if_present<MemberExpr>(Statement))
    return ASTCursor(*Context, *Member->Field);
  return std::nullopt;
}

} // namespace zl::frontend
