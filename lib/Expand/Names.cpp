// Reading names and looking them up.

#include "zl/Expand/Names.h"
#include "NameErrors.h"
#include "Primitives.h"
#include "Tables.h"
#include "Tokens.h"
#include "TypeNames.h"
#include "zl/Expand/ProcMacroHost.h"
#include "zl/Expand/Reparse.h"
#include "zl/Sema/Builtins.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace zl;

bool zl::isName(const Syntax *S, const Environ &Env) {
  if (isa<Atom>(S))
    return isIdentifier(S, Env);
  if (!isa<Node>(S))
    return asEntity<Decl>(S, Entity::Tag::Decl);

  size_t NumArgs = cast<Node>(S)->getNumArgs();
  switch (getHeadWord(S)) {
  case Word::Id:
  case Word::Fluid:
  case Word::Operator:
  case Word::Tilde:
    return NumArgs == 1;
  case Word::ColonColon:
  case Word::TemplateId:
    return NumArgs == 2;
  case Word::Backquote:
    return NumArgs >= 1;
  default:
    return false;
  }
}

const Syntax *zl::unwrapName(const Syntax *S, Environ &Env) {
  while (!isa<Atom>(S)) {
    const Syntax *Inner = nullptr;
    Word Head = getHeadWord(S);
    if (const auto *Text = dyn_cast<RawText>(S)) {
      if (Head == Word::Parm || Head == Word::Spliced)
        Inner = tryReparse(*Text, Env.X.Make.symbol(Word::ParmRule), Env);
    } else if (Head == Word::Id || Head == Word::Exp || Head == Word::Stmt ||
               Head == Word::List) {
      if (cast<Node>(S)->getNumArgs() == 1)
        Inner = cast<Node>(S)->getArg(0);
    }
    if (!Inner)
      break;
    S = Inner;
  }
  return S;
}

static std::optional<Namespace> getBuiltinNamespace(StringRef Tag) {
  return llvm::StringSwitch<std::optional<Namespace>>(Tag)
      .Case("default", Namespace::Default)
      .Case("tag", Namespace::Tag)
      .Case("label", Namespace::Label)
      .Case("syntax", Namespace::Syntax)
      .Case("operator", Namespace::Operator)
      .Case("outer", Namespace::Outer)
      .Case("inner", Namespace::Inner)
      .Case("cast", Namespace::Cast)
      .Case("special", Namespace::Special)
      .Default(std::nullopt);
}

/// Applies the tags of ``x`a`b``. Those that are not built in form a set, which
/// becomes part of the spelling.
static bool applyTags(ParsedName &N, SyntaxList Written, Environ &Env) {
  static constexpr Error<Symbol> UnknownTag{
      "unknown-inner-namespace",
      "'{0}' is not an inner namespace; declare it with 'make_inner_ns'"};

  SmallVector<StringRef, 4> Tags;
  N.Key.Id.str().split(Tags, '`');
  for (const Syntax *Item : Written) {
    const auto *Tag = dyn_cast<Atom>(unwrapName(Item, Env));
    if (!Tag) {
      reportMalformed(*Item, "the name of an inner namespace", Env);
      return false;
    }
    if (const Binding *B = Env.X.Bindings.lookup(
            {Tag->getName(), Namespace::Inner}, Env.live())) {
      Tags.push_back(B->Target->DeclName.str());
    } else if (std::optional<Namespace> Space =
                   getBuiltinNamespace(Tag->str())) {
      N.Key.Space = *Space;
    } else if (getWord(Tag) == Word::Hidden) {
      N.IsHidden = true;
    } else if (Tag->str() == "internal" || Tag->str() == "non_virtual") {
      Tags.push_back(Tag->str());
    } else {
      Env.X.Diags.report(Tag->getRange(), UnknownTag, Tag->getSpelling());
      return false;
    }
  }
  llvm::sort(Tags.begin() + 1, Tags.end());
  Tags.erase(std::unique(Tags.begin() + 1, Tags.end()), Tags.end());
  N.Key.Id.Spelling = Env.X.Context.Symbols.intern(llvm::join(Tags, "`"));
  return true;
}

