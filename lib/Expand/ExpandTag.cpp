// Structs, unions and enums (C17 6.7.2.1 to 6.7.2.3).

#include "Calls.h"
#include "Declarations.h"
#include "NameErrors.h"
#include "Primitives.h"
#include "Tables.h"
#include "TypeNames.h"
#include "zl/Expand/Reparse.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Tags.h"

using namespace zl;

namespace {

enum class TagKind : uint8_t { Struct, Union, Enum };

constexpr Error<Name> Redefinition{"tag-redefinition", "redefinition of '{0}'"};
constexpr Error<Name> WrongKind{"wrong-tag-kind",
                                "'{0}' was declared as another kind of tag"};
constexpr Error<> NeedsName{"tag-needs-name", "expected a tag name or a body"};
constexpr Error<> EmptyEnum{"empty-enum",
                            "an enum needs at least one enumerator"};

} // namespace

static TagKind getTagKind(const Node &Form) {
  Word Head = getHeadWord(&Form);
  if (Head == Word::Struct || Head == Word::ShortStruct)
    return TagKind::Struct;
  return Head == Word::Union || Head == Word::ShortUnion ? TagKind::Union
                                                         : TagKind::Enum;
}

static TagKind getTagKind(const Decl &Tag) {
  const auto *Record = dyn_cast<RecordDecl>(&Tag);
  if (!Record)
    return TagKind::Enum;
  return Record->IsUnion ? TagKind::Union : TagKind::Struct;
}

static bool isShortForm(const Node &Form) {
  return isWordIn(getHeadWord(&Form), Word::ShortStruct, Word::ShortEnum);
}

static bool isDefined(const Decl &Tag) {
  const auto *Record = dyn_cast<RecordDecl>(&Tag);
  return Record ? Record->IsComplete || Record->IsBeingDefined
                : cast<EnumDecl>(Tag).IsDefined;
}

static Decl &createTag(TagKind Kind, const ParsedName &N, Environ &Env) {
  ASTContext &AST = Env.X.AST;
  Decl *Tag =
      Kind == TagKind::Enum
          ? static_cast<Decl *>(AST.createEnum(N.Key.Id, N.Range.Begin))
          : AST.createRecord(N.Key.Id, N.Range.Begin, Kind == TagKind::Union);
  bindName(N, *Tag, Env);
  return *Tag;
}

/// `:(pack N)` is what `#pragma pack(N)` becomes in a .zls file.
static uint8_t expandPackAlignment(const Syntax *Written, Environ &Env) {
  auto Value =
      requireInteger(Env.X.Rules, expandExpr(Written, Env), "an alignment");
  if (Value && Value->isPowerOf2() && Value->ule(16))
    return Value->getZExtValue();
  if (Value)
    reportMalformed(*Written, "an alignment of 1, 2, 4, 8 or 16", Env);
  return 0;
}

static void defineRecord(RecordDecl &Record, const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  RecordContext Members(Record);
  Environ Inside = Env;
  Inside.Record = &Members;

  Record.IsBeingDefined = true;
  for (const Syntax *Member : Form.getArgs().drop_front()) {
    const auto *Short = isShortForm(Form) ? dyn_cast<Node>(Member) : nullptr;
    if (Short && Short->getParts().size() == 2)
      Member = X.Make.node(Word::Var, Short->getRange(),
                           {Short->getParts()[1], Short->getParts()[0]},
                           Short->getFlags());
    expandStatement(Member, Inside);
  }
  applyDeclAttributes(X.Rules, Record, expandAttributes(Form, Env));
  if (const Syntax *Pack = getFlagValue(Form, Word::Pack))
    Record.PackAlignment = expandPackAlignment(Pack, Env);
  completeRecord(X.Rules, Record, Members.Fields, Form.getLoc());
  Record.IsBeingDefined = false;
}

// `ID`, `(ID)` or `(ID E)`
static EnumeratorDecl *expandEnumerator(const Syntax *Item, EnumDecl &Enum,
                                        const EnumeratorDecl *Previous,
                                        Environ &Env) {
  const auto *Pair = dyn_cast<Node>(Item);
  if (Pair && (Pair->getParts().empty() || Pair->getParts().size() > 2))
    Pair = nullptr;
  std::optional<ParsedName> N = parseDeclaredName(
      Pair ? Pair->getParts().front() : Item, Namespace::Default, Env);
  if (!N)
    return nullptr;

  Expr *Value = Pair && Pair->getNumArgs() == 1
                    ? expandExpr(Pair->getArg(0), Env)
                    : nullptr;
  if (const Decl *Earlier = findRedeclared(*N, DeclKind::Enumerator, Env))
    Env.X.Diags.report(N->Range, Redefinition, N->Key.Id)
        .note(Earlier->Loc, PreviousDeclaration);
  EnumeratorDecl *Enumerator = declareEnumerator(
      Env.X.Rules, Enum, N->Key.Id, N->Range.Begin, Value, Previous);
  if (Pair)
    applyDeclAttributes(Env.X.Rules, *Enumerator, expandAttributes(*Pair, Env));
  bindName(*N, *Enumerator, Env);
  return Enumerator;
}

