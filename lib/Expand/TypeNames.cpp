// Deciding whether tokens are a type.

#include "TypeNames.h"
#include "Calls.h"
#include "Parsers.h"
#include "zl/Expand/Macros.h"
#include "zl/Expand/Reparse.h"

using namespace zl;

QualType zl::getNamedType(const Decl *D) {
  switch (D ? D->Kind : DeclKind::Error) {
  case DeclKind::Typedef:
    return cast<TypedefDecl>(D)->DeclaredType;
  case DeclKind::UserType:
    return cast<UserTypeDecl>(D)->DeclaredType;
  case DeclKind::Record:
    return cast<RecordDecl>(D)->DeclaredType;
  case DeclKind::Enum:
    return cast<EnumDecl>(D)->DeclaredType;
  default:
    return {};
  }
}

Decl *zl::lookupTypeName(const Syntax *S, Environ &Env) {
  Decl *D = lookupName(S, Namespace::Default, Env);
  if (!D && Env.getMode(S->getLoc()) == SourceMode::CXX)
    return lookupName(S, Namespace::Tag, Env);
  return D;
}

static bool isTypeNode(const Node &Form, Environ &Env) {
  Word Head = getHeadWord(&Form);
  if (isTypeKeyword(Head) || isWordIn(Head, Word::Pointer, Word::Class) ||
      Head == Word::DeclsThenType)
    return true;
  if (Form.getParts().size() != 1)
    return false;
  const Syntax *Only = Form.getParts().front();
  if (const auto *Basic = dyn_cast<Atom>(Only);
      Basic && Basic->str().contains('-'))
    return true;
  return isName(Only, Env) && getNamedType(lookupTypeName(Only, Env));
}

/// The one statement of a macro's output; null if it has several or none.
static const Syntax *getOnlyStatement(const RawText &Text, Environ &Env) {
  DiagnosticEngine::Trial Silent(Env.X.Diags);
  StatementReader Reader(Text);
  const Syntax *First = Reader.next(StmtDeclPos, Env);
  return Reader.atEnd(Env) && !Silent.failed() ? First : nullptr;
}

/// Whether the token S, which is neither an atom nor a name, is a type.
static bool isTypeToken(const Syntax *&S, LoneCalls Lone, Environ &Env) {
  if (isa<Entity>(S))
    return asEntity<void>(S, Entity::Tag::Type);
  if (!Env.X.Context.hasStackSpace(S->getLoc()))
    return false;

  Word Head = getHeadWord(S);
  const Syntax *Inner = nullptr;
  if (const auto *Text = dyn_cast<RawText>(S)) {
    if (Head == Word::Parm)
      Inner = reparse(*Text, Word::ParmRule, Env);
    else if (Head == Word::Spliced)
      Inner = getOnlyStatement(*Text, Env);
  } else if (const auto &Form = *cast<Node>(S);
             Head == Word::List && Form.getNumArgs() == 1) {
    Inner = Form.getArg(0);
  } else if (Head == Word::Stmt || Head == Word::Exp) {
    SyntaxList Tokens = Form.getArgs();
    bool IsType = startsType(Tokens, Lone, Env);
    if (Tokens.data() != Form.getArgs().data())
      S = Env.X.Make.node(Form.getHead(), Form.getRange(), Tokens);
    return IsType;
  } else {
    return isTypeNode(Form, Env);
  }

  if (!Inner)
    return false;
  SyntaxList Tokens(Inner);
  bool IsType = startsTypeSpecifier(Tokens, Lone, Env);
  S = Tokens.front();
  return IsType;
}

/// Whether a type could be followed by the token Next, which may be null.
static bool mayFollowType(const Syntax *Next, LoneCalls Lone, Environ &Env) {
  if (!Next)
    return Lone == LoneCalls::Expand;
  if (asRawText(Next, Word::Brackets) || asRawText(Next, Word::Parens))
    return Lone == LoneCalls::Expand;
  Word W = getKeyword(Next, Env);
  return W == Word::Star || W == Word::Amp || isSpecifierKeyword(W) ||
         isName(Next, Env) || (W == Word::Comma && Lone == LoneCalls::Expand);
}

