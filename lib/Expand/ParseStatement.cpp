// The built-in macros that take statements apart: `stmt` and `exp`, which
// choose between a declaration and an expression, and the forms that only lower
// to others.

#include "Expressions.h"
#include "NameErrors.h"
#include "Parsers.h"
#include "Primitives.h"
#include "TypeNames.h"
#include "zl/Basic/WarningPolicy.h"
#include "zl/Expand/Macros.h"
#include "zl/Expand/Reparse.h"

using namespace zl;

/// Whether tokens that start with an unbound name read best as `T x` or `T *p =
/// …`, with a misspelt type.
static bool looksLikeDeclaration(const TokenCursor &Tokens) {
  if (!isName(Tokens.peek(), Tokens.Env) ||
      isWordIn(Tokens.peekWord(), Word::New, Word::Throw))
    return false;
  size_t Next = 1;
  while (Tokens.peekWord(Next) == Word::Star)
    ++Next;
  if (!Tokens.peek(Next) || !(isName(Tokens.peek(Next), Tokens.Env) ||
                              isSpecifierKeyword(Tokens.peekWord(Next))))
    return false;
  Decl *D = lookupName(Tokens.peek(), Namespace::Default, Tokens.Env);
  return !D || D->Kind == DeclKind::Error;
}

static bool startsMacroCall(const TokenCursor &Tokens) {
  const Syntax *First = Tokens.peek();
  if (!isName(First, Tokens.Env))
    return !isa<Atom>(First) || Tokens.peekWord() == Word::Raw;
  return isa_and_present<MacroDecl>(
      lookupName(First, Namespace::Default, Tokens.Env));
}

/// An argument such as `static inline`, which is several specifiers in one
/// token.
static bool startsWithSpecifiers(const Syntax *Token, const Environ &Env) {
  const Node *Group = asForm(Token, Word::Exp);
  return Group &&
         isSpecifierKeyword(getKeyword(getOptionalArg(*Group, 0), Env));
}

static bool startsDeclaration(TokenCursor &Tokens, Position Where) {
  Environ &Env = Tokens.Env;
  if (isSpecifierKeyword(Tokens.peekWord()) || isAttribute(Tokens.peek()) ||
      startsWithSpecifiers(Tokens.peek(), Env))
    return true;
  if ((Where & FieldPos) &&
      isWordIn(Tokens.peekWord(), Word::PlainVirtual, Word::PlainExplicit))
    return true;
  if (startsSpecialMember(Tokens.rest(), Where, Env) ||
      startsType(Tokens.rest(), LoneCalls::Leave, Env) ||
      looksLikeDeclaration(Tokens))
    return true;
  // Old C leaves out `int`, and outside a function nothing else could be meant.
  bool HasBody = asRawText(Tokens.rest().back(), Word::Braces);
  return (Where & (TopLevel | FieldPos)) && (Tokens.isC() || HasBody) &&
         !startsMacroCall(Tokens);
}

/// A keyword and a list of expressions, such as `_Static_assert(…)`.
static const Syntax *parseKeywordCall(TokenCursor &Tokens) {
  Word Head = Tokens.peekWord();
  const Syntax *Keyword = Tokens.take();
  const RawText *Parens = Tokens.expectParens();
  if (!Parens)
    return nullptr;
  const Node *Args = parseArguments(*Parens, Tokens.Env);
  if (!Args || !Tokens.expectEnd("';'"))
    return nullptr;
  return Tokens.node(Head, Tokens.rangeFrom(*Keyword), Args->getArgs());
}

static const Syntax *parseStatement(TokenCursor &Tokens, Position Where) {
  while (Tokens.consume(Word::Extension))
    Tokens.Env.X.Diags.getWarningPolicy().addExtension(
        Tokens.getOrigin().getRange());
  if (llvm::all_of(Tokens.rest(), isAttribute))
    return Tokens.node(Word::NoOp, Tokens.getOrigin().getRange(), {},
                       Tokens.rest());

  switch (Tokens.peekWord()) {
  case Word::Asm:
    return parseAsm(Tokens);
  case Word::StaticAssert:
  case Word::PragmaWeak:
  case Word::PragmaRename:
    return parseKeywordCall(Tokens);
  default:
    break;
  }

  if (isAttribute(Tokens.peek())) {
    TokenCursor After = Tokens;
    while (isAttribute(After.peek()))
      After.take();
    if (!startsDeclaration(After, Where))
      return parseExpression(After);
  }
  if (!startsDeclaration(Tokens, Where))
    return parseExpression(Tokens);
  // Among members, the name may be that of a nested type that is yet to come.
  if (!(Where & FieldPos) && looksLikeDeclaration(Tokens) &&
      reportFaultyKeywordStatement(Tokens.getOrigin(), Tokens.Env))
    return nullptr;
  return parseDeclaration(Tokens, Where);
}

