// Literals, and braced initializers.

#include "Expressions.h"
#include "Parsers.h"
#include "Primitives.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/Reparse.h"
#include "zl/Sema/Conversions.h"
#include "zl/Sema/Extensions.h"
#include "zl/Sema/Literals.h"

using namespace zl;

static std::optional<QuotedText> readText(const Syntax *S, Environ &Env) {
  if (const auto *Text = dyn_cast<Atom>(unwrapName(S, Env)))
    return QuotedText{Text->str(), Text->getLoc()};
  reportMalformed(*S, "the text of a literal", Env);
  return std::nullopt;
}

/// The encoding that a type such as `(wchar_t)` stands for; absent if S is
/// none.
static std::optional<Encoding> getEncoding(const Syntax *S) {
  switch (getHeadWord(S)) {
  case Word::Char:
    return Encoding::Plain;
  case Word::WideChar:
    return Encoding::Wide;
  case Word::Char8:
    return Encoding::UTF8;
  case Word::Char16:
    return Encoding::UTF16;
  case Word::Char32:
    return Encoding::UTF32;
  default:
    return std::nullopt;
  }
}

// (n TEXT [TYPE]) and (f TEXT [TYPE])
Expr *zl::expandNumber(const Node &Form, Environ &Env) {
  Sema &Rules = Env.X.Rules;
  std::optional<QuotedText> Digits = readText(Form.getArg(0), Env);
  if (!Digits)
    return Env.X.AST.createErrorExpr(Form.getLoc());
  Expr *Value = buildNumber(Rules, Digits->Text, Form.getLoc());
  if (const Syntax *Type = getOptionalArg(Form, 1))
    return buildCast(Rules, CastStyle::C, expandType(Type, Env), Value,
                     Form.getLoc());
  return Value;
}

Expr *zl::expandCharacter(const Node &Form, Environ &Env) {
  std::optional<QuotedText> Text = readText(Form.getArg(0), Env);
  if (!Text)
    return Env.X.AST.createErrorExpr(Form.getLoc());
  return buildCharacter(
      Env.X.Rules, *Text,
      getEncoding(getOptionalArg(Form, 1)).value_or(Encoding::Plain),
      Form.getLoc());
}

/// A piece is text, or another string that a macro put next to this one.
static bool readPieces(const Node &Form, SmallVectorImpl<QuotedText> &Pieces,
                       Encoding &Prefix, Environ &Env) {
  for (const Syntax *Piece : Form.getArgs()) {
    if (std::optional<Encoding> Written = getEncoding(Piece)) {
      Prefix = std::max(Prefix, *Written);
      continue;
    }
    const Syntax *Expanded =
        isa<Atom>(Piece) ? Piece : expandHead(Piece, ExpPos, Env);
    if (const Node *Nested = asForm(Expanded, Word::String)) {
      if (!readPieces(*Nested, Pieces, Prefix, Env))
        return false;
    } else if (std::optional<QuotedText> Text = readText(Expanded, Env)) {
      Pieces.push_back(*Text);
    } else {
      return false;
    }
  }
  return true;
}

Expr *zl::expandString(const Node &Form, Environ &Env) {
  SmallVector<QuotedText> Pieces;
  Encoding Prefix = Encoding::Plain;
  if (!readPieces(Form, Pieces, Prefix, Env))
    return Env.X.AST.createErrorExpr(Form.getLoc());
  return buildString(Env.X.Rules, Pieces, Prefix, Form.getLoc());
}

std::optional<StringRef> zl::expandStringLiteral(const Syntax *S,
                                                 Environ &Env) {
  const Expr *Value = expandExpr(S, Env);
  if (const auto *Literal = dyn_cast<StringExpr>(Value);
      Literal && Env.X.AST.getSize(Value->ExprType->getElement()) == 1)
    return Literal->Bytes;
  if (!Value->isError())
    reportMalformed(*S, "a string literal", Env);
  return std::nullopt;
}

