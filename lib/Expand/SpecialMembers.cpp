// The members of a user type that the compiler uses unasked: `_constructor`,
// `_destructor`, `_assign` and overloaded operators. Each is called as if the
// program had written `object.member(arguments)`.

#include "Calls.h"
#include "Expressions.h"
#include "Objects.h"
#include "zl/Expand/Macros.h"
#include "zl/Expand/Modules.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/Reparse.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Literals.h"

using namespace zl;

Decl *zl::findMember(const UserTypeDecl &User, StringRef Spelling,
                     const Expander &X) {
  return lookupMember(User, {{X.Context.Symbols.intern(Spelling)}}, X);
}

static StringRef getMemberName(SpecialMember Member) {
  switch (Member) {
  case SpecialMember::Constructor:
  case SpecialMember::DefaultConstructor:
  case SpecialMember::CopyConstructor:
    return "_constructor";
  case SpecialMember::Assign:
  case SpecialMember::CopyAssign:
    return "_assign";
  case SpecialMember::Destructor:
    return "_destructor";
  }
  llvm_unreachable("unknown special member");
}

/// Whether one overload of a special member's name is that special member.
static bool servesAs(Decl &Overload, SpecialMember Member,
                     const UserTypeDecl &User) {
  std::optional<OverloadCandidate> Candidate = asCandidate(Overload);
  if (Member == SpecialMember::DefaultConstructor)
    return !Candidate || Candidate->NumRequired == 0;
  if (Member != SpecialMember::CopyConstructor &&
      Member != SpecialMember::CopyAssign)
    return true;
  if (!Candidate)
    return Member == SpecialMember::CopyAssign;
  if (Candidate->NumRequired > 1 || Candidate->Signature->Params.empty())
    return false;
  QualType Source = Candidate->Signature->Params.front();
  if (Source->isReference())
    Source = Source->getPointee();
  else if (Member == SpecialMember::CopyConstructor)
    return false;
  return Source.getCanonical().getType() == User.DeclaredType;
}

bool Expander::hasSpecialMember(const UserTypeDecl &User,
                                SpecialMember Member) const {
  Decl *Set = findMember(User, getMemberName(Member), *this);
  return Set && llvm::any_of(getOverloads(*Set), [&](Decl *Overload) {
           return servesAs(*Overload, Member, User);
         });
}

bool Expander::canConstruct(const UserTypeDecl &User, ArrayRef<Expr *> Args) {
  Decl *Constructors = findMember(User, "_constructor", *this);
  return Constructors && acceptsArguments(*Constructors, Args, *InnermostEnv);
}

Expr *Expander::callSpecialMember(Expr *Object, SpecialMember Member,
                                  ArrayRef<Expr *> Args, SourceLoc Loc) {
  const UserTypeDecl &User = *Object->ExprType->castAs<UserType>().User;
  return callMember(Object, *findMember(User, getMemberName(Member), *this),
                    Args, Loc, *InnermostEnv);
}

void zl::finishUserType(UserTypeDecl &User, Expander &X) {
  auto Has = [&](SpecialMember Member) {
    return X.hasSpecialMember(User, Member);
  };
  X.Rules.HasSpecialMembers |= Has(SpecialMember::Constructor) ||
                               Has(SpecialMember::Assign) ||
                               Has(SpecialMember::Destructor);
  User.IsPassedByAddress |=
      Has(SpecialMember::CopyConstructor) || Has(SpecialMember::Destructor);
  User.NeedsAllFields =
      getProperty(User, {X.Context.Symbols.intern("needs_all_fields")}, X) !=
      nullptr;

  auto *Size = dyn_cast_if_present<VarDecl>(findMember(User, "_sizeof", X));
  if (Size && Size->Owner == &User && !Size->Init &&
      Size->DeclType->isInteger() && User.DeclaredType->isComplete()) {
    Size->Init = buildInteger(X.Rules, X.AST.getSize(User.DeclaredType),
                              Size->DeclType.getUnqualified(), Size->Loc);
    Size->State = VarDecl::Definition::Defined;
  }
}

