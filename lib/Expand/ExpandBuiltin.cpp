// `_Generic`, and the builtins that are syntax because they take a type.

#include "Expressions.h"
#include "Primitives.h"
#include "zl/Sema/Builtins.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Literals.h"
#include "zl/Sema/Types.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;

// (_Generic E-OR-TYPE (TYPE E)… (default E))
Expr *zl::expandGenericSelection(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  const Syntax *Operand = Form.getArg(0);
  const Syntax *TypeName = asTypeName(Operand, Env);
  QualType Named = TypeName ? expandType(TypeName, Env) : QualType();
  Expr *Controlling = [&] {
    llvm::SaveAndRestore Unevaluated(X.Rules.IsUnevaluated, true);
    return Named ? nullptr : expandExpr(Operand, Env);
  }();

  SmallVector<GenericAssociation> Associations;
  for (const Syntax *Written : Form.getArgs().drop_front()) {
    const auto *Pair = dyn_cast<Node>(Written);
    if (!Pair || Pair->getParts().size() != 2) {
      reportMalformed(*Written, "a type and an expression", Env);
      return X.AST.createErrorExpr(Form.getLoc());
    }
    const Syntax *Type = Pair->getParts()[0];
    QualType Matches =
        getWord(Type) == Word::Default ? QualType() : expandType(Type, Env);
    Associations.push_back(
        {Matches, expandExpr(Pair->getParts()[1], Env), Type->getLoc()});
  }
  return Named ? buildGenericSelection(X.Rules, Named,
                                       Form.getArg(0)->getRange(), Associations)
               : buildGenericSelection(X.Rules, Controlling, Associations);
}

Expr *zl::expandVAArg(const Node &Form, Environ &Env) {
  Expr *List = expandExpr(Form.getArg(0), Env);
  return buildVAArg(Env.X.Rules, List, expandType(Form.getArg(1), Env),
                    Form.getLoc());
}

// The designator is read as `(*(T *)0).DESIGNATOR`, so that it may name the
// members of a user type too.
Expr *zl::expandOffsetOf(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  SourceLoc Loc = Form.getLoc();
  QualType T = expandType(Form.getArg(0), Env);
  if (!requireCompleteType(X.Rules, T, Form.getArg(0)->getRange(),
                           "the operand of 'offsetof'"))
    return X.AST.createErrorExpr(Loc);
  Expr *Null =
      buildCast(X.Rules, CastStyle::Reinterpret, X.AST.getPointerType(T),
                buildInteger(X.Rules, 0, X.AST.IntTy, Loc), Loc);

  const Syntax *Written = Form.getArg(1);
  const Node *Path = asForm(Written, Word::Exp);
  SmallVector<const Syntax *> Tokens{
      X.Make.expr(Null),
      X.Make.atom(Name{X.Make.symbol(Word::Arrow)}, Written->getLoc())};
  llvm::append_range(Tokens, Path ? Path->getArgs() : SyntaxList(Written));
  return buildOffsetOf(
      X.Rules, expandExpr(X.Make.node(Word::Exp, Form.getRange(), Tokens), Env),
      Loc);
}

Expr *zl::expandTypesCompatible(const Node &Form, Environ &Env) {
  ASTContext &AST = Env.X.AST;
  QualType A = expandType(Form.getArg(0), Env);
  QualType B = expandType(Form.getArg(1), Env);
  if (A->isError() || B->isError())
    return AST.createErrorExpr(Form.getLoc());
  bool Result =
      areCompatible(AST, AST.getUnqualifiedType(A), AST.getUnqualifiedType(B));
  return buildInteger(Env.X.Rules, Result, AST.IntTy, Form.getLoc());
}

Expr *zl::expandChooseExpr(const Node &Form, Environ &Env) {
  std::optional<llvm::APSInt> Condition =
      requireInteger(Env.X.Rules, expandExpr(Form.getArg(0), Env),
                     "the condition of '__builtin_choose_expr'");
  Expr *Then = expandExpr(Form.getArg(1), Env);
  Expr *Else = expandExpr(Form.getArg(2), Env);
  if (!Condition)
    return Env.X.AST.createErrorExpr(Form.getLoc());
  return Condition->isZero() ? Else : Then;
}

Expr *zl::expandConvertVector(const Node &Form, Environ &Env) {
  Expr *Operand = expandExpr(Form.getArg(0), Env);
  return buildConvertVector(Env.X.Rules, Operand,
                            expandType(Form.getArg(1), Env), Form.getLoc());
}

Expr *zl::expandBitCast(const Node &Form, Environ &Env) {
  QualType To = expandType(Form.getArg(0), Env);
  return buildBitCast(Env.X.Rules, To, expandExpr(Form.getArg(1), Env),
                      Form.getLoc());
}
