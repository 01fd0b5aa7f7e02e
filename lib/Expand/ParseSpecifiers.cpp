// Declaration specifiers (C17 6.7): from `static const unsigned long` to the
// flag `:static` and the type `(unsigned-long :const)`.

#include "Declarators.h"
#include "Parsers.h"
#include "TypeNames.h"
#include "llvm/ADT/SmallString.h"

using namespace zl;

namespace {

constexpr Error<> TwoTypes{
    "two-types", "a declaration cannot have two types; is a ';' missing?"};

constexpr Error<> UnendedDefinition{"unended-definition",
                                    "expected ';' after the definition"};

class SpecifierParser {
public:
  SpecifierParser(Specifiers &Result, Environ &Env)
      : Result(Result), Env(Env), Make(Env.X.Make) {}

  bool parse(TokenCursor &Tokens) {
    while (!Tokens.atEnd() && !Failed && parseOne(Tokens))
      Result.IsEmpty = false;
    return !Failed;
  }

  /// Leaves Result.Type null if no specifier named a type.
  bool finish(const TokenCursor &Tokens, SourceRange Range, bool MayOmitType);

private:
  bool hasType() const { return Named || !BasicWords.empty(); }
  bool parseOne(TokenCursor &Tokens);
  bool parseNamedType(TokenCursor &Tokens);
  const Syntax *parseOperand(TokenCursor &Tokens, bool IsType);
  const Syntax *makeBasicType(SourceRange Range);

  void addFlag(Word Flag, const Syntax &Token) {
    Result.Flags.push_back(
        Make.atom(Name{Make.symbol(Flag)}, Token.getRange()));
  }

  void reportTwoTypes(SourceRange Where) {
    Word Head = getHeadWord(Named);
    if ((isWordIn(Head, Word::Struct, Word::Enum) || Head == Word::Class) &&
        Env.X.Context.Sources.getText(Named->getRange()).ends_with("}"))
      Env.X.Diags.report(getEnd(*Named), UnendedDefinition);
    else
      Env.X.Diags.report(Where, TwoTypes);
  }

  void setType(const Syntax *Type) {
    static constexpr Warning<> MissingSemicolon{
        "missing-semicolon", WarningLevel::Default,
        "missing ';' after this definition"};

    Failed |= !Type;
    if (Type && asForm(Named, Word::Struct) && asForm(Type, Word::Struct) &&
        !Env.isC(Type->getLoc())) {
      Env.X.Diags.report(Named->getLoc(), MissingSemicolon);
      Type = Make.node(Word::DeclsThenType, Type->getRange(), {Named, Type});
    } else if (Type && Named) {
      reportTwoTypes(Type->getRange());
      Failed = true;
    }
    Named = Type;
  }

  Specifiers &Result;
  Environ &Env;
  SyntaxBuilder &Make;
  SmallVector<Word, 4> BasicWords;
  SmallVector<const Syntax *, 2> Qualifiers;
  const Syntax *Named = nullptr;
  bool Failed = false;
};

} // namespace

/// The parentheses after a keyword, as a `.type` if they hold one.
const Syntax *SpecifierParser::parseOperand(TokenCursor &Tokens, bool IsType) {
  const RawText *Parens = Tokens.expectParens();
  if (!Parens)
    return nullptr;
  const Node *Contents = tokenize(*Parens, Env);
  if (!Contents)
    return nullptr;
  TokenCursor Inner(Contents->getArgs(), *Parens, Env);
  if (!IsType && !startsType(Inner.rest(), LoneCalls::Expand, Env))
    return rewriteParenthesized(*Parens, Inner.rest(), Env);
  const Syntax *Type = parseTypeName(Inner);
  return Type ? Make.node(Word::Type, Parens->getRange(), {Type}) : nullptr;
}

/// A typedef name, or a type that a macro gave.
bool SpecifierParser::parseNamedType(TokenCursor &Tokens) {
  if (hasType())
    return false;
  const Syntax *Written = Tokens.peek();
  if (startsTypeSpecifier(Tokens.rest(), LoneCalls::Expand, Env)) {
    if (isa<Atom>(Tokens.peek()) && !isIdentifier(Tokens.peek(), Env)) {
      if (Tokens.peek() != Written)
        return true; // A macro gave a keyword.
      Tokens.take(); // A bare `struct`, say.
      Tokens.expected("a tag or '{'");
      Failed = true;
      return false;
    }
    const Syntax *Type = Tokens.take();
    setType(isName(Type, Env) ? Make.parts(Type->getRange(), {Type}) : Type);
    return true;
  }
  if (isError(Tokens.peek())) {
    setType(Tokens.take());
    return true;
  }

  // `name name` or `name *`: the first must have been meant as a type.
  Word Next = Tokens.peekWord(1);
  bool IsDeclarator =
      !Tokens.peek(1) ||
      !(Next == Word::Star || Next == Word::Amp || isSpecifierKeyword(Next) ||
        isName(Tokens.peek(1), Env));
  if (!isName(Tokens.peek(), Env) || IsDeclarator)
    return false;
  const Syntax *Unknown = Tokens.take();
  setType(Make.parts(Unknown->getRange(), {Unknown}));
  return true;
}

