// Whole declarations and function definitions (C17 6.7, 6.9.1), as primitives:
//
//   static int a = 1, f(void);
//   (@ (var a (int) (n 1) :static) (fun f (.) (int) :static))
//
// Initializers and bodies stay unparsed, since the names being declared may
// change what they mean.

#include "Declarators.h"
#include "Parsers.h"
#include "TypeNames.h"

using namespace zl;

/// The spelling of a class's name, without any template arguments.
static Symbol getClassSpelling(const Syntax *S, Environ &Env) {
  S = unwrapName(S, Env);
  if (const Node *Qualified = asForm(S, Word::ColonColon);
      Qualified && isName(S, Env))
    return getClassSpelling(Qualified->getArg(1), Env);
  if (const Node *Instance = asForm(S, Word::TemplateId);
      Instance && isName(S, Env))
    return getClassSpelling(Instance->getArg(0), Env);
  return isa<Atom>(S) ? cast<Atom>(S)->getSpelling() : Symbol();
}

bool zl::startsSpecialMember(SyntaxList Tokens, Position Where, Environ &Env) {
  if (Tokens.size() < 2 || !Env.X.hasPrelude())
    return false;
  if (getWord(Tokens[0]) == Word::Tilde)
    return (Where & FieldPos) && Tokens.size() > 2 &&
           asRawText(Tokens[2], Word::Parens);
  if (!asRawText(Tokens[1], Word::Parens) || !isName(Tokens[0], Env))
    return false;

  if (const Node *Qualified = asForm(Tokens[0], Word::ColonColon);
      Qualified && (Where & TopLevel))
    return asForm(Qualified->getArg(1), Word::Tilde) ||
           getClassSpelling(Qualified->getArg(0), Env) ==
               getClassSpelling(Qualified->getArg(1), Env);

  bool IsDeclarator =
      Tokens.size() > 2 && (asRawText(Tokens[2], Word::Parens) ||
                            asRawText(Tokens[2], Word::Brackets));
  if (!(Where & FieldPos) || IsDeclarator)
    return false;
  Decl *D = lookupName(Tokens[0], Namespace::Default, Env);
  return D ? isa<UserTypeDecl>(D) || D->Kind == DeclKind::Template
           : !Env.isC(Tokens[0]->getLoc());
}

namespace {

class DeclarationParser {
public:
  DeclarationParser(TokenCursor &Tokens, Position Where)
      : Tokens(Tokens), Env(Tokens.Env), Make(Env.X.Make), Where(Where),
        First(*Tokens.peek()) {}

  const Syntax *parse();

private:
  using Flags = SmallVectorImpl<const Syntax *>;

  const Syntax *parseWithoutDeclarator();
  const Syntax *parseOne(const Syntax *BaseType);
  bool parseTrailers(Declarator &Declared);
  const Syntax *parseVariable(const Declarator &Declared, Flags &Flags);
  const Syntax *parseFunction(const Declarator &Declared, Flags &Flags);
  const Syntax *parseMemberInitializers();
  const Node *parseOldStyleParameters(const Node &Names);
  const Syntax *makeDeclaration(Word Head, const Syntax *DeclaredName,
                                SyntaxList Rest, SyntaxList Flags);

  TokenCursor &Tokens;
  Environ &Env;
  SyntaxBuilder &Make;
  Position Where;
  const Syntax &First;
  Specifiers Specs;
  bool HasBody = false;
};

} // namespace

/// A qualified name makes it `(memberdecl CLASS DECL)`.
const Syntax *DeclarationParser::makeDeclaration(Word Head,
                                                 const Syntax *DeclaredName,
                                                 SyntaxList Rest,
                                                 SyntaxList Flags) {
  const Node *Qualified = asForm(DeclaredName, Word::ColonColon);
  SmallVector<const Syntax *, 4> Args{Qualified ? Qualified->getArg(1)
                                                : DeclaredName};
  llvm::append_range(Args, Rest);
  const Node *Declaration =
      Tokens.node(Head, Tokens.rangeFrom(First), Args, Flags);
  return Qualified ? Tokens.node(Word::MemberDecl, Declaration->getRange(),
                                 {Qualified->getArg(0), Declaration})
                   : Declaration;
}

