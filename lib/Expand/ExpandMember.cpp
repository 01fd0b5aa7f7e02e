// Member access. For a struct, `a.m` is a field, found by the field rule: with
// its marks, then with fewer and fewer. For a user type, it is whatever the
// type's module binds to m; a macro there is called with `:this` set to `&a`.

#include "Calls.h"
#include "Expressions.h"
#include "NameErrors.h"
#include "Objects.h"
#include "Primitives.h"
#include "Tokens.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Tags.h"
#include "zl/Sema/Types.h"

using namespace zl;

namespace {

constexpr Error<QualType> NotRecord{
    "not-a-record", "{0} is not a struct or union, so it has no members"};
constexpr Error<QualType> NeedsArrow{
    "needs-arrow", "{0} is a pointer; did you mean to use '->'?"};
constexpr Error<QualType> NeedsDot{
    "needs-dot", "{0} is not a pointer; did you mean to use '.'?"};

} // namespace

static Expr *expandField(Expr *Object, const ParsedName &Field, Environ &Env) {
  Expander &X = Env.X;
  QualType T = Object->ExprType;
  if (!T->isRecord()) {
    if (!Object->isError())
      X.Diags.report(Field.Range, T->isPointer() ? NeedsArrow : NotRecord, T)
          .highlight(Object->getRange());
    return X.AST.createErrorExpr(Field.Range.Begin);
  }
  if (!requireCompleteType(X.Rules, T, Object->getRange(), "the object"))
    return X.AST.createErrorExpr(Field.Range.Begin);

  const RecordDecl &Record = *T->getAsRecord();
  SmallVector<FieldDecl *, 4> Path;
  for (Name Id = Field.Key.Id; !findField(Record, Id, Path);
       Id = X.Marks.dropOutermost(Id)) {
    if (Id.Marks == MarkSetID::Empty) {
      reportNoField(Record, T, Field, Env);
      return X.AST.createErrorExpr(Field.Range.Begin);
    }
  }
  return buildMember(X.Rules, Object, Path, Field.Range.Begin);
}

static const Syntax *rewriteUserMember(Expr *Object, ParsedName Member,
                                       const Syntax &Written,
                                       const Syntax *Args, Environ &Env) {
  Expander &X = Env.X;
  if (!Member.Qualifier)
    Member.Qualifier = Object->ExprType->castAs<UserType>().User;
  Decl *Target = lookupName(Member, Env);
  if (!Target) {
    if (Member.Qualifier->Members ||
        requireCompleteType(X.Rules, Object->ExprType, Object->getRange(),
                            "the object"))
      reportUnbound(Member, "member", Env);
    return X.Make.error(Member.Range);
  }

  if (isa<MacroDecl, OverloadSetDecl>(Target)) {
    Expr *This = buildUnary(X.Rules, UnaryOp::AddressOf,
                            materialize(X.Rules, Object), Object->Loc);
    return resolveCall(*Target, Written, Args, X.Make.expr(This), Env);
  }
  const Syntax *Static = X.Make.decl(*Target, Member.Range);
  return Args ? X.Make.node(Word::Call, Member.Range, {Static, Args}) : Static;
}

static Expr *expandObject(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  Expr *Object = expandExpr(Form.getArg(0), Env);
  SourceLoc Loc = getOperatorLoc(Form);
  if (getHeadWord(&Form) == Word::IMember && Object->ExprType->isUser())
    return buildUnderlying(X.Rules, Object, Loc);
  if (getHeadWord(&Form) != Word::Arrow)
    return Object;
  if (Object->ExprType->isRecord() || Object->ExprType->isUser()) {
    if (!rejectOverloaded("->", *Object, Loc, Env))
      X.Diags.report(Loc, NeedsDot, Object->ExprType)
          .highlight(Object->getRange());
    return X.AST.createErrorExpr(Loc);
  }
  return buildUnary(X.Rules, UnaryOp::Deref, Object, Loc);
}

const Syntax *zl::rewriteMember(const Node &Form, Environ &Env) {
  SyntaxBuilder &Make = Env.X.Make;
  const Syntax *Written = Form.getArg(1), *Args = nullptr;
  if (const Node *Call = asForm(Written, Word::Call);
      Call && Call->getNumArgs() == 2) {
    Written = Call->getArg(0);
    Args = Call->getArg(1);
  }

  Expr *Object = expandObject(Form, Env);
  std::optional<ParsedName> Member =
      parseName(Written, Namespace::Default, Env);
  if (!Member || Object->isError())
    return Make.error(Form.getRange());
  if (Object->ExprType->isUser())
    return rewriteUserMember(Object, *Member, *Written, Args, Env);

  Expr *Field = expandField(Object, *Member, Env);
  Field->setRange(
      joinRanges(Form.getRange().Begin, Member->Range, Member->Range));
  return Args ? Make.node(Word::Call, Form.getRange(), {Make.expr(Field), Args})
              : Make.expr(Field);
}

Expr *zl::expandMember(const Node &Form, Environ &Env) {
  const Syntax *Result = rewriteMember(Form, Env);
  Expr *Field = asEntity<Expr>(Result, Entity::Tag::Expr);
  return Field ? Field : expandExpr(Result, Env);
}