/// The names that faulty tokens may have been meant to declare: any of them,
/// but in parentheses only as in `(*name)`.
static void findDeclarableNames(SyntaxList Tokens,
                                SmallVectorImpl<const Atom *> &Names,
                                Environ &Env) {
  for (const Syntax *Token : Tokens) {
    if (isIdentifier(Token, Env))
      Names.push_back(cast<Atom>(Token));
    const RawText *Parens = asRawText(Token, Word::Parens);
    const auto *Inner =
        Parens ? dyn_cast_if_present<Node>(tryReparse(
                     *Parens, Env.X.Make.symbol(Word::TokensRule), Env))
               : nullptr;
    if (Inner && getWord(getOptionalArg(*Inner, 0)) == Word::Star &&
        Env.X.Context.hasStackSpace(Token->getLoc()))
      findDeclarableNames(Inner->getArgs(), Names, Env);
  }
}

/// What stands in for tokens that did not parse. It keeps the uses of what they
/// would have declared from being reported too.
static const Syntax *recover(const Node &Form, Position Where, Environ &Env) {
  SyntaxBuilder &Make = Env.X.Make;
  const Syntax *Mistake = Make.error(Form.getRange());
  SmallVector<const Atom *> Names;
  findDeclarableNames(Form.getArgs(), Names, Env);
  if (!(Where & FieldPos) || !Env.Record) {
    for (const Atom *Id : Names)
      forgiveName(Id->getName(), Env);
    return Mistake;
  }
  SmallVector<const Syntax *> Fields;
  for (const Atom *Id : Names)
    if (Id != Form.getArg(0) && !getNamedType(lookupTypeName(Id, Env)))
      Fields.push_back(Make.node(Word::Var, Id->getRange(), {Id, Mistake}));
  return Make.node(Word::List, Form.getRange(), Fields);
}

const Syntax *zl::rewriteTokens(const Node &Form, Position Where,
                                Environ &Env) {
  bool IsStatement = (Where & (TopLevel | FieldPos | StmtDeclPos | StmtPos)) ||
                     (Where != ExpPos && getHeadWord(&Form) == Word::Stmt);
  if (Form.getNumArgs() == 1) {
    const Syntax *Only = Form.getArg(0);
    Word Head = getHeadWord(Only);
    bool MayDeclare = isa<Atom>(Only) || isAttribute(Only) ||
                      Head == Word::Struct || Head == Word::Union;
    if (IsStatement ? !MayDeclare : !isKeyword(getKeyword(Only, Env)))
      return Only;
  }

  TokenCursor Tokens(Form.getArgs(), Form, Env);
  const Syntax *Parsed =
      IsStatement ? parseStatement(Tokens, Where) : parseExpression(Tokens);
  return Parsed ? Parsed : recover(Form, Where, Env);
}

// (lstmt L STMT) and (lcstmt (case [E]) STMT)
const Syntax *zl::rewriteLabeled(const Node &Form, Position, Environ &Env) {
  SyntaxBuilder &Make = Env.X.Make;
  const Syntax *Marker = Form.getArg(0);
  if (getHeadWord(&Form) == Word::LabeledStmt) {
    // Attributes right after a label, such as `unused`, are the label's.
    const auto *Next = dyn_cast<Node>(Form.getArg(1));
    Marker = Make.rewrite(Form, Word::Label, {Marker},
                          Next ? Next->getArgs().take_while(isAttribute)
                               : SyntaxList());
  }
  return Make.node(Word::List, Form.getRange(), {Marker, Form.getArg(1)});
}

const Syntax *zl::rewriteAttributed(const Node &Form, Position, Environ &) {
  return Form.getArgs().back();
}

// A `(mid v)` for which no match had a value is just the name.
const Syntax *zl::rewriteLeftoverVariable(const Node &Form, Position,
                                          Environ &) {
  return Form.getArg(0);
}

const Syntax *zl::rewriteUnsupported(const Node &Form, Position, Environ &Env) {
  static constexpr Error<StringRef> Unsupported{"unsupported", "{0}"};
  if (std::optional<StringRef> Message =
          expandStringLiteral(Form.getArg(0), Env))
    Env.X.Diags.report(Form.getLoc(), Unsupported, *Message);
  return Env.X.Make.error(Form.getRange());
}