bool zl::startsTypeSpecifier(SyntaxList &Tokens, LoneCalls Lone, Environ &Env) {
  if (Tokens.empty())
    return false;
  const Syntax *First = Tokens.front();
  size_t Length = 1;
  bool IsType = false;

  if (getWord(First) == Word::Raw && Tokens.size() > 1 &&
      asRawText(Tokens[1], Word::Parens)) {
    Length = 2;
    if (!mayFollowType(Tokens.size() > 2 ? Tokens[2] : nullptr, Lone, Env))
      return false;
    First = reparseSExpr(*cast<RawText>(Tokens[1]), Env);
    IsType = isa<Node>(First) && isTypeNode(*cast<Node>(First), Env);
  } else if (isName(First, Env)) {
    Decl *D = lookupTypeName(First, Env);
    const auto *Macro = dyn_cast_if_present<MacroDecl>(D);
    if (!Macro || Macro->Signature)
      return static_cast<bool>(getNamedType(D));

    const RawText *Args = Tokens.size() > 1 && !Macro->IsIdentifier
                              ? asRawText(Tokens[1], Word::Parens)
                              : nullptr;
    Length += Args != nullptr;
    if (!mayFollowType(Tokens.size() > Length ? Tokens[Length] : nullptr, Lone,
                       Env))
      return false;
    First = callMacro(*Macro, *First, Args, nullptr, Env);
    SyntaxList Result(First);
    IsType = startsTypeSpecifier(Result, LoneCalls::Expand, Env);
    First = Result.front();
  } else if (isa<Atom>(First)) {
    return isTypeKeyword(getKeyword(First, Env));
  } else {
    bool MayBeType =
        mayFollowType(Tokens.size() > 1 ? Tokens[1] : nullptr, Lone, Env);
    IsType = isTypeToken(First,
                         MayBeType ? LoneCalls::Expand : LoneCalls::Leave, Env);
  }

  if (First != Tokens.front()) {
    MutableArrayRef<const Syntax *> Updated =
        Env.X.Context.Memory.copy(Tokens.drop_front(Length - 1));
    Updated.front() = First;
    Tokens = Updated;
  }
  return IsType;
}

/// Whether `int (…)` converts a value. Next is the token after it, or null.
static bool startsConversion(const RawText &Parens, const Syntax *Next,
                             Environ &Env) {
  Word After = getWord(Next);
  if (isWordIn(After, Word::PlusSign, Word::PipePipe) ||
      After == Word::Question)
    return true;
  if (After == Word::Equal || isa_and_present<RawText>(Next))
    return false;
  const auto *Inner = dyn_cast_if_present<Node>(
      tryReparse(Parens, Env.X.Make.symbol(Word::TokensRule), Env));
  const Syntax *First = Inner ? getOptionalArg(*Inner, 0) : nullptr;
  if (First && isName(First, Env))
    return isa_and_present<ValueDecl, EnumeratorDecl, OverloadSetDecl,
                           MacroDecl>(lookupTypeName(First, Env));
  return isWordIn(getHeadWord(First), Word::Integer, Word::String) ||
         getWord(First) == Word::MinusSign;
}

/// Whether `T (…)` makes a value, and does not declare as in `T (*p)[2]`.
static bool startsConstruction(SyntaxList Tokens, Environ &Env) {
  const RawText *Parens =
      Tokens.size() > 1 ? asRawText(Tokens[1], Word::Parens) : nullptr;
  if (Parens && isBasicTypeKeyword(getWord(Tokens.front())) &&
      !Env.isC(Parens->getLoc()))
    return startsConversion(*Parens, Tokens.size() > 2 ? Tokens[2] : nullptr,
                            Env);
  if (!Parens || !isName(Tokens.front(), Env))
    return false;
  if (Env.isC(Parens->getLoc())) {
    QualType T = getNamedType(lookupTypeName(Tokens.front(), Env));
    if (!T || !T->isUser())
      return false;
  }
  return Tokens.size() == 2 || !(asRawText(Tokens[2], Word::Parens) ||
                                 asRawText(Tokens[2], Word::Brackets));
}

bool zl::startsType(SyntaxList &Tokens, LoneCalls Lone, Environ &Env) {
  return startsTypeSpecifier(Tokens, Lone, Env) &&
         !startsConstruction(Tokens, Env);
}

const Syntax *zl::asTypeName(const Syntax *&S, Environ &Env) {
  SyntaxList Tokens(S);
  bool IsType = startsTypeSpecifier(Tokens, LoneCalls::Expand, Env);
  S = Tokens.front();
  return IsType ? Env.X.Make.node(Word::Type, S->getRange(), {S}) : nullptr;
}