Expr *zl::expandFunctionName(const Node &Form, Environ &Env) {
  return buildFunctionName(Env.X.Rules, Form.getLoc(),
                           getFlag(Form, Word::Type) != nullptr);
}

static std::optional<Designator> expandDesignator(const Syntax *S,
                                                  Environ &Env) {
  Designator Result{.Loc = S->getLoc(), .Field = {}};
  if (const Node *Field = asForm(S, Word::Member);
      Field && Field->getNumArgs() == 1) {
    std::optional<ParsedName> N =
        parseName(Field->getArg(0), Namespace::Default, Env);
    if (!N)
      return std::nullopt;
    Result.Field = N->Key.Id;
    Result.Loc = N->Range.Begin;
  } else if (const Node *Index = asForm(S, Word::Index);
             Index && Index->getNumArgs() != 0) {
    Result.First = expandExpr(Index->getArg(0), Env);
    if (const Syntax *Last = getOptionalArg(*Index, 1))
      Result.Last = expandExpr(Last, Env);
  } else {
    reportMalformed(*S, "a designator", Env);
    return std::nullopt;
  }
  return Result;
}

static Initializer makeInitializer(Expr *Value, SourceLoc Loc) {
  return {.Loc = Loc, .Designators = {}, .Value = Value, .Items = {}};
}

static Initializer expandItem(const Syntax *S, Arena &Scratch, Environ &Env) {
  const Node *Designated = asForm(S, Word::Designated);
  if (!Designated || Designated->getNumArgs() == 0)
    return expandInitializer(S, Scratch, Env);

  warnOfExtension(Env.X.Rules, Extension::Designator, S->getRange());
  SmallVector<Designator, 4> Designators;
  for (const Syntax *Written : Designated->getArgs().drop_back()) {
    std::optional<Designator> Next = expandDesignator(Written, Env);
    if (!Next)
      return makeInitializer(Env.X.AST.createErrorExpr(S->getLoc()),
                             S->getLoc());
    Designators.push_back(*Next);
  }
  Initializer Result =
      expandInitializer(Designated->getArgs().back(), Scratch, Env);
  Result.Designators = Scratch.copy(Designators);
  return Result;
}

Initializer zl::expandInitializer(const Syntax *S, Arena &Scratch,
                                  Environ &Env) {
  SourceLoc Loc = S->getLoc();
  if (!asRawText(S, Word::Parens) && !asForm(S, Word::Parens))
    S = expandHead(S, ExpPos, Env);
  if (const RawText *Braces = asRawText(S, Word::Braces)) {
    S = Env.X.Context.hasStackSpace(Loc) ? parseInitializerList(*Braces, Env)
                                         : nullptr;
    if (!S)
      return makeInitializer(Env.X.AST.createErrorExpr(Loc), Loc);
  }

  const Node *List = asForm(S, Word::Dot);
  if (!List)
    return makeInitializer(expandExpr(S, Env), Loc);
  if (List->getNumArgs() == 0)
    warnOfExtension(Env.X.Rules, Extension::EmptyInitializer, Loc);
  SmallVector<Initializer, 8> Items;
  Items.reserve(List->getNumArgs());
  for (const Syntax *Item : List->getArgs()) {
    if (asForm(Item, Word::List))
      forEachItem(Item, ExpPos, Env, [&](const Syntax *Inner) {
        Items.push_back(expandItem(Inner, Scratch, Env));
      });
    else
      Items.push_back(expandItem(Item, Scratch, Env));
  }
  return {.Loc = Loc, .Designators = {}, .Items = Scratch.copy(Items)};
}

// (.literal TYPE INITIALIZER)
Expr *zl::expandCompoundLiteral(const Node &Form, Environ &Env) {
  warnOfExtension(Env.X.Rules, Extension::CompoundLiteral, Form.getRange());
  QualType T = expandType(Form.getArg(0), Env);
  Arena Scratch;
  return buildCompoundLiteral(Env.X.Rules, T,
                              expandInitializer(Form.getArg(1), Scratch, Env),
                              Form.getLoc());
}