bool SpecifierParser::parseOne(TokenCursor &Tokens) {
  const Syntax *Token = Tokens.peek();
  Word W = Tokens.peekWord();
  if (isBasicTypeKeyword(W)) {
    BasicWords.push_back(W);
    return Tokens.take();
  }

  switch (W) {
  case Word::Atomic:
    if (Tokens.peekGroup(Word::Parens, 1))
      break;
    [[fallthrough]];
  case Word::Const:
  case Word::Volatile:
  case Word::Restrict:
    Qualifiers.push_back(Make.word(W));
    [[fallthrough]];
  case Word::Nullability:
  case Word::Extension:
    return Tokens.take();
  case Word::Typedef:
    Result.IsTypedef = true;
    return Tokens.take();
  case Word::AutoType:
    setType(Make.node(W, Token->getRange(), {}));
    return Tokens.take();
  case Word::PlainVirtual:
  case Word::PlainExplicit:
    if (hasType() || (Tokens.isC() && !Env.Module) || !Tokens.peek(1) ||
        lookupName(Token, Namespace::Default, Env))
      return parseNamedType(Tokens);
    addFlag(W, *Token);
    return Tokens.take();
  case Word::TypeOf:
  case Word::TypeOfUnqual:
  case Word::BitInt:
  case Word::AlignAs:
    break;
  default:
    if (isWordIn(W, Word::Extern, Word::Constexpr)) {
      addFlag(W == Word::Inline ? Word::PlainInline : W, *Token);
      return Tokens.take();
    }
    if (isAttribute(Token)) {
      Result.Flags.push_back(Token);
      return Tokens.take();
    }
    Word Head = getHeadWord(Token);
    if (Head == Word::Struct || Head == Word::Union || Head == Word::Enum ||
        Head == Word::Class) {
      setType(Token);
      return Tokens.take();
    }
    // An argument such as `static inline`.
    if (const Node *Group = asForm(Token, Word::Exp);
        Group && llvm::all_of(Group->getArgs(), [&](const Syntax *Part) {
          return isSpecifierKeyword(getKeyword(Part, Env));
        })) {
      TokenCursor Inner(Group->getArgs(), *Group, Env);
      Failed |= !parse(Inner) || !Inner.expectEnd("a specifier");
      return Tokens.take();
    }
    return parseNamedType(Tokens);
  }

  // What is left takes an operand in parentheses.
  Tokens.take();
  const Syntax *Operand = parseOperand(Tokens, /*IsType=*/W == Word::Atomic);
  SourceRange Range = Tokens.rangeFrom(*Token);
  if (!Operand) {
    Failed = true;
  } else if (W == Word::AlignAs) {
    if (asForm(Operand, Word::Type))
      Operand = Make.node(Word::AlignOf, Range, {Operand});
    Result.Flags.push_back(
        Make.node(Word::Attribute, Range, {Make.node(W, Range, {Operand})}));
  } else {
    setType(
        Make.node(W == Word::TypeOf ? Word::TypeOfForm : W, Range, {Operand}));
  }
  return true;
}

/// The usual name of the type, such as `unsigned-int`. Words that do not go
/// together are all kept, for Sema to complain about.
const Syntax *SpecifierParser::makeBasicType(SourceRange Range) {
  auto Count = [&](Word W) { return llvm::count(BasicWords, W); };
  if (Count(Word::Int) == 1 && (Count(Word::Short) || Count(Word::Long)) &&
      !Count(Word::Double))
    llvm::erase(BasicWords, Word::Int);
  if (BasicWords.size() == 1 && (Count(Word::Signed) || Count(Word::Unsigned)))
    BasicWords.push_back(Word::Int);
  if (Count(Word::Signed) == 1 && !Count(Word::Unsigned) &&
      !Count(Word::Double) &&
      (Count(Word::Int) || Count(Word::Short) || Count(Word::Long)))
    llvm::erase(BasicWords, Word::Signed);
  if (BasicWords.size() == 1)
    return Make.node(BasicWords.front(), Range, {}, Qualifiers);

  auto IsSign = [](Word W) { return W == Word::Signed || W == Word::Unsigned; };
  llvm::sort(BasicWords, [&](Word L, Word R) {
    return std::pair(!IsSign(L), L) < std::pair(!IsSign(R), R);
  });
  llvm::SmallString<32> Spelling;
  for (Word W : BasicWords)
    Spelling.append({Spelling.empty() ? "" : "-", Make.symbol(W).str()});
  return Make.node(Make.atom(Spelling, {}), Range, {}, Qualifiers);
}

