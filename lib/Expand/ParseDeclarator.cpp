// Declarators (C17 6.7.6): from `*name[3]`, on `(int)`, to `(.array (.ptr
// (int)) 3)`.
//
// Parentheses are already one token, so a declarator is read from the outside
// in: the stars, then the suffixes from right to left, then what the
// parentheses hold.

#include "Declarators.h"
#include "Parsers.h"
#include "Primitives.h"
#include "TypeNames.h"

using namespace zl;

/// Whether the tokens inside a pair of parentheses start a parameter list.
static bool startsParameters(SyntaxList &Tokens, Environ &Env) {
  SyntaxList Rest = Tokens.drop_while(isAttribute);
  if (Rest.empty())
    return true;
  Word W = getKeyword(Rest.front(), Env);
  // Outside C, `int(…)` may be a value.
  bool MayConvert = isBasicTypeKeyword(W) && Rest.size() > 1 &&
                    asRawText(Rest[1], Word::Parens);
  if (W == Word::Ellipsis || (isSpecifierKeyword(W) && !MayConvert))
    return true;
  return startsType(Rest.size() == Tokens.size() ? Tokens : Rest,
                    LoneCalls::Leave, Env);
}

const Node *zl::makeParameter(const Specifiers &Specs,
                              const Declarator &Declared, SourceRange Range,
                              Environ &Env) {
  SmallVector<const Syntax *> Flags(Specs.Flags.begin(), Specs.Flags.end());
  llvm::append_range(Flags, Declared.Attributes);
  if (Specs.IsTypedef)
    Flags.push_back(Env.X.Make.word(Word::Typedef));
  if (!Declared.DeclaredName)
    return Env.X.Make.parts(Range, {Declared.Type}, Flags);
  return Env.X.Make.parts(Range, {Declared.Type, Declared.DeclaredName}, Flags);
}

static const Syntax *parseParameter(TokenCursor &Tokens) {
  if (Tokens.atEnd() || isPunctuation(Tokens.peekWord()))
    return Tokens.expected("a parameter");
  const Syntax &First = *Tokens.peek();
  // A macro's argument may be a whole parameter, as in `define(f, int x)`.
  if (const Node *Argument = asForm(&First, Word::Exp);
      Argument && (!Tokens.peek(1) || Tokens.peekWord(1) == Word::Comma) &&
      Tokens.Env.X.Context.hasStackSpace(First.getLoc())) {
    TokenCursor Inner(Argument->getArgs(), *Tokens.take(), Tokens.Env);
    const Syntax *Parameter = parseParameter(Inner);
    return Parameter && Inner.expectEnd("',' or ')'") ? Parameter : nullptr;
  }
  Specifiers Specs;
  Declarator Declared;
  if (!parseSpecifiers(Tokens, Specs, /*MayOmitType=*/!Tokens.isC()))
    return nullptr;
  Declared.Type = Specs.Type ? Specs.Type : parseTypeSpecifiers(Tokens);
  if (!Declared.Type ||
      !parseDeclarator(Tokens, DeclaratorKind::Either, Declared))
    return nullptr;
  if ((!Tokens.isC() || Tokens.Env.X.hasPrelude()) &&
      Tokens.consume(Word::Equal)) {
    const Syntax *Value = Tokens.takeUntilComma();
    Declared.Attributes.push_back(
        Tokens.Env.X.Make.node(Word::Default, Value->getRange(), {Value}));
  }
  return makeParameter(Specs, Declared, Tokens.rangeFrom(First), Tokens.Env);
}

static const Node *parseParameters(TokenCursor &Tokens) {
  SmallVector<const Syntax *, 8> Parameters;
  bool IsVoid = Tokens.peekWord() == Word::Void && !Tokens.peek(1);
  while (!IsVoid && !(Tokens.atEnd() && Parameters.empty())) {
    // Among a macro's typed parameters, `@` starts the optional ones.
    if (Tokens.peekWord() == Word::List) {
      Parameters.push_back(Tokens.take());
      Tokens.consume(Word::Comma);
      continue;
    }
    bool IsLast = Tokens.peekWord() == Word::Ellipsis;
    if (!Parameters.emplace_back(IsLast ? Tokens.take()
                                        : parseParameter(Tokens)))
      return nullptr;
    if (IsLast || !Tokens.consume(Word::Comma)) {
      if (!Tokens.expectEnd(IsLast ? "')'" : "',' or ')'"))
        return nullptr;
      break;
    }
  }
  return Tokens.node(Word::Dot, Tokens.getOrigin().getRange(), Parameters);
}

static const Node *parseGroup(const RawText &Group,
                              const Node *Parse(TokenCursor &), Environ &Env) {
  const Node *Contents = tokenize(Group, Env);
  if (!Contents)
    return nullptr;
  TokenCursor Tokens(Contents->getArgs(), Group, Env);
  return Parse(Tokens);
}