/// `asm("name")` and the attributes around it.
bool DeclarationParser::parseTrailers(Declarator &Declared) {
  while (true) {
    if (isAttribute(Tokens.peek())) {
      Declared.Attributes.push_back(Tokens.take());
    } else if (Tokens.consume(Word::Asm)) {
      const RawText *Label = Tokens.expectParens();
      if (!Label)
        return false;
      Declared.Attributes.push_back(
          Make.node(Word::Asm, Label->getRange(), {Label}));
    } else if (Tokens.peekWord() == Word::Throw &&
               Tokens.peekGroup(Word::Parens, 1) && !Tokens.isC()) {
      Tokens.take();
      Tokens.take();
    } else if (isWordIn(Tokens.peekWord(), Word::Override, Word::NoExcept) &&
               asForm(Declared.Type, Word::FunctionType) && !Tokens.isC()) {
      Declared.Attributes.push_back(Tokens.take());
    } else if (Tokens.peekWord() == Word::Const &&
               asForm(Declared.Type, Word::FunctionType) &&
               Env.X.hasPrelude() && !Declared.IdentifierList) {
      Declared.Attributes.push_back(Make.atom(
          Name{Make.symbol(Word::ConstMethod)}, Tokens.take()->getRange()));
    } else {
      return true;
    }
  }
}

const Syntax *DeclarationParser::parseVariable(const Declarator &Declared,
                                               Flags &Flags) {
  const Syntax *DeclaredName = Declared.DeclaredName
                                   ? Declared.DeclaredName
                                   : Make.atom("", Tokens.getNextRange());
  if ((Where & FieldPos) && Tokens.consume(Word::Colon)) {
    // Attributes may follow the width.
    size_t Length =
        Tokens.rest()
            .take_until([](const Syntax *Token) {
              return isAttribute(Token) || getWord(Token) == Word::Comma;
            })
            .size();
    TokenCursor Width(Tokens.rest().take_front(Length), Tokens.getOrigin(),
                      Env);
    const Syntax *Bits = Length == 0
                             ? Tokens.expected("the width of the bit-field")
                             : parseExpression(Width);
    if (!Bits)
      return nullptr;
    Flags.push_back(Make.node(Word::Bits, Bits->getRange(), {Bits}));
    for (Tokens.rest() = Tokens.rest().drop_front(Length);
         isAttribute(Tokens.peek());)
      Flags.push_back(Tokens.take());
  }

  if (Tokens.peekGroup(Word::Braces) && !Tokens.isC()) {
    Env.X.Diags.report(Tokens.getNextRange(), UnsupportedFeature,
                       "initialization by braces without '='");
    return nullptr;
  }
  if (Declared.ConstructorArgs)
    return makeDeclaration(
        Word::Var, DeclaredName,
        {Declared.Type, Make.word(Word::Dot), Declared.ConstructorArgs}, Flags);
  if (Tokens.consume(Word::Equal))
    return makeDeclaration(Word::Var, DeclaredName,
                           {Declared.Type, Tokens.takeUntilComma()}, Flags);
  return makeDeclaration(Word::Var, DeclaredName, {Declared.Type}, Flags);
}

/// `: a(1), b(2)` as the flag `(init (a ARGS) (b ARGS))`.
const Syntax *DeclarationParser::parseMemberInitializers() {
  const Syntax *Colon = Tokens.take();
  SmallVector<const Syntax *> Initializers;
  do {
    if (Tokens.atEnd() || !Tokens.peekGroup(Word::Parens, 1))
      return Tokens.expected("a member and its arguments");
    const Syntax *Member = Tokens.take();
    const Syntax *Args = Tokens.take();
    Initializers.push_back(
        Make.parts(Tokens.rangeFrom(*Member), {Member, Args}));
  } while (Tokens.consume(Word::Comma));
  return Make.node(Word::Init, Tokens.rangeFrom(*Colon), Initializers);
}

