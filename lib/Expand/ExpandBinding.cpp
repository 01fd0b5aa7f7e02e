// The forms that work on names themselves: fluids, inner namespaces, aliases,
// `__once` and properties.

#include "Declarations.h"
#include "Primitives.h"
#include "Tables.h"
#include "zl/Expand/Macros.h"
#include "zl/Expand/Replace.h"
#include "zl/Sema/Types.h"

using namespace zl;

static std::optional<ParsedName> parseNewName(const Node &Form, Namespace Space,
                                              Environ &Env) {
  std::optional<ParsedName> N = parseDeclaredName(Form.getArg(0), Space, Env);
  if (!N || N->Key.Id)
    return N;
  reportMalformed(Form, "a name to declare", Env);
  return std::nullopt;
}

// fluid_binding, fluid_label and fluid_syntax
void zl::expandFluid(const Node &Form, Environ &Env) {
  Word Head = getHeadWord(&Form);
  Namespace Space = Head == Word::FluidLabel    ? Namespace::Label
                    : Head == Word::FluidSyntax ? Namespace::Syntax
                                                : Namespace::Default;
  if (std::optional<ParsedName> N = parseNewName(Form, Space, Env))
    Env.X.Bindings.bindFluid(*Env.Names, N->Key);
}

void zl::expandKillFluid(const Node &Form, Environ &Env) {
  const Node *Fluid = Env.X.Make.rewrite(Form, Word::Fluid, Form.getArgs());
  if (std::optional<ParsedName> N = parseName(Fluid, Namespace::Default, Env))
    Env.X.Bindings.bind(*Env.Names, N->Key, nullptr);
}

void zl::expandInnerNamespace(const Node &Form, Environ &Env) {
  Expander &X = Env.X;
  std::optional<ParsedName> N = parseNewName(Form, Namespace::Inner, Env);
  if (!N)
    return;
  // Its name goes into the spelling of names, so two tags must not share one.
  auto *Tag = X.Context.Memory.create<Decl>(DeclKind::InnerNamespace);
  Tag->DeclName = {X.Tables->makeUnique(N->Key.Id.Spelling, X.Context.Symbols)};
  bindName(*N, *Tag, Env);
}

// (alias NAME TYPE E)
void zl::expandAlias(const Node &Form, Environ &Env) {
  std::optional<ParsedName> N = parseNewName(Form, Namespace::Default, Env);
  if (!N)
    return;
  auto *Alias = Env.X.AST.createDecl<AliasDecl>(N->Key.Id, N->Range.Begin);
  Alias->DeclType = expandType(Form.getArg(1), Env);
  Alias->Value = closeOver(Form.getArg(2), Env);
  bindName(*N, *Alias, Env);
}

/// Binds the names that came with the definition of T: a typedef's, a user
/// type's or a tag, and any enumerators.
static void bindTypeNames(QualType T, Environ &Env) {
  auto Bind = [&](const Decl &D, Namespace Space) {
    if (D.DeclName)
      Env.X.Bindings.bind(*Env.Names, {D.DeclName, Space},
                          const_cast<Decl *>(&D));
  };
  const TypedefDecl *Typedef = nullptr;
  if (const auto *Named = dyn_cast<TypedefType>(T.getType())) {
    Typedef = Named->Typedef;
    Bind(*Typedef, Namespace::Default);
    while (T->getPointee() || T->isArray())
      T = T->isArray() ? T->getElement() : T->getPointee();
  }
  // A typedef may just as well name a type from elsewhere.
  auto BindOwn = [&](const Decl &D, Namespace Space) {
    if (!Typedef || D.Owner == Typedef->Owner)
      Bind(D, Space);
  };
  if (const auto *User = T->getAs<UserType>()) {
    BindOwn(*User->User, Namespace::Outer);
    BindOwn(*User->User, Namespace::Default);
  } else if (const auto *Enum = T->getAs<EnumType>()) {
    BindOwn(*Enum->Enum, Namespace::Tag);
    for (const EnumeratorDecl *Constant : Enum->Enum->Enumerators)
      BindOwn(*Constant, Namespace::Default);
  } else if (const RecordDecl *Record = T->getAsRecord()) {
    BindOwn(*Record, Namespace::Tag);
  }
}