const Node *zl::parseParameterList(const Syntax *Parens, Environ &Env) {
  if (const auto *Text = dyn_cast<RawText>(Parens))
    return parseGroup(*Text, parseParameters, Env);
  if (!isa<Node>(Parens))
    reportMalformed(*Parens, "a parameter list", Env);
  return dyn_cast<Node>(Parens);
}

static const Node *parseNames(TokenCursor &Tokens) {
  SmallVector<const Syntax *> Names;
  while (!Tokens.atEnd()) {
    Names.push_back(Tokens.take());
    if (!Tokens.consume(Word::Comma) && !Tokens.expectEnd("',' or ')'"))
      return nullptr;
  }
  return Tokens.Env.X.Make.parts(Tokens.getOrigin().getRange(), Names);
}

const Node *zl::parseNameList(const Syntax *Parens, Environ &Env) {
  if (const auto *Text = dyn_cast<RawText>(Parens))
    return parseGroup(*Text, parseNames, Env);
  return isa<Node>(Parens) ? cast<Node>(Parens)
                           : Env.X.Make.parts(Parens->getRange(), {Parens});
}

/// Whether the tokens are the `a, b` of a K&R definition.
static bool isIdentifierList(SyntaxList Tokens, const Environ &Env) {
  for (auto [Index, Token] : llvm::enumerate(Tokens))
    if (Index % 2 == 0 ? !isIdentifier(Token, Env)
                       : getWord(Token) != Word::Comma)
      return false;
  return Tokens.size() % 2 == 1;
}

/// Whether `NAME(tokens)`, which lists no parameters, initializes an object.
static bool isConstructorCall(SyntaxList Tokens, const RawText &Parens,
                              const Syntax *Type, Environ &Env) {
  // Two names in a row are a parameter with a misspelt type.
  if (Tokens.size() > 1 && isName(Tokens[0], Env) && isName(Tokens[1], Env) &&
      !isWordIn(getWord(Tokens[0]), Word::New, Word::Throw))
    return false;
  if (!Env.isC(Parens.getLoc()))
    return !asForm(Type, Word::Void) || !cast<Node>(Type)->getArgs().empty();
  const auto *Named = dyn_cast<Node>(Type);
  if (!Env.X.hasPrelude() || !Named || Named->getParts().size() != 1)
    return false;
  QualType T = getNamedType(lookupTypeName(Named->getParts().front(), Env));
  return T && T->isUser();
}

/// Applies `(…)` to Result.Type. IsOutermost says that it follows the name.
static bool applyFunctionSuffix(const RawText &Parens, bool IsOutermost,
                                Declarator &Result, Environ &Env) {
  const Node *Contents = tokenize(Parens, Env);
  if (!Contents)
    return false;
  TokenCursor Tokens(Contents->getArgs(), Parens, Env);
  bool AllowsOldStyle = Env.isC(Parens.getLoc()) &&
                        Env.X.Context.Language.Standard < CStandard::C23;
  bool HasPrototype = !AllowsOldStyle || !Tokens.atEnd();

  if (!startsParameters(Tokens.rest(), Env)) {
    if (IsOutermost &&
        isConstructorCall(Tokens.rest(), Parens, Result.Type, Env)) {
      Result.ConstructorArgs = &Parens;
      return true;
    }
    if (AllowsOldStyle && isIdentifierList(Tokens.rest(), Env)) {
      Result.IdentifierList = parseNames(Tokens);
      HasPrototype = false;
    }
  }

  const Node *Parameters = parseParameters(Tokens);
  if (!Parameters)
    return false;
  const Syntax *Flag = Env.X.Make.word(Word::NoPrototype);
  Result.Type = Tokens.node(Word::FunctionType, Parens.getRange(),
                            {Parameters, Result.Type},
                            HasPrototype ? SyntaxList() : Flag);
  return true;
}

/// `(.array T [LENGTH])`, with flags for what a parameter's brackets may hold.
static bool applyArraySuffix(const RawText &Brackets, Declarator &Result,
                             Environ &Env) {
  const Node *Contents = tokenize(Brackets, Env);
  if (!Contents)
    return false;
  TokenCursor Tokens(Contents->getArgs(), Brackets, Env);
  SmallVector<const Syntax *, 2> Flags, Args{Result.Type};
  parseQualifiers(Tokens, Flags, Result.Attributes);
  bool NeedsLength = Tokens.peekWord() == Word::Static;
  if (NeedsLength)
    Flags.push_back(Tokens.take());
  parseQualifiers(Tokens, Flags, Result.Attributes);

  if (Tokens.peekWord() == Word::Star && !Tokens.peek(1))
    Flags.push_back(Tokens.take());
  else if (!Tokens.atEnd() || NeedsLength)
    Args.push_back(Tokens.takeUntilComma());
  Result.Type = Tokens.node(Word::Array, Brackets.getRange(), Args, Flags);
  return Tokens.expectEnd("']'");
}