bool SpecifierParser::finish(const TokenCursor &Tokens, SourceRange Range,
                             bool MayOmitType) {
  if (asForm(Named, Word::BitInt) && BasicWords.size() == 1 &&
      isWordIn(BasicWords.front(), Word::Signed, Word::Unsigned))
    Qualifiers.push_back(Make.word(BasicWords.pop_back_val()));
  if (Named && !BasicWords.empty()) {
    reportTwoTypes(Range);
    return false;
  }
  if (!BasicWords.empty()) {
    Result.Type = makeBasicType(Range);
    return true;
  }

  if (!Named) {
    auto *Auto = llvm::find_if(Result.Flags, [](const Syntax *Flag) {
      return getWord(Flag) == Word::Auto;
    });
    if (Auto != Result.Flags.end() &&
        (!Tokens.isC() || Env.X.Context.Language.Standard >= CStandard::C23)) {
      Result.Flags.erase(Auto);
      Named = Make.node(Word::AutoType, Range, {});
    } else if (MayOmitType) {
      return true;
    } else {
      Named = makeImplicitInt(Tokens.getNextRange(), Env);
    }
  }

  Result.Type = Named;
  if (Qualifiers.empty())
    return true;
  const auto *Form = dyn_cast<Node>(Named);
  if (!Form || Form->getParts().size() > 1) {
    // Macros such as `class` need not know about qualifiers.
    bool IsInPlace =
        Form && (getHeadWord(Form) == Word::BitInt ||
                 (isWordIn(getHeadWord(Form), Word::Struct, Word::Enum) &&
                  Form->getNumArgs() == 1 && Env.isC(Form->getLoc())));
    if (!IsInPlace)
      Form = Make.node(Word::Type, Named->getRange(), {Named});
  }
  llvm::append_range(Qualifiers, Form->getFlags());
  Result.Type = Make.parts(Form->getRange(), Form->getParts(), Qualifiers);
  return true;
}

bool zl::parseSpecifiers(TokenCursor &Tokens, Specifiers &Result,
                         bool MayOmitType) {
  SourceRange Start = Tokens.getNextRange();
  const Syntax *First = Tokens.peek();
  SpecifierParser Parser(Result, Tokens.Env);
  return Parser.parse(Tokens) &&
         Parser.finish(Tokens,
                       Result.IsEmpty ? Start : Tokens.rangeFrom(*First),
                       MayOmitType);
}

const Syntax *zl::parseTypeSpecifiers(TokenCursor &Tokens) {
  static constexpr Error<> NotInTypeName{
      "specifier-in-type-name",
      "a type name cannot have a storage class or function specifier"};

  SourceRange Start = Tokens.getNextRange();
  Specifiers Specs;
  if (!parseSpecifiers(Tokens, Specs, /*MayOmitType=*/true))
    return nullptr;
  if (!Specs.Type && !Tokens.atEnd() && isName(Tokens.peek(), Tokens.Env))
    return Tokens.Env.X.Make.parts(Start, {Tokens.take()});
  if (Specs.IsEmpty)
    return Tokens.expected("a type");
  if (Specs.IsTypedef || !llvm::all_of(Specs.Flags, isAttribute)) {
    Tokens.Env.X.Diags.report(Start, NotInTypeName);
    return nullptr;
  }
  const Syntax *Type =
      Specs.Type ? Specs.Type : makeImplicitInt(Start, Tokens.Env);
  return Specs.Flags.empty()
             ? Type
             : Tokens.node(Word::AttributedType, Type->getRange(), {Type},
                           Specs.Flags);
}

void zl::parseQualifiers(TokenCursor &Tokens,
                         SmallVectorImpl<const Syntax *> &Qualifiers,
                         SmallVectorImpl<const Syntax *> &Attributes) {
  for (;; Tokens.take()) {
    Word W = Tokens.peekWord();
    if (isWordIn(W, Word::Const, Word::Atomic))
      Qualifiers.push_back(Tokens.Env.X.Make.word(W));
    else if (isAttribute(Tokens.peek()))
      Attributes.push_back(Tokens.peek());
    else if (W != Word::Nullability)
      return;
  }
}

const Syntax *zl::makeImplicitInt(SourceRange Where, Environ &Env) {
  static constexpr Error<> MissingType{"missing-type",
                                       "this declaration needs a type"};
  static constexpr Warning<> ImplicitInt{
      "implicit-int", WarningLevel::Error,
      "type specifier missing, defaults to 'int'; C99 and later do not support "
      "implicit int"};

  CStandard Standard = Env.X.Context.Language.Standard;
  if (!Env.isC(Where.Begin) || Standard >= CStandard::C23)
    Env.X.Diags.report(Where, MissingType);
  else if (Standard >= CStandard::C99)
    Env.X.Diags.report(Where, ImplicitInt);
  return Env.X.Make.node(Word::Int, Where, {});
}