static bool makeFluid(ParsedName &N, Environ &Env) {
  static constexpr Error<Name> NotFluid{
      "not-fluid", "'{0}' is not a fluid; declare it with 'fluid_binding', "
                   "'fluid_label' or 'fluid_syntax'"};

  std::optional<BindingKey> Key = Env.X.Bindings.getFluidKey(N.Key, Env.live());
  // A macro's name is read before it is known which kind of macro it names.
  if (!Key && N.Key.Space == Namespace::Default)
    Key = Env.X.Bindings.getFluidKey({N.Key.Id, Namespace::Syntax}, Env.live());
  if (!Key) {
    Env.X.Diags.report(N.Range, NotFluid, N.Key.Id);
    return false;
  }
  N.Key = *Key;
  N.IsFluid = true;
  return true;
}

static std::optional<ParsedName>
parseQualifiedName(const Node &Form, Namespace Space, Environ &Env) {
  const Syntax *Qualifier = unwrapName(Form.getArg(0), Env);
  std::optional<ParsedName> N = parseName(Form.getArg(1), Space, Env);
  // For `::x`, a fresh mark makes lookup start again at file scope.
  if (const auto *A = dyn_cast<Atom>(Qualifier); N && A && A->str().empty()) {
    MarkTable &Marks = Env.X.Marks;
    N->Key.Id = Marks.add(N->Key.Id, Marks.create({{&Env.X.FileScope}}));
    return N;
  }
  if (!N || (getWord(Qualifier) == Word::Std && !lookupModule(Qualifier, Env)))
    return N;
  N->Qualifier = requireModule(Qualifier, Env);
  return N->Qualifier ? N : std::nullopt;
}

std::optional<ParsedName> zl::parseName(const Syntax *S, Namespace Space,
                                        Environ &Env) {
  S = unwrapName(S, Env);
  if (const auto *A = dyn_cast<Atom>(S))
    return ParsedName{.Key = {A->getName(), Space}, .Range = S->getRange()};
  if (Decl *D = asEntity<Decl>(S, Entity::Tag::Decl); D && D->DeclName)
    return ParsedName{.Key = {D->DeclName, Space}, .Range = S->getRange()};
  if (!isa<Node>(S) || !isName(S, Env)) {
    reportMalformed(*S, "a name", Env);
    return std::nullopt;
  }
  if (!Env.X.Context.hasStackSpace(S->getLoc()))
    return std::nullopt;

  const auto &Form = *cast<Node>(S);
  Word Head = getHeadWord(S);
  std::optional<ParsedName> N = Head == Word::ColonColon
                                    ? parseQualifiedName(Form, Space, Env)
                                    : parseName(Form.getArg(0), Space, Env);
  if (!N)
    return N;
  N->Range = S->getRange();

  bool IsValid = true;
  if (Head == Word::Operator)
    N->Key.Space = Namespace::Operator;
  else if (Head == Word::Tilde)
    N->Key.Id.Spelling =
        Env.X.Context.Symbols.intern(("~" + N->Key.Id.str()).str());
  else if (Head == Word::Backquote)
    IsValid = applyTags(*N, Form.getArgs().drop_front(), Env);
  else if (Head == Word::Fluid)
    IsValid = makeFluid(*N, Env);
  else if (Head == Word::TemplateId)
    IsValid = appendTemplateArguments(*N, Form.getArg(1), Env);
  return IsValid ? N : std::nullopt;
}

Decl *zl::lookupMember(const ModuleDecl &Module, BindingKey Key,
                       const Expander &X) {
  const Binding *B =
      Module.Members ? X.Bindings.findMember(*Module.Members, Key) : nullptr;
  return B ? B->Target : nullptr;
}

static Decl *lookupBuiltin(Symbol Spelling, Expander &X) {
  if (!Spelling.str().starts_with("_"))
    return nullptr;
  if (auto Known = X.Tables->Builtins.find(Spelling);
      Known != X.Tables->Builtins.end())
    return Known->second;
  Decl *Builtin = declareBuiltin(X.Rules, Spelling);
  return X.Tables->Builtins[Spelling] = Builtin;
}