// Makes an imported or outer name count as this scope's own, so that new
// overloads join it. A type entity stands for the names of that type.
void zl::expandBringToThisScope(const Node &Form, Environ &Env) {
  if (asEntity<void>(Form.getArg(0), Entity::Tag::Type))
    return bindTypeNames(expandType(Form.getArg(0), Env), Env);
  Decl *Target = requireName(Form.getArg(0), Namespace::Default, Env);
  std::optional<ParsedName> N =
      Target ? parseName(Form.getArg(0), Namespace::Default, Env)
             : std::nullopt;
  if (N)
    Env.X.Bindings.bind(*Env.Names, N->Key, Target);
}

static bool isBound(ParsedName N, Environ &Env) {
  for (Namespace Space : {N.Key.Space, Namespace::Outer, Namespace::Tag}) {
    N.Key.Space = Space;
    if (lookupName(N, Env))
      return true;
  }
  return false;
}

// (once NAME BODY)
void zl::expandOnce(const Node &Form, Environ &Env) {
  std::optional<ParsedName> N =
      parseName(Form.getArg(0), Namespace::Default, Env);
  if (!N || isBound(*N, Env))
    return;
  // An earlier call of the same macro has left it under its exported name.
  if (std::optional<Name> Exported =
          Env.X.Marks.getExport(N->Key.Id, Env.Names, !Env.Names->isLocal())) {
    N->Key.Id = *Exported;
    if (isBound(*N, Env))
      return;
  }
  expandStatement(Form.getArg(1), Env);
}

/// A name, or `(fun NAME PARMS)` for one of its overloads.
static Decl *findPropertyHolder(const Syntax *S, Environ &Env) {
  static constexpr Error<Name> NoSuchOverload{
      "no-such-overload", "no overload of '{0}' has these parameters"};

  const Node *Chosen = asForm(S, Word::Fun);
  if (!Chosen || Chosen->getNumArgs() < 2) {
    if (ModuleDecl *Module = lookupName(S, Namespace::Default, Env)
                                 ? nullptr
                                 : lookupModule(S, Env))
      return Module;
    return requireName(S, Namespace::Default, Env);
  }

  Decl *Set = requireName(Chosen->getArg(0), Namespace::Default, Env);
  Environ Prototype = Env.nested();
  SmallVector<VarDecl *> Parameters;
  const auto *Wanted = expandSignature(Chosen->getArg(1), Env.X.AST.VoidTy,
                                       *Chosen, Parameters, Prototype, Env)
                           ->getAs<FunctionType>();
  if (!Set || !Wanted)
    return nullptr;
  for (Decl *Candidate : getOverloads(*Set)) {
    const auto *Macro = dyn_cast<MacroDecl>(Candidate);
    const auto *Function = dyn_cast<FunctionDecl>(Candidate);
    const FunctionType *Signature =
        Macro      ? Macro->Signature
        : Function ? Function->DeclType->getAs<FunctionType>()
                   : nullptr;
    if (!Signature || haveSameParameters(Signature, Wanted))
      return Candidate;
  }
  Env.X.Diags.report(S->getRange(), NoSuchOverload, Set->DeclName);
  return nullptr;
}

// (add_prop [SYMBOL] NAME VALUE)
void zl::expandAddProperty(const Node &Form, Environ &Env) {
  static constexpr Error<> OutsideModule{
      "property-outside-module",
      "'add_prop' without a symbol is allowed only inside a module"};

  bool NamesHolder = Form.getNumArgs() == 3;
  Decl *Holder =
      NamesHolder ? findPropertyHolder(Form.getArg(0), Env) : Env.Module;
  if (!Holder && !NamesHolder)
    Env.X.Diags.report(Form.getRange(), OutsideModule);
  if (!Holder)
    return;
  // Whoever asks for a property has marks of their own, so it is kept with
  // none.
  if (std::optional<ParsedName> N =
          parseName(Form.getArg(NamesHolder), Namespace::Default, Env))
    Env.X.Tables->Properties[Holder].push_back(
        {{N->Key.Id.Spelling}, Form.getArgs().back()});
}