static void defineEnum(EnumDecl &Enum, const Node &Form, Environ &Env) {
  SyntaxList Items = Form.getArgs().drop_front();
  if (!isShortForm(Form)) {
    const Node *List = asForm(Form.getArg(1), Word::Enumerators);
    if (!List)
      return reportMalformed(*Form.getArg(1), "a list of enumerators", Env);
    Items = List->getArgs();
  }
  if (Items.empty() && Env.isC(Form.getLoc()))
    Env.X.Diags.report(Form.getRange(), EmptyEnum);

  Enum.IsDefined = true;
  SmallVector<EnumeratorDecl *, 16> Enumerators;
  for (const Syntax *Item : Items) {
    // A rest parameter that stands for an enumerator brings several, as tokens.
    const auto *Pair = dyn_cast<Node>(Item);
    const Node *Spliced = Pair && Pair->getParts().size() == 1
                              ? asForm(Pair->getParts().front(), Word::List)
                              : nullptr;
    forEachItem(
        Spliced ? Spliced : Item, OtherPos, Env, [&](const Syntax *One) {
          if (EnumeratorDecl *Next = expandEnumerator(
                  One, Enum, Enumerators.empty() ? nullptr : Enumerators.back(),
                  Env))
            Enumerators.push_back(Next);
        });
  }
  applyDeclAttributes(Env.X.Rules, Enum, expandAttributes(Form, Env));
  completeEnum(Env.X.Rules, Enum, Enumerators);
}

/// C17 6.7.2.3: a definition, or a tag that stands alone, belongs to this
/// scope; any other mention refers to the tag that is visible, if one is.
static Decl *findOrCreateTag(const Node &Form, bool HasBody, bool StandsAlone,
                             Environ &Env) {
  Expander &X = Env.X;
  TagKind Kind = getTagKind(Form);
  std::optional<ParsedName> N =
      HasBody ? parseDeclaredName(Form.getArg(0), Namespace::Tag, Env)
              : parseName(Form.getArg(0), Namespace::Tag, Env);
  if (!N)
    return nullptr;
  if (N->Key.Id.str().empty()) {
    if (!HasBody) {
      X.Diags.report(Form.getRange(), NeedsName);
      return nullptr;
    }
    N->Range = Form.getRange();
    return &createTag(Kind, *N, Env);
  }

  Decl *Tag = (HasBody || StandsAlone) && !N->Qualifier
                  ? findDeclaredHere(*N, Env)
                  : lookupName(*N, Env);
  if (!isa_and_present<RecordDecl, EnumDecl>(Tag)) {
    if (N->Qualifier) {
      reportUnbound(*N, "tag", Env);
      return nullptr;
    }
    // Outside C, a tag first named in a parameter list outlives the list.
    Environ Home = Env;
    if (!HasBody && !Env.Function && !Env.isC(Form.getLoc()) &&
        !Env.IsTemporary)
      Home.Names = &Env.Names->getGlobal();
    return &createTag(Kind, *N, Home);
  }

  if (getTagKind(*Tag) == Kind && !(HasBody && isDefined(*Tag)))
    return Tag;
  X.Diags
      .report(N->Range, getTagKind(*Tag) == Kind ? Redefinition : WrongKind,
              N->Key.Id)
      .note(Tag->Loc, PreviousDeclaration);
  return HasBody ? &createTag(Kind, *N, Env) : nullptr;
}

static QualType expandTagForm(const Node &Form, bool StandsAlone,
                              Environ &Env) {
  bool HasBody = Form.getNumArgs() > 1 || isShortForm(Form);
  Decl *Tag = findOrCreateTag(Form, HasBody, StandsAlone, Env);
  if (!Tag)
    return Env.X.AST.ErrorTy;

  auto *Enum = dyn_cast<EnumDecl>(Tag);
  if (const Syntax *Underlying =
          Enum ? getFlagValue(Form, Word::Underlying) : nullptr)
    fixEnumType(Env.X.Rules, *Enum, expandType(Underlying, Env),
                Underlying->getLoc());
  if (HasBody) {
    Tag->Loc = Tag->DeclName ? Form.getArg(0)->getLoc() : Form.getLoc();
    if (Enum)
      defineEnum(*Enum, Form, Env);
    else
      defineRecord(*cast<RecordDecl>(Tag), Form, Env);
  } else if (!isDefined(*Tag)) {
    applyDeclAttributes(Env.X.Rules, *Tag, expandAttributes(Form, Env));
  }
  return getNamedType(Tag);
}

QualType zl::expandTag(const Node &Form, Environ &Env) {
  return expandTagForm(Form, /*StandsAlone=*/false, Env);
}

void zl::expandTagDeclaration(const Node &Form, Environ &Env) {
  expandTagForm(Form, /*StandsAlone=*/!Env.Record &&
                          getTagKind(Form) != TagKind::Enum,
                Env);
}

const Syntax *zl::rewriteClass(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  if (getHeadWord(&Form) == Word::Class && !X.hasPrelude()) {
    X.requirePrelude();
    return &Form;
  }
  if (getHeadWord(&Form) != Word::Struct || Form.getNumArgs() == 0 ||
      Env.getMode(Form.getLoc()) != SourceMode::CXX)
    return nullptr;

  // The tags of C's headers, and anonymous structs, stay plain.
  const Syntax *TagName = Form.getArg(0);
  if (!isName(TagName, Env) ||
      (Form.getNumArgs() == 1 && lookupName(TagName, Namespace::Tag, Env)))
    return nullptr;
  SmallVector<const Syntax *> Flags(Form.getFlags());
  Flags.push_back(X.Make.word(Word::Struct));
  const Node *Class = X.Make.rewrite(Form, Word::Class, Form.getArgs(), Flags);
  return findSyntaxMacro(*Class->getHead(), Env) ? Class : nullptr;
}