const Binding *zl::shadowByABI(BindingKey Key, const Binding *Found,
                               const Environ &Env) {
  // These two serve `new` and `delete`, and must not hide libc's `free`.
  Word W = getWord(Key.Id.Spelling);
  if (W == Word::Alloc || W == Word::Free ||
      (Found && Found->Owner->getKind() > ScopeKind::File))
    return Found;
  const ModuleDecl *Module = Env.X.Host->getABIModule(Env.ABI);
  const Binding *Own = Module && Module->Members
                           ? BindingTable::findHere(*Module->Members, Key)
                           : nullptr;
  return Own && Own->Target ? Own : Found;
}

Decl *zl::lookupName(const ParsedName &N, Environ &Env) {
  Expander &X = Env.X;
  if (N.Qualifier)
    return lookupMember(*N.Qualifier, N.Key, X);
  const Binding *B = lookupBinding(N.Key, Env);
  // A macro may name an instance that is made after its own definition.
  if (!B && N.IsTemplateInstance)
    B = X.Bindings.lookup({{N.Key.Id.Spelling}, N.Key.Space}, Env.live());
  if (B)
    return B->Target;
  return N.Key.Space == Namespace::Default ? lookupBuiltin(N.Key.Id.Spelling, X)
                                           : nullptr;
}

Decl *zl::lookupName(const Syntax *S, Namespace Space, Environ &Env) {
  S = unwrapName(S, Env);
  if (const auto *A = dyn_cast<Atom>(S))
    return lookupName(ParsedName{.Key = {A->getName(), Space}, .Range = {}},
                      Env);
  if (Decl *D = asEntity<Decl>(S, Entity::Tag::Decl))
    return D;
  if (!isName(S, Env))
    return nullptr;
  DiagnosticEngine::Trial Silent(Env.X.Diags);
  std::optional<ParsedName> N = parseName(S, Space, Env);
  return N ? lookupName(*N, Env) : nullptr;
}

Decl *zl::requireName(const Syntax *S, Namespace Space, Environ &Env) {
  if (Decl *D = lookupName(S, Space, Env))
    return D->Kind == DeclKind::Error ? nullptr : D;
  if (std::optional<ParsedName> N = parseName(S, Space, Env))
    reportUnbound(*N, "name", Env);
  return nullptr;
}

ModuleDecl *zl::lookupModule(const Syntax *S, Environ &Env) {
  if (auto *Module =
          dyn_cast_if_present<ModuleDecl>(lookupName(S, Namespace::Outer, Env)))
    return Module;
  QualType T;
  if (isName(unwrapName(S, Env), Env)) {
    T = getNamedType(lookupName(S, Namespace::Default, Env));
  } else if (const Syntax *TypeName = asTypeName(S, Env)) {
    DiagnosticEngine::Trial Silent(Env.X.Diags);
    T = expandType(TypeName, Env);
  }
  return T && T->isUser() ? T->castAs<UserType>().User : nullptr;
}

ModuleDecl *zl::requireModule(const Syntax *S, Environ &Env) {
  if (ModuleDecl *Module = lookupModule(S, Env))
    return Module;
  if (std::optional<ParsedName> N = parseName(S, Namespace::Outer, Env))
    reportUnbound(*N, "module", Env);
  return nullptr;
}

bool zl::haveSameBinding(const Syntax *A, const Syntax *B, Environ &Env) {
  A = unwrapName(A, Env);
  B = unwrapName(B, Env);
  Decl *First = lookupName(A, Namespace::Default, Env);
  Decl *Second = lookupName(B, Namespace::Default, Env);
  if (First || Second)
    return First == Second;
  return isa<Atom>(A) && isa<Atom>(B) &&
         cast<Atom>(A)->getSpelling() == cast<Atom>(B)->getSpelling();
}

const Syntax *zl::getProperty(const Decl &D, Name Property, const Expander &X) {
  auto Known = X.Tables->Properties.find(&D);
  if (Known == X.Tables->Properties.end())
    return nullptr;
  while (true) {
    for (const PatternVariable &Entry : llvm::reverse(Known->second))
      if (Entry.Variable == Property)
        return Entry.Value;
    if (Property.Marks == MarkSetID::Empty)
      return nullptr;
    Property = X.Marks.dropOutermost(Property);
  }
}
