// The expander's loop: run macros until the head is a primitive, then compile
// it.
//
//   (stmt x = sq ("()" "y") + 1)            tokens, from the parser
//   (assign x (plus (call sq …) (n 1)))     after the built-in macro `stmt`
//
// The primitive `assign` then expands its operands in the same way.

#include "zl/Expand/Expand.h"
#include "Calls.h"
#include "Expressions.h"
#include "Primitives.h"
#include "Statements.h"
#include "Tokens.h"
#include "TypeNames.h"
#include "zl/Expand/Macros.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/Reparse.h"
#include "zl/Sema/Conversions.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace zl;

namespace {

struct Primitive {
  bool exists() const { return Rewrite || Expression || Statement; }

  const Syntax *(*Rewrite)(const Node &, Position, Environ &) = nullptr;
  Expr *(*Expression)(const Node &, Environ &) = nullptr;
  void (*Statement)(const Node &, Environ &) = nullptr;
  uint32_t MinArgs = 0;
  uint32_t MaxArgs = 0;
  bool NeedsFunction = false;
  bool IsExtension = false;
};

constexpr auto Primitives = [] {
  constexpr uint32_t Any = UINT32_MAX;
  std::array<Primitive, static_cast<size_t>(Word::Count)> Table{};
#define ZL_ENTRY(Head, ...)                                                    \
  Table[static_cast<size_t>(Word::Head)] = {__VA_ARGS__};
#define ZL_REWRITE(Head, F, Min, Max)                                          \
  ZL_ENTRY(Head, F, nullptr, nullptr, Min, Max)
#define ZL_EXPRESSION(Head, F, Min, Max)                                       \
  ZL_ENTRY(Head, nullptr, F, nullptr, Min, Max)
#define ZL_STATEMENT(Head, F, Min, Max)                                        \
  ZL_ENTRY(Head, nullptr, nullptr, F, Min, Max, true)
#define ZL_DECLARATION(Head, F, Min, Max)                                      \
  ZL_ENTRY(Head, nullptr, nullptr, F, Min, Max)
#define ZL_EXTENSION(Head, F, Min, Max)                                        \
  ZL_ENTRY(Head, nullptr, nullptr, F, Min, Max, false, true)
#include "Primitives.def"
#undef ZL_ENTRY
  return Table;
}();

constexpr Error<StringRef> Malformed{"malformed-form", "expected {0}"};
constexpr Error<Symbol, size_t> WrongArity{
    "wrong-arity", "the form '{0}' cannot have {1} argument{1:s}"};
constexpr Error<Symbol> UnknownForm{
    "unknown-form", "no syntax macro or built-in form is named '{0}'"};
constexpr Error<StringRef> MacroSaid{"macro-error", "{0}"};
constexpr Error<> NotOneExpression{
    "not-one-expression", "this must be one expression where it is used; write "
                          "'({ ... })' around several statements"};
constexpr Error<StringRef> OutsideFunction{
    "outside-function", "{0} is allowed only inside a function"};

} // namespace

static const Primitive &getPrimitive(const Syntax *S) {
  Word Head = isa<Node>(S) ? getHeadWord(S) : Word::None;
  return Primitives[static_cast<size_t>(Head)];
}

void zl::reportMalformed(const Syntax &Form, StringRef Expected, Environ &Env) {
  if (const char *Message = asEntity<const char>(&Form, Entity::Tag::Message))
    Env.X.Diags.report(Form.getRange(), MacroSaid, Message);
  else if (!isError(&Form))
    Env.X.Diags.report(Form.getRange(), Malformed, Expected);
}

Position zl::getStatementPosition(const Environ &Env) {
  if (Env.Record)
    return FieldPos;
  return Env.Function ? StmtDeclPos : TopLevel;
}