/// The declarations between the `(a, b)` of a K&R definition and its body.
const Node *DeclarationParser::parseOldStyleParameters(const Node &Names) {
  static constexpr Error<> NotDefinition{
      "identifier-list", "a parameter list without types is allowed only in a "
                         "function definition"};
  static constexpr Error<StringRef> NotParameter{
      "not-a-parameter",
      "'{0}' is not in the parameter list, or is declared twice"};

  if (Tokens.atEnd() || !asRawText(Tokens.rest().back(), Word::Braces)) {
    Env.X.Diags.report(Names.getRange(), NotDefinition);
    return nullptr;
  }

  SmallVector<const Syntax *> Parameters(Names.getParts());
  while (!Tokens.peekGroup(Word::Braces)) {
    Specifiers Shared;
    if (!parseSpecifiers(Tokens, Shared))
      return nullptr;
    do {
      Declarator Declared;
      Declared.Type = Shared.Type;
      if (!parseDeclarator(Tokens, DeclaratorKind::Named, Declared))
        return nullptr;
      Symbol Spelling = getClassSpelling(Declared.DeclaredName, Env);
      auto *Slot = llvm::find_if(Parameters, [&](const Syntax *P) {
        return isa<Atom>(P) && cast<Atom>(P)->getSpelling() == Spelling;
      });
      if (Slot == Parameters.end()) {
        Env.X.Diags.report(Declared.DeclaredName->getRange(), NotParameter,
                           Spelling.str());
        return nullptr;
      }
      *Slot = makeParameter(Shared, Declared, Declared.DeclaredName->getRange(),
                            Env);
    } while (Tokens.consume(Word::Comma));
    if (!Tokens.consume(Word::Semicolon))
      return Tokens.expected("';'");
  }

  for (const Syntax *&Parameter : Parameters)
    if (isa<Atom>(Parameter))
      Parameter =
          Make.parts(Parameter->getRange(),
                     {makeImplicitInt(Parameter->getRange(), Env), Parameter});
  return Tokens.node(Word::Dot, Names.getRange(), Parameters);
}

const Syntax *DeclarationParser::parseFunction(const Declarator &Declared,
                                               Flags &Flags) {
  const auto &Signature = *cast<Node>(Declared.Type);
  llvm::append_range(Flags, Signature.getFlags());
  SmallVector<const Syntax *, 3> Rest(Signature.getArgs());
  if (Declared.IdentifierList &&
      !(Rest[0] = parseOldStyleParameters(*Declared.IdentifierList)))
    return nullptr;

  if (Env.X.hasPrelude() && Tokens.peekWord() == Word::Equal &&
      (Where & FieldPos)) {
    Flags.push_back(Make.atom(Name{Make.symbol(Word::PureVirtual)},
                              Tokens.take()->getRange()));
    if (Word W = Tokens.peekWord(); W == Word::Default || W == Word::Delete) {
      Env.X.Diags.report(Tokens.getNextRange(), UnsupportedFeature,
                         W == Word::Default ? "'= default'" : "'= delete'");
      return nullptr;
    }
    if (Env.X.Context.Sources.getText(Tokens.getNextRange()) != "0")
      return Tokens.expected("'0', which makes a method pure");
    Tokens.take();
  } else if (Env.X.hasPrelude() && Tokens.peekWord() == Word::Colon &&
             !Flags.emplace_back(parseMemberInitializers())) {
    return nullptr;
  }

  if (!Tokens.atEnd() && !isa<Atom>(Tokens.peek()) && !Tokens.peek(1)) {
    Rest.push_back(Tokens.take());
    HasBody = true;
  }
  return makeDeclaration(Word::Fun, Declared.DeclaredName, Rest, Flags);
}

const Syntax *DeclarationParser::parseOne(const Syntax *BaseType) {
  Declarator Declared;
  Declared.Type = BaseType;
  bool IsUnnamedBitField =
      (Where & FieldPos) && Tokens.peekWord() == Word::Colon;
  if (!IsUnnamedBitField &&
      (!parseDeclarator(Tokens, DeclaratorKind::Named, Declared) ||
       !parseTrailers(Declared)))
    return nullptr;

  SmallVector<const Syntax *, 8> Flags(Specs.Flags.begin(), Specs.Flags.end());
  llvm::append_range(Flags, Declared.Attributes);
  // A type that a macro supplied has no parameter names to define a function
  // with.
  bool IsFunction =
      Declared.Type != BaseType && asForm(Declared.Type, Word::FunctionType);
  if (Declared.IdentifierList && (Specs.IsTypedef || !IsFunction))
    return parseOldStyleParameters(*Declared.IdentifierList)
               ? Tokens.expected("';'")
               : nullptr;
  if (Specs.IsTypedef && !IsUnnamedBitField)
    return makeDeclaration(Word::TAlias, Declared.DeclaredName, {Declared.Type},
                           Flags);
  return IsFunction ? parseFunction(Declared, Flags)
                    : parseVariable(Declared, Flags);
}

