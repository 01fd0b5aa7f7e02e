// The API for putting questions to the expander: what syntax expands to, what
// value it has, and what names mean.

#include "Api.h"
#include "Probe.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/Replace.h"
#include "zl/Sema/Constants.h"
#include "zl/Sema/Tags.h"

using namespace zl;
using namespace zl::macro;

static std::optional<Position> checkPosition(MacroCall &Call, unsigned Bits) {
  if (Bits < ExpPos * 2)
    return static_cast<Position>(Bits);
  Call.fail(Twine(Bits) + " is not a 'Position'");
  return std::nullopt;
}

const Syntax *api::partlyExpand(MacroCall &Call, const Syntax &S, unsigned Bits,
                                Environ &Env) {
  std::optional<Position> Where = checkPosition(Call, Bits);
  return Where ? Call.unlessError(zl::partlyExpand(&S, *Where, Env)) : nullptr;
}

SyntaxEnum *api::partlyExpandList(MacroCall &Call, SyntaxEnum &Items,
                                  unsigned Bits, Environ &Env) {
  SyntaxEnum *Expanded = syntaxEnumClone(Call, Items);
  Expanded->ExpandIn = &Env;
  Expanded->Where = checkPosition(Call, Bits).value_or(NoPos);
  return Expanded;
}

const Syntax *api::reparse(MacroCall &Call, const Syntax &S,
                           StringRef Production, Environ &Env) {
  const auto *Text = dyn_cast<RawText>(&S);
  if (!Text)
    return &S;
  Symbol Rule = Call.X.Context.Symbols.intern(Production);
  if (!Parser::hasProduction(*Env.Notation, Rule) &&
      !(Text->getGrammar() && Parser::hasProduction(*Text->getGrammar(), Rule)))
    return Call.fail("the grammar has no production '" + Production + "'");
  return Call.unlessError(zl::reparse(*Text, Rule, Env));
}

const Syntax *api::expandId(MacroCall &Call, const Syntax &S, Environ &Env) {
  const Syntax *Written = unwrapName(&S, Env);
  if (!asForm(Written, Word::TemplateId))
    return Call.unlessError(Written);
  std::optional<ParsedName> Parsed =
      parseName(Written, Namespace::Default, Env);
  if (!Parsed)
    return Call.abandon();
  return Call.X.Make.atom(Parsed->Key.Id, Written->getRange());
}

/// Env with a new scope, whose declarations are its own and not fields.
static Environ *enterScope(MacroCall &Call, const Environ &Env, Scope &Parent) {
  auto *Inner = Call.create<Environ>(Env);
  Inner->Names = &Call.X.Bindings.createScope(
      Parent.isLocal() ? ScopeKind::Block : Parent.getKind(), &Parent);
  Inner->Record = nullptr;
  return Inner;
}

Environ *api::tempEnviron(MacroCall &Call, Environ &Env) {
  Environ *Temporary = enterScope(Call, Env, *Env.Names);
  Temporary->Statements = nullptr;
  Temporary->IsTemporary = true;
  return Temporary;
}

Environ *api::newScope(MacroCall &Call, Environ &Env, const Syntax *Owner) {
  Environ *Inner = enterScope(Call, Env, *Env.Names);
  if (!Owner)
    return Inner;
  Inner->Module = requireModule(unwrapName(Owner, Env), Env);
  return Inner->Module ? Inner : Call.abandon();
}

const Syntax *api::preParse(MacroCall &Call, const Syntax &S, Environ &Env) {
  Environ Silent = Env;
  Silent.Statements = nullptr;
  Silent.IsTemporary = true;
  unsigned ErrorsBefore = Call.X.Diags.getErrorCount();
  expandStatement(&S, Silent);
  return Call.X.Diags.getErrorCount() == ErrorsBefore ? &S : Call.abandon();
}

size_t api::ctValue(MacroCall &Call, const Syntax &S, Environ &Env) {
  std::string What =
      ("the value that macro '" + Call.Macro.DeclName.str() + "' needs").str();
  std::optional<llvm::APSInt> Value =
      requireInteger(Call.X.Rules, expandExpr(&S, Env), What);
  if (!Value)
    return Call.abandon();
  return Value->extOrTrunc(64).getZExtValue();
}

static bool hasMember(const Syntax &Owner, BindingKey Key, Environ &Env) {
  Expander &X = Env.X;
  QualType T = probeType(Owner, Env);
  if (const auto *User = T->getAs<UserType>())
    return lookupMember(*User->User, Key, X);
  if (const RecordDecl *Record = T->getAsRecord()) {
    SmallVector<FieldDecl *, 2> Path;
    for (; Key.Id.Marks != MarkSetID::Empty;
         Key.Id = X.Marks.dropOutermost(Key.Id))
      if (findField(*Record, Key.Id, Path))
        return true;
    return findField(*Record, Key.Id, Path);
  }
  return false;
}

int api::symbolExists(MacroCall &Call, const Syntax &Wanted,
                      const Syntax *Owner, Mark *Fresh, Environ &Env) {
  // An unmarked name gets its context from the mark, as `replace` gives it.
  const Syntax *Written = unwrapName(&Wanted, Env);
  if (!isName(Written, Env))
    return false;
  if (Fresh && isa<Atom>(Wanted) && zl::getContext(Wanted) == MarkSetID::Empty)
    Written = zl::replace(Written, nullptr, Fresh->ID, Env);

  DiagnosticEngine::Trial Quietly(Call.X.Diags);
  std::optional<ParsedName> Parsed =
      parseName(Written, Namespace::Default, Env);
  if (!Parsed)
    return false;
  return Owner ? hasMember(*Owner, Parsed->Key, Env)
               : lookupName(*Parsed, Env) != nullptr;
}

const Syntax *api::getSymbolProp(MacroCall &Call, const Syntax &Owner,
                                 const Syntax &Property, Environ &Env) {
  const auto *Key = dyn_cast<Atom>(unwrapName(&Property, Env));
  if (!Key)
    return Call.fail("a property's name must be simple");
  const Syntax *OwnerName = unwrapName(&Owner, Env);
  if (Decl *Named = lookupName(OwnerName, Namespace::Default, Env))
    if (const Syntax *Value = getProperty(*Named, Key->getName(), Call.X))
      return Value;
  const ModuleDecl *Module = lookupModule(OwnerName, Env);
  return Module ? getProperty(*Module, Key->getName(), Call.X) : nullptr;
}
