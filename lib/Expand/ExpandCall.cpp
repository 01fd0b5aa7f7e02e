// Calls. Until the callee is known the arguments stay text: a macro wants them
// split and unparsed, a function wants them as expressions, and an overload set
// needs their types to choose.

#include "Calls.h"
#include "Declarations.h"
#include "Expressions.h"
#include "NameErrors.h"
#include "Objects.h"
#include "Parsers.h"
#include "Primitives.h"
#include "Tables.h"
#include "TypeNames.h"
#include "zl/Expand/Reparse.h"
#include "zl/Expand/Replace.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Expressions.h"
#include "zl/Sema/Lifetimes.h"
#include "zl/Sema/Overloads.h"

using namespace zl;

SmallVector<Decl *, 4> zl::getOverloads(Decl &D) {
  SmallVector<Decl *, 4> Candidates;
  Decl *Rest = &D;
  for (; auto *Set = dyn_cast<OverloadSetDecl>(Rest); Rest = Set->Older)
    Candidates.push_back(Set->Newest);
  Candidates.push_back(Rest);
  std::reverse(Candidates.begin(), Candidates.end());
  return Candidates;
}

static SourceRange getCallRange(const Syntax &Callee, const Syntax *Args) {
  return Args
             ? joinRanges(Callee.getRange(), Args->getRange(), Args->getRange())
             : Callee.getRange();
}

/// `(call Callee (. Items… Flags… :(this This)))`
static const Node *makeCall(const Syntax &Callee, SourceRange Range,
                            SyntaxList Items, SyntaxList Flags,
                            const Syntax *This, Environ &Env) {
  SyntaxBuilder &Make = Env.X.Make;
  SmallVector<const Syntax *, 4> AllFlags(Flags);
  if (This)
    AllFlags.push_back(Make.node(Word::This, This->getRange(), {This}));
  return Make.node(Make.word(Word::Call, getContext(Callee)), Range,
                   {&Callee, Make.node(Word::Dot, Range, Items, AllFlags)});
}

static const Syntax *applyToCall(const MacroDecl &Macro, const Node &Call,
                                 Environ &Env) {
  return applyMacro(Macro, Call, *cast<Node>(Call.getArg(1)), Env);
}

const Syntax *zl::callMacro(const MacroDecl &Macro, const Syntax &Callee,
                            const Syntax *Args, const Syntax *This,
                            Environ &Env) {
  SourceRange Range = getCallRange(Callee, Args);
  if (!Args)
    return applyToCall(Macro, *makeCall(Callee, Range, {}, {}, This, Env), Env);
  const Node *Split = splitArguments(Args, Env);
  if (!Split)
    return Env.X.Make.error(Range);
  return applyToCall(
      Macro,
      *makeCall(Callee, Range, Split->getArgs(), Split->getFlags(), This, Env),
      Env);
}

static unsigned countRequiredParameters(const FunctionDecl &Function) {
  ArrayRef<VarDecl *> Required = Function.Params;
  while (!Required.empty() && Required.back()->DefaultArgument)
    Required = Required.drop_back();
  return Function.getFunctionType().Params.size() -
         (Function.Params.size() - Required.size());
}

std::optional<OverloadCandidate> zl::asCandidate(Decl &D) {
  if (const auto *Macro = dyn_cast<MacroDecl>(&D); Macro && Macro->Signature)
    return {{&D, Macro->Signature, Macro->NumRequired}};
  if (const auto *Function = dyn_cast<FunctionDecl>(&D);
      Function && Function->DeclType->isFunction())
    return {
        {&D, &Function->getFunctionType(), countRequiredParameters(*Function)}};
  return std::nullopt;
}

static Decl *chooseCandidate(Decl &Set, ArrayRef<Expr *> Values,
                             SourceRange Range, Environ &Env) {
  SmallVector<OverloadCandidate, 4> Candidates;
  for (Decl *D : getOverloads(Set)) {
    std::optional<OverloadCandidate> Candidate = asCandidate(*D);
    if (!Candidate)
      return nullptr; // Its declaration was wrong.
    Candidates.push_back(*Candidate);
  }
  return resolveOverload(Env.X.Rules, Candidates, Values, Range);
}