/// The only item of a list that stands where a list cannot.
static const Syntax *getOnlyItem(const Syntax *List, Environ &Env) {
  const Syntax *Only = nullptr;
  unsigned Count = 0;
  forEachItem(List, StmtDeclPos, Env, [&](const Syntax *Item) {
    if (!asForm(Item, Word::NoOp) && !isError(Only)) {
      Only = Item;
      ++Count;
    }
  });
  if (Count == 1 || isError(Only))
    return Only;
  Env.X.Diags.report(List->getRange(), NotOneExpression);
  return Env.X.Make.error(List->getRange());
}

static const Syntax *expandRawText(const RawText &Text, Position Where,
                                   Environ &Env) {
  switch (getHeadWord(&Text)) {
  case Word::Parm:
    return reparse(Text, Word::ParmRule, Env);
  case Word::Parens:
  case Word::Brackets: {
    const Node *Tokens = tokenize(Text, Env);
    if (!Tokens)
      return Env.X.Make.error(Text.getRange());
    return rewriteParenthesized(Text, Tokens->getArgs(), Env);
  }
  case Word::Braces:
    if (Where != ExpPos &&
        findSyntaxMacro(*Env.X.Make.word(Word::Block, getContext(Text)), Env))
      return parseBlock(Text, Env);
    return nullptr;
  case Word::Spliced:
    return Where == ExpPos ? getOnlyItem(&Text, Env) : nullptr;
  default:
    return nullptr;
  }
}

static const Syntax *expandNode(const Node &Form, Position Where,
                                Environ &Env) {
  Word Head = getHeadWord(&Form);
  const Primitive &P = Primitives[static_cast<size_t>(Head)];
  if (P.exists() &&
      (Form.getNumArgs() < P.MinArgs || Form.getNumArgs() > P.MaxArgs)) {
    Env.X.Diags.report(Form.getRange(), WrongArity,
                       Form.getHead()->getSpelling(), Form.getNumArgs());
    return Env.X.Make.error(Form.getRange());
  }
  if (P.Rewrite)
    return P.Rewrite(Form, Where, Env);

  switch (Head) {
  case Word::Call:
    return rewriteCall(Form, Env);
  case Word::Parens:
    return getOptionalArg(Form, 0);
  case Word::List:
    return Where == ExpPos ? getOnlyItem(&Form, Env) : nullptr;
  case Word::Struct:
  case Word::Class:
    return rewriteClass(Form, Env);
  default:
    return !P.exists() && isName(&Form, Env) ? rewriteName(Form, Env) : nullptr;
  }
}

/// Null if the head of S is a primitive already.
static const Syntax *expandStep(const Syntax *S, Position Where, Environ &Env) {
  if (isa<Atom, Entity>(S))
    return isName(S, Env) ? rewriteName(*S, Env) : nullptr;

  if (const Atom *Head = S->getHead())
    if (const MacroDecl *Macro = findSyntaxMacro(*Head, Env))
      return applySyntaxMacro(*Macro, *S, Env);

  if (const auto *Text = dyn_cast<RawText>(S))
    return expandRawText(*Text, Where, Env);
  return expandNode(*cast<Node>(S), Where, Env);
}

const Syntax *zl::expandHead(const Syntax *S, Position Where, Environ &Env) {
  while (const Syntax *Next = expandStep(S, Where, Env))
    S = Next;
  return S;
}

/// Whether S, with its head expanded, is an expression.
static bool isExpression(const Syntax *S, Environ &Env) {
  return isa<Atom>(S) || getPrimitive(S).Expression ||
         asEntity<Expr>(S, Entity::Tag::Expr) || isName(S, Env);
}

/// For what is neither a macro call nor a primitive of the Expected kind.
static void reportUnexpected(const Syntax &S, StringRef Expected,
                             Environ &Env) {
  const Syntax *Copy = &S;
  Word Head = getHeadWord(&S);
  bool IsKnown = getPrimitive(&S).exists() || Head == Word::Braces ||
                 Head == Word::Dot || asTypeName(Copy, Env);
  if (isa<Atom>(S) || !S.getHead() || IsKnown)
    reportMalformed(S, Expected, Env);
  else
    Env.X.Diags.report(S.getRange(), UnknownForm, S.getHead()->getSpelling());
}

