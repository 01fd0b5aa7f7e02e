// Operands with a syntax of their own: the builtins that take types,
// `_Generic`, ZL's casts and quotations, `new` and `delete`; and braced
// initializers.

#include "Declarators.h"
#include "Parsers.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/Reparse.h"

using namespace zl;

static std::nullptr_t rejectNext(StringRef Feature, TokenCursor &Tokens) {
  Tokens.Env.X.Diags.report(Tokens.getNextRange(), UnsupportedFeature, Feature);
  return nullptr;
}

/// `KEYWORD(A, B…)`, where each argument may turn out to be a type. Those of
/// `_Generic` after the first are `(TYPE E)` or `(default E)`.
static const Syntax *parseBuiltinForm(TokenCursor &Tokens) {
  Word Head = Tokens.peekWord();
  const Syntax *Keyword = Tokens.take();
  const RawText *Parens = Tokens.expectParens();
  if (!Parens)
    return nullptr;
  const Node *Contents = tokenize(*Parens, Tokens.Env);
  if (!Contents)
    return nullptr;

  TokenCursor Inner(Contents->getArgs(), *Parens, Tokens.Env);
  SmallVector<const Syntax *> Args;
  do {
    const Syntax *Arg = Inner.takeUntilComma(Word::Colon);
    if (Head == Word::Generic && !Args.empty()) {
      if (!Inner.consume(Word::Colon))
        return Inner.expected("':'");
      const Syntax *Value = Inner.takeUntilComma();
      Arg = Tokens.Env.X.Make.parts(Inner.rangeFrom(*Arg), {Arg, Value});
    }
    Args.push_back(Arg);
  } while (Inner.consume(Word::Comma));
  return Inner.expectEnd("',' or ')'")
             ? Tokens.node(Head, Tokens.rangeFrom(*Keyword), Args)
             : nullptr;
}

/// `reinterpret_cast<T>(e)` and its kin.
static const Syntax *parseNamedCast(TokenCursor &Tokens, Word Head) {
  const Syntax *Keyword = Tokens.take();
  Tokens.take();
  const Syntax *Type = Tokens.takeUntilComma(Word::Greater);
  if (!Tokens.consume(Word::Greater))
    return Tokens.expected("'>'");
  const RawText *Operand = Tokens.expectParens();
  if (!Operand)
    return nullptr;
  return Tokens.node(Head, Tokens.rangeFrom(*Keyword), {Type, Operand});
}

/// `(new TYPE [. ARGS])`
static const Syntax *parseNew(TokenCursor &Tokens) {
  const Syntax *Keyword = Tokens.take();
  if (Tokens.peekGroup(Word::Parens))
    return rejectNext("placement 'new'", Tokens);
  const Syntax *Type = parseTypeSpecifiers(Tokens);
  while (Type && Tokens.consume(Word::Star))
    Type = Tokens.node(Word::Pointer, Tokens.rangeFrom(*Type), {Type});
  if (!Type)
    return nullptr;
  if (Tokens.peekGroup(Word::Brackets))
    return rejectNext("array 'new'", Tokens);
  if (const RawText *Args = Tokens.takeGroup(Word::Parens))
    return Tokens.node(Word::New, Tokens.rangeFrom(*Keyword),
                       {Type, Tokens.Env.X.Make.word(Word::Dot), Args});
  return Tokens.node(Word::New, Tokens.rangeFrom(*Keyword), {Type});
}

/// ZL reserves no word: one starts a form only if it is unbound and the form
/// fits.
static std::optional<const Syntax *> parseExtensionOperand(TokenCursor &Tokens,
                                                           Word W) {
  static constexpr Error<> NoExceptions{"exceptions",
                                        "exceptions are not supported"};

  Environ &Env = Tokens.Env;
  if (!Tokens.peek(1) || lookupName(Tokens.peek(), Namespace::Default, Env))
    return std::nullopt;
  // In plain C this may be a call that declares its function.
  bool MayBeCall =
      Tokens.isC() && !Env.X.hasPrelude() && Tokens.peekGroup(Word::Parens, 1);
  if (MayBeCall ||
      (Tokens.isC() && isWordIn(W, Word::DynamicCast, Word::Throw)))
    return std::nullopt;

  const Syntax *Keyword = Tokens.peek();
  Word Next = Tokens.peekWord(1);
  switch (W) {
  case Word::Syntax:
  case Word::RawSyntax:
  case Word::SyntaxD: {
    if (!Env.X.hasPrelude())
      return std::nullopt;
    Tokens.take();
    const Syntax *Quoted = Tokens.take();
    return Env.X.Make.node(Keyword, Tokens.rangeFrom(*Keyword), {Quoted});
  }
  case Word::New:
    if (isPunctuation(Next))
      return std::nullopt;
    Env.X.requirePrelude();
    return parseNew(Tokens);
  case Word::Delete: {
    if (isPunctuation(Next) && Next != Word::Star && Next != Word::Amp)
      return std::nullopt;
    Env.X.requirePrelude();
    Tokens.take();
    if (Tokens.peekGroup(Word::Brackets))
      return rejectNext("array 'delete'", Tokens);
    const Syntax *Pointer = parseUnary(Tokens);
    return Pointer
               ? Env.X.Make.node(Keyword, Tokens.rangeFrom(*Keyword), {Pointer})
               : nullptr;
  }
  case Word::DynamicCast:
  case Word::TypeId:
    return rejectNext("run-time type information", Tokens);
  case Word::Throw:
    Env.X.Diags.report(Keyword->getRange(), NoExceptions);
    return nullptr;
  default:
    if (Next != Word::Less)
      return std::nullopt;
    return parseNamedCast(
        Tokens, W == Word::StaticCast || W == Word::ConstCast ? Word::Cast : W);
  }
}