bool zl::acceptsArguments(Decl &Target, ArrayRef<Expr *> Args, Environ &Env) {
  DiagnosticEngine::Trial Silent(Env.X.Diags);
  chooseCandidate(Target, Args, {}, Env);
  return !Silent.failed();
}

/// `M::f` means the like overload of ``M::f`non_virtual``, if there is one.
static const MacroDecl &preferNonVirtual(const MacroDecl &Macro,
                                         const Syntax &Callee, Environ &Env) {
  std::optional<ParsedName> N;
  if (asForm(&Callee, Word::ColonColon) && Macro.Owner)
    N = parseName(&Callee, Namespace::Default, Env);
  if (!N)
    return Macro;
  N->Key.Id.Spelling =
      Env.X.Context.Symbols.intern((N->Key.Id.str() + "`non_virtual").str());
  if (Decl *Set = lookupName(*N, Env))
    for (const Decl *Overload : getOverloads(*Set))
      if (const auto *Direct = dyn_cast<MacroDecl>(Overload);
          Direct && Direct->Owner == Macro.Owner &&
          (!Direct->Signature || !Macro.Signature ||
           haveSameParameters(Direct->Signature, Macro.Signature)))
        return *Direct;
  return Macro;
}

const Syntax *zl::resolveCall(Decl &Target, const Syntax &Callee,
                              const Syntax *Args, const Syntax *This,
                              Environ &Env) {
  SyntaxBuilder &Make = Env.X.Make;
  SourceRange Range = getCallRange(Callee, Args);
  const auto *Macro = dyn_cast<MacroDecl>(&Target);
  if (Macro && Macro->IsIdentifier && Args)
    return Make.node(Word::Call, Range,
                     {callMacro(*Macro, Callee, nullptr, This, Env), Args});
  if (Macro && !Macro->Signature)
    return callMacro(preferNonVirtual(*Macro, Callee, Env), Callee, Args, This,
                     Env);
  if (!Macro && !isa<OverloadSetDecl>(Target))
    return nullptr;

  const Node *Split =
      Args ? splitArguments(Args, Env) : Make.node(Word::Dot, Range, {});
  SmallVector<Expr *, 8> Values;
  Decl *Chosen = Split && expandArguments(Split, Values, Env)
                     ? chooseCandidate(Target, Values, Range, Env)
                     : nullptr;
  if (!Chosen)
    return Make.error(Range);

  SmallVector<const Syntax *, 8> Items;
  for (Expr *Value : Values)
    Items.push_back(Make.expr(Value));
  if (const auto *Typed = dyn_cast<MacroDecl>(Chosen))
    return applyToCall(
        preferNonVirtual(*Typed, Callee, Env),
        *makeCall(Callee, Range, Items, Split->getFlags(), This, Env), Env);
  return Make.node(Word::Call, Range,
                   {Make.decl(*Chosen, Callee.getRange()),
                    Make.node(Word::Dot, Range, Items)});
}

const Syntax *zl::rewriteCall(const Node &Call, Environ &Env) {
  const Syntax *Callee = unwrapName(Call.getArg(0), Env);
  Decl *Target = isName(Callee, Env)
                     ? lookupName(Callee, Namespace::Default, Env)
                     : nullptr;
  return Target ? resolveCall(*Target, *Callee, Call.getArg(1), nullptr, Env)
                : nullptr;
}

const Syntax *zl::withParsedArguments(const Node &Call, Environ &Env) {
  const auto *Text = dyn_cast<RawText>(Call.getArg(1));
  if (!Text)
    return &Call;
  const Node *Args = parseArguments(*Text, Env);
  if (!Args)
    return Env.X.Make.error(Call.getRange());
  return Env.X.Make.node(Call.getHead(), Call.getRange(),
                         {Call.getArg(0), Args});
}

