// Binding declared names, and finding what they redeclare.

#include "Declarations.h"
#include "Expressions.h"
#include "Tables.h"
#include "zl/Expand/Macros.h"

using namespace zl;

std::optional<ParsedName> zl::parseDeclaredName(const Syntax *S,
                                                Namespace Space, Environ &Env) {
  static constexpr Error<> Qualified{
      "qualified-declaration",
      "the name that is declared here cannot be qualified"};
  static constexpr Error<> HoldsNull{"null-in-name",
                                     "a name cannot hold a null character"};

  std::optional<ParsedName> N = parseName(S, Space, Env);
  if (N && N->Qualifier) {
    Env.X.Diags.report(N->Range, Qualified);
    return std::nullopt;
  }
  // An object file would cut the symbol short there.
  if (N && N->Key.Id.str().contains('\0')) {
    Env.X.Diags.report(N->Range, HoldsNull);
    return std::nullopt;
  }
  if (N && N->Key.Id.str().empty())
    N->Key.Id = {};
  return N;
}

void zl::bindName(const ParsedName &N, Decl &D, Environ &Env) {
  if (!D.Owner && !Env.Function && !Env.Names->isLocal())
    D.Owner = Env.Module;
  if (N.Key.Id)
    Env.X.Bindings.bind(*Env.Names, N.Key, &D);
}

static bool isOverloadable(const Decl *D) {
  const auto *Macro = dyn_cast_if_present<MacroDecl>(D);
  return Macro ? Macro->Signature != nullptr
               : isa_and_present<FunctionDecl, OverloadSetDecl>(D);
}

void zl::bindOverload(const ParsedName &N, Decl &D, Environ &Env) {
  Decl *Older = findDeclaredHere(N, Env);
  // An exported overload joins those that the macro's caller has.
  if (std::optional<Name> Exported =
          Older ? std::nullopt
                : Env.X.Marks.getExport(N.Key.Id, Env.Names,
                                        !Env.Names->isLocal()))
    Older = findDeclaredHere(
        {.Key = {*Exported, N.Key.Space}, .Range = N.Range}, Env);
  if (!isOverloadable(Older))
    return bindName(N, D, Env);
  if (llvm::is_contained(getOverloads(*Older), &D))
    return;
  auto *Set = Env.X.AST.createDecl<OverloadSetDecl>(N.Key.Id, N.Range.Begin);
  Set->Newest = &D;
  Set->Older = Older;
  bindName(N, *Set, Env);
}

Decl *zl::findDeclaredHere(const ParsedName &N, const Environ &Env) {
  const Binding *B =
      N.Key.Id ? BindingTable::findHere(*Env.Names, N.Key) : nullptr;
  return B && !B->IsImported ? B->Target : nullptr;
}

Decl *zl::findRedeclared(const ParsedName &N, DeclKind Kind, Environ &Env) {
  static constexpr Error<Name> OtherKind{
      "redeclared-as-other-kind",
      "redefinition of '{0}' as a different kind of symbol"};

  // Outside C, a new local simply hides an old one.
  Decl *Earlier = findDeclaredHere(N, Env);
  if (!Earlier || (Env.Function && !Env.isC(N.Range.Begin)))
    return nullptr;
  if (Earlier->Kind == Kind)
    return Earlier;
  if (isa<ValueDecl, TypedefDecl, EnumeratorDecl>(Earlier))
    Env.X.Diags.report(N.Range, OtherKind, N.Key.Id)
        .note(Earlier->Loc, PreviousDeclaration);
  return nullptr;
}

Decl *zl::findLinkedElsewhere(const ParsedName &N, Environ &Env) {
  Expander &X = Env.X;
  if (Env.IsTemporary || (Env.Module && !Env.Function))
    return nullptr;
  if (Env.Names->isLocal()) {
    auto IsLinked = [](const Binding *B) {
      const auto *Value =
          B ? dyn_cast_if_present<ValueDecl>(B->Target) : nullptr;
      return Value ? Value->Link != Linkage::None
                   : B && isa_and_present<OverloadSetDecl>(B->Target);
    };
    if (const Binding *Visible = X.Bindings.lookup(N.Key, Env.live());
        IsLinked(Visible) && Visible->Owner != &X.PreludeScope)
      return Visible->Target;
    if (const Binding *Global = BindingTable::findHere(X.FileScope, N.Key);
        IsLinked(Global))
      return Global->Target;
  }
  auto Earlier = X.Tables->BlockExterns.find(N.Key.Id);
  return Earlier == X.Tables->BlockExterns.end() ? nullptr : Earlier->second;
}

static std::optional<StorageClass> getStorageClass(Word Flag) {
  switch (Flag) {
  case Word::Extern:
    return StorageClass::Extern;
  case Word::Static:
    return StorageClass::Static;
  case Word::Auto:
    return StorageClass::Auto;
  case Word::Register:
    return StorageClass::Register;
  default:
    return std::nullopt;
  }
}

Declaration zl::readDeclaration(const Node &Form, const ParsedName &N,
                                QualType T, Environ &Env) {
  static constexpr Error<> TwoStorageClasses{
      "two-storage-classes", "a declaration can have only one storage class"};

  Declaration D;
  D.DeclName = N.Key.Id;
  D.Loc = N.Range.Begin;
  D.DeclType = T;
  D.IsGlobal = !Env.Function;
  D.IsLinkOnce = Env.IsLinkOnce && D.IsGlobal;
  if (Form.getFlags().empty())
    return D;

  for (const Syntax *Flag : Form.getFlags()) {
    Word W = getWord(Flag->getHead());
    std::optional<StorageClass> Storage = getStorageClass(W);
    bool IsTypedef = getHeadWord(&Form) == Word::TAlias;
    if ((Storage && (IsTypedef || (D.Storage != StorageClass::None &&
                                   D.Storage != *Storage))) ||
        W == Word::Typedef)
      Env.X.Diags.report(Flag->getLoc().isValid() ? Flag->getRange() : N.Range,
                         TwoStorageClasses);
    else if (Storage)
      D.Storage = *Storage;
    D.IsThreadLocal |= W == Word::ThreadLocal;
    D.IsInline |= W == Word::Inline || W == Word::PlainInline;
    D.IsNoReturn |= W == Word::NoReturn;
    D.IsConstexpr |= W == Word::Constexpr;
    D.IsLinkOnce |= W == Word::LinkOnce && D.IsGlobal;
  }
  if (const Syntax *Label = getFlagValue(Form, Word::Asm))
    D.AsmLabel = expandStringLiteral(Label, Env);
  D.Attributes = expandAttributes(Form, Env);
  D.DeclType = applyTypeAttributes(Env.X.Rules, T, D.Attributes);
  return D;
}