static void parsePointers(TokenCursor &Tokens, Declarator &Result) {
  while (true) {
    while (isAttribute(Tokens.peek()))
      Result.Attributes.push_back(Tokens.take());
    Word W = Tokens.peekWord();
    // In C, `&` is a reference only once the file has shown itself to be ZL.
    if (W != Word::Star &&
        (W != Word::Amp || (Tokens.isC() && !Tokens.Env.X.hasPrelude())))
      return;
    SourceRange Range = Tokens.take()->getRange();
    SmallVector<const Syntax *, 2> Qualifiers;
    parseQualifiers(Tokens, Qualifiers, Result.Attributes);
    Result.Type = Tokens.node(W == Word::Star ? Word::Pointer : Word::Reference,
                              Range, {Result.Type}, Qualifiers);
  }
}

/// The name, if one comes next; a destructor's is `(~ C)`.
static const Syntax *takeName(TokenCursor &Tokens) {
  Environ &Env = Tokens.Env;
  if (Tokens.peekWord() == Word::Tilde && (!Tokens.isC() || Env.Module) &&
      Tokens.peek(1) && isName(Tokens.peek(1), Env)) {
    const Syntax *Tilde = Tokens.take();
    const Syntax *Class = Tokens.take();
    return Tokens.node(Word::Tilde, Tokens.rangeFrom(*Tilde), {Class});
  }
  if (Tokens.atEnd() || !isName(unwrapName(Tokens.peek(), Env), Env))
    return nullptr;
  return unwrapName(Tokens.take(), Env);
}

bool zl::parseDeclarator(TokenCursor &Tokens, DeclaratorKind Kind,
                         Declarator &Result) {
  Environ &Env = Tokens.Env;
  if (!Env.X.Context.hasStackSpace(Tokens.getNextRange().Begin))
    return false;
  parsePointers(Tokens, Result);

  const Syntax *DeclaredName =
      Kind == DeclaratorKind::Abstract ? nullptr : takeName(Tokens);
  std::optional<TokenCursor> Nested;
  if (DeclaredName) {
    Result.DeclaredName = DeclaredName;
  } else if (const RawText *Parens = Tokens.peekGroup(Word::Parens)) {
    const Node *Contents = tokenize(*Parens, Env);
    if (!Contents)
      return false;
    SyntaxList Inner = Contents->getArgs();
    if (Kind == DeclaratorKind::Named || !startsParameters(Inner, Env))
      Nested.emplace(Inner, *Tokens.take(), Env);
  }
  if (Kind == DeclaratorKind::Named && !DeclaredName && !Nested)
    return Tokens.expected("a name to declare") != nullptr;

  // In `int C::f(T x)`, T may be a member of C.
  Environ SuffixEnv = Env;
  if (const Node *Qualified = asForm(DeclaredName, Word::ColonColon))
    if (ModuleDecl *Owner = lookupModule(Qualified->getArg(0), Env);
        Owner && Owner->Members)
      SuffixEnv.Names = Owner->Members;

  SmallVector<const RawText *, 4> Suffixes;
  while (Tokens.peekGroup(Word::Parens) || Tokens.peekGroup(Word::Brackets) ||
         asForm(Tokens.peek(), Word::StdAttribute)) {
    if (const Syntax *Token = Tokens.take(); isAttribute(Token))
      Result.Attributes.push_back(Token);
    else
      Suffixes.push_back(cast<RawText>(Token));
  }
  bool MayConstruct = DeclaredName && Kind == DeclaratorKind::Named &&
                      Suffixes.size() == 1 && !Tokens.peekGroup(Word::Braces);
  for (const RawText *Suffix : llvm::reverse(Suffixes)) {
    bool IsFunction = getHeadWord(Suffix) == Word::Parens;
    if (!(IsFunction
              ? applyFunctionSuffix(*Suffix, MayConstruct, Result, SuffixEnv)
              : applyArraySuffix(*Suffix, Result, Env)))
      return false;
  }
  while (isAttribute(Tokens.peek()))
    Result.Attributes.push_back(Tokens.take());

  return !Nested ||
         (parseDeclarator(*Nested, Kind, Result) && Nested->expectEnd("')'"));
}

const Syntax *zl::parseTypeName(TokenCursor &Tokens) {
  Declarator Declared;
  Declared.Type = parseTypeSpecifiers(Tokens);
  if (!Declared.Type ||
      !parseDeclarator(Tokens, DeclaratorKind::Abstract, Declared) ||
      !Tokens.expectEnd("the end of the type"))
    return nullptr;
  if (Declared.Attributes.empty())
    return Declared.Type;
  return Tokens.node(Word::AttributedType, Declared.Type->getRange(),
                     {Declared.Type}, Declared.Attributes);
}