/// The head of S is expanded.
static Expr *compileExpr(const Syntax *S, Environ &Env) {
  if (auto *Compile = getPrimitive(S).Expression) {
    Expr *Result = Compile(*cast<Node>(S), Env);
    Result->setRange(S->getRange());
    return Result;
  }
  if (Expr *Done = asEntity<Expr>(S, Entity::Tag::Expr))
    return Done;
  if (isName(S, Env))
    return expandName(*S, Env);
  if (const auto *Digits = dyn_cast<Atom>(S);
      Digits && llvm::isDigit(*Digits->str().data()))
    return expandNumber(*Env.X.Make.node(Word::Integer, S->getRange(), {S}),
                        Env);
  reportUnexpected(*S, "an expression", Env);
  return Env.X.AST.createErrorExpr(S->getLoc());
}

Expr *zl::expandExpr(const Syntax *S, Environ &Env) {
  // Most expressions are plain names, which need only one lookup.
  if (isIdentifier(S, Env))
    return expandName(*S, Env);
  if (!Env.X.Context.hasStackSpace(S->getLoc()))
    return Env.X.AST.createErrorExpr(S->getLoc());

  bool IsParenthesized = false;
  while (const Syntax *Next = expandStep(S, ExpPos, Env))
    IsParenthesized |= getHeadWord(std::exchange(S, Next)) == Word::Parens;
  Expr *Result = compileExpr(S, Env);
  Result->IsParenthesized |= IsParenthesized;
  return Result;
}

void zl::expandStatement(const Syntax *S, Environ &Env) {
  Expander &X = Env.X;
  if (X.Diags.isStopped() || !X.Context.hasStackSpace(S->getLoc()))
    return;
  llvm::SaveAndRestore Innermost(X.InnermostEnv, &Env);

  Position Where = getStatementPosition(Env);
  bool AllowsCode = Where == StmtDeclPos;
  S = expandHead(S, Where, Env);
  switch (getHeadWord(S)) {
  case Word::List:
  case Word::Spliced:
  case Word::Members:
  case Word::DeclsThenType:
    // A macro may build a node with the head of raw text, or the reverse.
    if (isa<RawText>(S) != (getHeadWord(S) == Word::Spliced))
      break;
    return forEachItem(S, Where, Env,
                       [&](const Syntax *Item) { expandStatement(Item, Env); });
  case Word::Member:
  case Word::Arrow:
    // A member that is a macro may expand to statements.
    if (AllowsCode && isa<Node>(S))
      return expandStatement(rewriteMember(*cast<Node>(S), Env), Env);
    break;
  case Word::Braces:
    if (AllowsCode && isa<RawText>(S))
      return expandBlock(
          *X.Make.node(Word::Block, S->getRange(),
                       {asStatementList(*cast<RawText>(S), Env)}),
          Env);
    break;
  default:
    break;
  }

  const Primitive &P = getPrimitive(S);
  if (P.Statement && (AllowsCode || !P.NeedsFunction)) {
    if (P.IsExtension && Env.getMode(S->getLoc()) != SourceMode::ZLS)
      X.requirePrelude();
    return P.Statement(*cast<Node>(S), Env);
  }
  if (P.Statement) {
    X.Diags.report(S->getRange(), OutsideFunction, "a statement");
    return;
  }
  if (!isExpression(S, Env)) {
    // A type may stand alone for the sake of what it declares.
    if (!asEntity<void>(S, Entity::Tag::Type))
      reportUnexpected(*S, AllowsCode ? "a statement" : "a declaration", Env);
    return;
  }

  Expr *Value = compileExpr(S, Env);
  if (AllowsCode)
    Env.emit(Env.KeepsValues ? Value : discardValue(X.Rules, Value));
  else if (!Value->isError())
    X.Diags.report(S->getRange(), OutsideFunction, "an expression statement");
}

void zl::expandNothing(const Node &, Environ &) {}