std::optional<const Syntax *> zl::parseSpecialOperand(TokenCursor &Tokens) {
  Word W = Tokens.peekWord();
  if (W == Word::Generic || isWordIn(W, Word::VAArg, Word::BitCast))
    return parseBuiltinForm(Tokens);
  if (W == Word::FunctionName) {
    const auto *Keyword = cast<Atom>(Tokens.peek());
    bool WithType = Keyword->str() == "__PRETTY_FUNCTION__" && Tokens.isC();
    const Syntax *Flag = Tokens.Env.X.Make.word(Word::Type);
    return Tokens.node(W, Tokens.take()->getRange(), {},
                       WithType ? SyntaxList(Flag) : SyntaxList());
  }
  if (isWordIn(W, Word::New, Word::Throw))
    return parseExtensionOperand(Tokens, W);

  const RawText *Parens = Tokens.peekGroup(Word::Parens, 1);
  if (Parens && W == Word::Raw) {
    Tokens.take();
    return reparseSExpr(*Tokens.takeGroup(Word::Parens), Tokens.Env);
  }
  // `int(x)`: the type is then called like a function.
  if (Parens && isBasicTypeKeyword(W) && !Tokens.isC())
    return Tokens.node(W, Tokens.take()->getRange(), {});
  return std::nullopt;
}

/// `(member f)`, `(.[] I)` or `(.[] FIRST LAST)`; absent if none comes next.
static std::optional<const Syntax *> parseDesignator(TokenCursor &Tokens) {
  if (Tokens.peekWord() == Word::Dot) {
    const Syntax *Dot = Tokens.take();
    if (Tokens.atEnd() || !isName(Tokens.peek(), Tokens.Env))
      return Tokens.expected("a field name");
    const Syntax *Field = Tokens.take();
    return Tokens.node(Word::Member, Tokens.rangeFrom(*Dot), {Field});
  }

  const RawText *Brackets = Tokens.takeGroup(Word::Brackets);
  if (!Brackets)
    return std::nullopt;
  const Node *Contents = tokenize(*Brackets, Tokens.Env);
  if (!Contents)
    return nullptr;
  TokenCursor Inner(Contents->getArgs(), *Brackets, Tokens.Env);
  SmallVector<const Syntax *, 2> Bounds{Inner.takeUntilComma(Word::Ellipsis)};
  if (Inner.consume(Word::Ellipsis))
    Bounds.push_back(Inner.takeUntilComma());
  return Inner.expectEnd("']'")
             ? Tokens.node(Word::Index, Brackets->getRange(), Bounds)
             : nullptr;
}

static const Syntax *parseInitializerItem(TokenCursor &Tokens) {
  const Syntax *First = Tokens.peek();
  SmallVector<const Syntax *, 4> Parts;
  if (isIdentifier(First, Tokens.Env) && Tokens.peekWord(1) == Word::Colon) {
    // GNU's old `field: value`.
    Parts.push_back(
        Tokens.node(Word::Member, First->getRange(), {Tokens.take()}));
    Tokens.take();
  } else {
    while (std::optional<const Syntax *> Designator = parseDesignator(Tokens))
      if (!Parts.emplace_back(*Designator))
        return nullptr;
    if (Parts.empty())
      return parseAssignment(Tokens);
    // GNU lets a lone `[i]` do without the `=`.
    if (!Tokens.consume(Word::Equal) &&
        (Parts.size() != 1 || !asForm(Parts.front(), Word::Index)))
      return Tokens.expected("'='");
  }
  if (!Parts.emplace_back(parseAssignment(Tokens)))
    return nullptr;
  return Tokens.node(Word::Designated, Tokens.rangeFrom(*First), Parts);
}

const Node *zl::parseInitializerList(const RawText &Braces, Environ &Env) {
  const Node *Contents = tokenize(Braces, Env);
  if (!Contents)
    return nullptr;
  TokenCursor Tokens(Contents->getArgs(), Braces, Env);
  SmallVector<const Syntax *, 16> Items;
  while (!Tokens.atEnd()) {
    if (!Items.emplace_back(parseInitializerItem(Tokens)))
      return nullptr;
    if (!Tokens.consume(Word::Comma) && !Tokens.expectEnd("',' or '}'"))
      return nullptr;
  }
  return Tokens.node(Word::Dot, Braces.getRange(), Items);
}