bool zl::expandArguments(const Syntax *S, SmallVectorImpl<Expr *> &Values,
                         Environ &Env) {
  if (const RawText *Text = asRawText(S, Word::Parens);
      Text && !(S = parseArguments(*Text, Env)))
    return false;
  const Node *List = asForm(S, Word::Dot);
  for (const Syntax *Item : List ? List->getArgs() : SyntaxList(S)) {
    if (asForm(Item, Word::List))
      forEachItem(Item, ExpPos, Env, [&](const Syntax *Inner) {
        Values.push_back(expandExpr(Inner, Env));
      });
    else
      Values.push_back(expandExpr(Item, Env));
  }
  return true;
}

/// C89 6.3.2.2: calling an undeclared name declares it in the innermost block.
static void declareByCall(const Atom &Callee, Environ &Env) {
  ParsedName N{.Key = {Callee.getName()}, .Range = Callee.getRange()};
  auto *Previous =
      dyn_cast_if_present<FunctionDecl>(findLinkedElsewhere(N, Env));
  bool IsMistake = Env.X.Context.Language.Standard >= CStandard::C99;
  FunctionDecl *Function = declareImplicitFunction(
      Env.X.Rules, N.Key.Id, Callee.getLoc(),
      IsMistake ? suggestForCall(N, Env) : "", Previous);
  Env.X.Tables->BlockExterns[N.Key.Id] = Function;
  bindName(N, *Function, Env);
}

static void appendDefaultArguments(const Expr &Callee,
                                   SmallVectorImpl<Expr *> &Values,
                                   Environ &Env) {
  SourceManager &Sources = Env.X.Context.Sources;
  const auto *Ref = dyn_cast<DeclRefExpr>(&Callee);
  const auto *Function = Ref ? dyn_cast<FunctionDecl>(Ref->Referent) : nullptr;
  while (Function && Values.size() < Function->Params.size()) {
    const Syntax *Default = Function->Params[Values.size()]->DefaultArgument;
    if (!Default)
      return;
    // An error in one of the prelude's, such as an unbound `environ`, is shown
    // at the call.
    if (Sources.getTraits(Default->getLoc()).IsPrelude) {
      auto &Step = *Env.X.Context.Memory.create<Replacement>();
      Step.Expansion = Sources.addExpansion(
          Callee.getRange(), Function->DeclName.Spelling, Function->Loc);
      Default = applyToAtoms(Default, Step, Env);
    }
    Values.push_back(expandExpr(Default, Env));
  }
}

/// `T(args)`
static Expr *buildFunctionalCast(QualType T, ArrayRef<Expr *> Values,
                                 const Node &Form, Environ &Env) {
  Sema &Rules = Env.X.Rules;
  if (Values.size() == 1 && !T->isUser())
    return buildCast(Rules, CastStyle::C, T, Values.front(), Form.getLoc());
  return buildConstruction(Rules, T, Values, Form.getLoc());
}

Expr *zl::expandCall(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  const Syntax *Callee = Form.getArg(0);
  SmallVector<Expr *, 8> Values;

  if (const Syntax *TypeName =
          X.hasPrelude() ? asTypeName(Callee, Env) : nullptr) {
    QualType T = expandType(TypeName, Env);
    if (!expandArguments(Form.getArg(1), Values, Env) || T->isError())
      return X.AST.createErrorExpr(Form.getLoc());
    return buildFunctionalCast(T, Values, Form, Env);
  }

  if (isIdentifier(Callee, Env) && Env.isC(Callee->getLoc()) &&
      X.Context.Language.Standard < CStandard::C23 &&
      !lookupName(Callee, Namespace::Default, Env))
    declareByCall(*cast<Atom>(Callee), Env);

  Expr *Function = expandExpr(Callee, Env);
  // The arguments of what was perhaps meant as a macro need not be expressions.
  if (Function->isError() ||
      rejectOverloaded("()", *Function, Form.getLoc(), Env) ||
      !expandArguments(Form.getArg(1), Values, Env))
    return X.AST.createErrorExpr(Form.getLoc());
  appendDefaultArguments(*Function, Values, Env);
  return buildCall(X.Rules, Function, Values, Form.getLoc());
}