/// A macro's output as one expression, even if it is several statements.
static const Syntax *asOneExpression(const Syntax *Output, Environ &Env) {
  const RawText *Text = asRawText(Output, Word::Spliced);
  if (!Text)
    return Output;
  DiagnosticEngine::Trial Silent(Env.X.Diags);
  StatementReader Reader(*Text);
  bool IsOne =
      asForm(Reader.next(StmtDeclPos, Env), Word::Stmt) && Reader.atEnd(Env);
  return IsOne ? Output
               : Env.X.Make.node(Word::EBlock, Output->getRange(), {Output});
}

Expr *zl::callMember(Expr *Object, Decl &Member, ArrayRef<Expr *> Args,
                     SourceRange Where, Environ &Env) {
  Expander &X = Env.X;
  SmallVector<const Syntax *, 4> Items;
  for (Expr *Arg : Args)
    Items.push_back(X.Make.expr(Arg));
  const Node *List = X.Make.node(Word::Dot, Where, Items);
  const Syntax *This = nullptr;
  if (Object && isa<MacroDecl, OverloadSetDecl>(Member))
    This = X.Make.expr(buildUnary(X.Rules, UnaryOp::AddressOf,
                                  materialize(X.Rules, Object), Where.Begin));

  if (const Syntax *Output = resolveCall(
          Member, *X.Make.atom(Member.DeclName, Where), List, This, Env))
    return expandExpr(asOneExpression(Output, Env), Env);
  return expandExpr(
      X.Make.node(Word::Call, Where, {X.Make.decl(Member, Where), List}), Env);
}

/// An operator belongs with its operands' types, which may be younger than the
/// macro that uses it; so those in scope at the call count too.
static SmallVector<Decl *, 2> findOperatorsInScope(BindingKey Key,
                                                   Environ &Env) {
  SmallVector<Decl *, 2> Found;
  if (const Binding *B = Env.ABI ? lookupBinding(Key, Env) : nullptr)
    Found.push_back(B->Target);
  for (MarkSetID Marks : {Key.Id.Marks, MarkSetID::Empty}) {
    Key.Id.Marks = Marks;
    for (Snapshot From : {Env.live(), Snapshot{&Env.X.FileScope}})
      if (const Binding *B = Env.X.Bindings.lookup(Key, From))
        Found.push_back(B->Target);
  }
  return Found;
}

Expr *zl::expandOverloadedOperator(StringRef Spelling, OperatorHome Home,
                                   Expr *LHS, Expr *RHS, const Node &Form,
                                   Environ &Env) {
  Expander &X = Env.X;
  if (LHS->isError() || RHS->isError())
    return nullptr;
  BindingKey Key{{X.Context.Symbols.intern(Spelling), getContext(Form)},
                 Namespace::Operator};
  const auto *User = LHS->ExprType->getAs<UserType>();
  Decl *Member = User ? lookupMember(*User->User, Key, X) : nullptr;

  SmallVector<Decl *, 2> Others;
  if (Home == OperatorHome::MemberOrScope)
    Others = findOperatorsInScope(Key, Env);

  SourceRange Where = getOperatorLoc(Form);
  if (Member && acceptsArguments(*Member, RHS, Env))
    return callMember(LHS, *Member, RHS, Where, Env);
  for (Decl *Other : Others)
    if (acceptsArguments(*Other, {LHS, RHS}, Env))
      return callMember(nullptr, *Other, {LHS, RHS}, Where, Env);

  // None fits; let the likeliest one say why.
  if (Member)
    return callMember(LHS, *Member, RHS, Where, Env);
  return Others.empty()
             ? nullptr
             : callMember(nullptr, *Others.front(), {LHS, RHS}, Where, Env);
}

bool zl::rejectOverloaded(StringRef Spelling, const Expr &Operand,
                          SourceLoc Loc, Environ &Env) {
  static constexpr Error<StringRef> NotDispatched{
      "operator-not-dispatched", "overloading this operator is not supported; "
                                 "call the member 'operator{0}' by name"};

  const auto *User = Operand.ExprType->getAs<UserType>();
  if (!User || !lookupMember(*User->User,
                             {{Env.X.Context.Symbols.intern(Spelling)},
                              Namespace::Operator},
                             Env.X))
    return false;
  Env.X.Diags.report(Loc, NotDispatched, Spelling);
  return true;
}