/// T, if Type is `(.type T)`; else Type itself.
static const Syntax *unwrapType(const Syntax *Type) {
  for (const Node *Wrapper;
       (Wrapper = asForm(Type, Word::Type)) && Wrapper->getNumArgs() == 1;)
    Type = Wrapper->getArg(0);
  return Type;
}

/// `struct S {…};`, an anonymous member, or a type that declares nothing.
const Syntax *DeclarationParser::parseWithoutDeclarator() {
  const Syntax *Type = Specs.Type;
  const auto *Tag = dyn_cast<Node>(unwrapType(Type));
  Word Head = getHeadWord(Tag);
  if (!isWordIn(Head, Word::Struct, Word::Enum) && Head != Word::Class)
    return Tokens.node(Word::Type, Type->getRange(), {Type});

  const auto *TagName = dyn_cast_if_present<Atom>(getOptionalArg(*Tag, 0));
  if ((Where & FieldPos) && Head != Word::Enum && TagName &&
      TagName->str().empty())
    return makeDeclaration(Word::Var, TagName, {Type}, Specs.Flags);
  return Tag;
}

/// Whether compiling Type twice would define something twice, or run a macro
/// twice.
static bool mustBeShared(const Syntax *Type) {
  const auto *Form = dyn_cast<Node>(unwrapType(Type));
  return !Form ||
         Form->getNumArgs() >
             (isWordIn(getHeadWord(Form), Word::Struct, Word::Enum) ? 1 : 0);
}

const Syntax *DeclarationParser::parse() {
  // Constructors and destructors have no type, and count as returning void.
  SyntaxList AfterSpecifiers =
      Tokens.rest().drop_while([&](const Syntax *Token) {
        Word W = getKeyword(Token, Env);
        return W == Word::Inline || W == Word::PlainVirtual ||
               W == Word::PlainExplicit || isAttribute(Token);
      });
  if (startsSpecialMember(AfterSpecifiers, Where, Env)) {
    TokenCursor Leading(Tokens.rest().drop_back(AfterSpecifiers.size()),
                        Tokens.getOrigin(), Env);
    for (; !Leading.atEnd(); Leading.take())
      Specs.Flags.push_back(Leading.peekWord() == Word::Inline
                                ? Make.word(Word::PlainInline)
                                : Leading.peek());
    Tokens.rest() = AfterSpecifiers;
    Specs.Type = Make.node(Word::Void, First.getRange(), {});
  } else if (!parseSpecifiers(Tokens, Specs)) {
    return nullptr;
  }
  if (Tokens.atEnd())
    return parseWithoutDeclarator();

  const Syntax *BaseType = Specs.Type;
  if (mustBeShared(BaseType) &&
      llvm::any_of(Tokens.rest(), [](const Syntax *Token) {
        return getWord(Token) == Word::Comma;
      }))
    BaseType = Make.node(Word::SharedType, BaseType->getRange(), {BaseType});

  SmallVector<const Syntax *, 4> Declarations;
  do {
    if (!Declarations.emplace_back(parseOne(BaseType)))
      return nullptr;
  } while (!HasBody && Tokens.consume(Word::Comma));
  if (!Tokens.expectEnd("';' after the declaration"))
    return nullptr;
  return Declarations.size() == 1
             ? Declarations.front()
             : Make.node(Word::List, Tokens.rangeFrom(First), Declarations);
}

const Syntax *zl::parseDeclaration(TokenCursor &Tokens, Position Where) {
  return DeclarationParser(Tokens, Where).parse();
}
