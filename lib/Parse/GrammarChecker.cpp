// Binds the names in a grammar's equations and refuses the faulty ones, so that
// a mistake is reported where it was written and not where it is first used.
//
// Only the new equations are visited: what is known of older definitions was
// recorded on them when they were checked.

#include "GrammarReader.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace zl;
using namespace zl::peg;

namespace {

constexpr Error<Symbol> UnknownProduction{"grammar-unknown-production",
                                          "unknown production '{0}'"};
constexpr Error<Symbol> AlreadyDefined{
    "grammar-redefinition",
    "production '{0}' is already defined; use ':=' to change it"};
constexpr Note<> DefinedHere{"it is defined here"};
constexpr Error<Symbol> NothingToChange{
    "grammar-nothing-to-change",
    "there is no production '{0}' to change; use '=' to define it"};
constexpr Error<> NoPreviousDefinition{
    "grammar-no-previous",
    "'_cur' has a meaning only in a production that ':=' changes"};
constexpr Error<> EmptyRepetition{
    "grammar-empty-repetition",
    "this repetition would never end: what it repeats can match empty text"};
constexpr Error<Symbol> RepeatedBecomesEmpty{
    "grammar-repeated-becomes-empty",
    "production '{0}' is used in a repetition, so it must not match empty "
    "text"};
constexpr Error<Symbol> EndlessRecursion{
    "grammar-endless-recursion",
    "production '{0}' can never match: it has no alternative that ends the "
    "recursion"};

using Kind = Pattern::Kind;

class Checker {
public:
  Checker(Session &S, Grammar &G) : S(S), G(G) {}

  bool run(ArrayRef<Equation> Equations);

private:
  void declare(const Equation &E);
  void bindNames(Pattern &P);
  void solve();
  bool canBeEmpty(const Pattern &P) const;
  bool canFinish(const Pattern &P) const;
  void checkRepetitions(const Pattern &P);
  void checkDefinition(const Definition &D);
  void finishRoot();

  const Definition &getCallee(const Pattern &P) const {
    return P.K == Kind::Call ? G.getDefinition(*P.Callee) : *P.Owner->Previous;
  }

  Session &S;
  Grammar &G;
  SmallVector<Definition *> Added;
};

} // namespace

void Checker::declare(const Equation &E) {
  Definition &New = *E.Value;
  Production *Existing = G.find(E.Name);
  New.IsUserWritten = !G.isRoot();

  if (E.K == Equation::Kind::Redefine) {
    if (!Existing) {
      S.Diags.report(New.NameRange, NothingToChange, E.Name);
      return;
    }
    New.Defines = Existing;
    New.Previous = &G.getDefinition(*Existing);
    if (!New.Description)
      New.Description = New.Previous->Description;
    G.change(New);
    Added.push_back(&New);
  } else if (Existing) {
    S.Diags.report(New.NameRange, AlreadyDefined, E.Name)
        .note(Existing->Original->NameRange, DefinedHere);
  } else if (E.K == Equation::Kind::Alias) {
    bindNames(*New.Body);
    if (New.Body->Callee)
      G.addName(E.Name, *New.Body->Callee);
  } else {
    New.Defines = S.Memory.create<Production>(E.Name, &New);
    G.getFamily().Productions.push_back(New.Defines);
    G.addName(E.Name, *New.Defines);
    Added.push_back(&New);
  }
}

void Checker::bindNames(Pattern &P) {
  bool NamesProduction =
      P.K == Kind::Call || P.K == Kind::Mid || P.K == Kind::RawText ||
      (P.K == Kind::Condition && P.Asks == Pattern::Test::Goal);
  if (NamesProduction && P.Text) {
    P.Callee = G.find(P.Text);
    if (!P.Callee)
      S.Diags.report(P.Range, UnknownProduction, P.Text);
  }
  if (P.K == Kind::Previous && !P.Owner->Previous)
    S.Diags.report(P.Range, NoPreviousDefinition);
  for (Pattern *Child : P.Children)
    bindNames(*Child);
  if (P.K == Kind::RawText) {
    const Pattern &Text = P.getChild();
    bool IsCall = Text.K == Kind::Call && Text.Callee;
    P.IsBracketed = (IsCall ? *getCallee(Text).Body : Text).isInBrackets();
  }
}

bool Checker::canBeEmpty(const Pattern &P) const {
  auto CanBeEmpty = [&](const Pattern *Child) { return canBeEmpty(*Child); };
  switch (P.K) {
  case Kind::Class:
  case Kind::Literal:
  case Kind::Token:
  case Kind::Error:
    return false;
  case Kind::Optional:
  case Kind::Star:
  case Kind::And:
    return true;
  case Kind::Not: // `!__` never matches at all.
    return P.getChild().K != Kind::Empty;
  case Kind::Call:
  case Kind::Previous:
    return getCallee(P).CanBeEmpty;
  case Kind::Choice:
    return llvm::any_of(P.Children, CanBeEmpty);
  default:
    return llvm::all_of(P.Children, CanBeEmpty);
  }
}

bool Checker::canFinish(const Pattern &P) const {
  auto CanFinish = [&](const Pattern *Child) { return canFinish(*Child); };
  switch (P.K) {
  case Kind::Optional:
  case Kind::Star:
  case Kind::Not:
    return true;
  case Kind::Call:
  case Kind::Previous:
    return getCallee(P).CanFinish;
  case Kind::Choice:
    return llvm::any_of(P.Children, CanFinish);
  default:
    return llvm::all_of(P.Children, CanFinish);
  }
}

/// Finds the least fixed point of both properties. Grammars are written from
/// the top down or from the bottom up, so the passes take turns in direction.
void Checker::solve() {
  SmallVector<Definition *> Order(Added);
  for (bool Changed = true; std::exchange(Changed, false);) {
    std::reverse(Order.begin(), Order.end());
    for (Definition *D : Order) {
      if (!D->CanBeEmpty && canBeEmpty(*D->Body))
        Changed = D->CanBeEmpty = true;
      if (!D->CanFinish && canFinish(*D->Body))
        Changed = D->CanFinish = true;
    }
  }
}

void Checker::checkRepetitions(const Pattern &P) {
  for (const Pattern *Child : P.Children)
    checkRepetitions(*Child);
  if (P.K != Kind::Star && P.K != Kind::Plus)
    return;
  const Pattern *Body = &P.getChild();
  if (canBeEmpty(*Body)) {
    S.Diags.report(P.Range, EmptyRepetition);
    return;
  }
  if (Body->K == Kind::Capture)
    Body = &Body->getChild();
  // A later grammar may not extend this one, but it does extend the root.
  if (Body->K == Kind::Call && G.isRoot())
    Body->Callee->IsRepeated = true;
}

void Checker::checkDefinition(const Definition &D) {
  unsigned ErrorsBefore = S.Diags.getErrorCount();
  checkRepetitions(*D.Body);
  if (D.CanBeEmpty && D.IsUserWritten && D.Defines->IsRepeated &&
      S.Diags.getErrorCount() == ErrorsBefore)
    S.Diags.report(D.NameRange, RepeatedBecomesEmpty, D.Defines->Name);
}

/// A root grammar's lower-case names are its own, and stay free for users.
void Checker::finishRoot() {
  Family &Shared = G.getFamily();
  Shared.Spacing = G.find(S.Symbols.intern("SPACING"));
  for (auto [Name, Named] : std::exchange(Shared.RootNames, {}))
    (llvm::isLower(Name.str().front()) ? Shared.PrivateNames : Shared.RootNames)
        .emplace(Name, Named);
}

bool Checker::run(ArrayRef<Equation> Equations) {
  unsigned ErrorsBefore = S.Diags.getErrorCount();
  auto Failed = [&] { return S.Diags.getErrorCount() != ErrorsBefore; };

  for (const Equation &E : Equations)
    declare(E);
  if (Failed())
    return false;
  for (Definition *D : Added)
    bindNames(*D->Body);
  if (Failed())
    return false;

  solve();
  for (const Definition *D : Added)
    checkDefinition(*D);
  // Every user of an endless production is endless too; name only one, and
  // prefer a new production to the hook that was changed to use it.
  const Definition *Endless = nullptr;
  for (const Definition *D : Added)
    if (!D->CanFinish && (!Endless || !D->Previous))
      Endless = D;
  if (Endless)
    S.Diags.report(Endless->NameRange, EndlessRecursion,
                   Endless->Defines->Name);
  if (G.isRoot())
    finishRoot();
  return !Failed();
}

bool peg::checkAndDefine(Session &S, ArrayRef<Equation> Equations, Grammar &G) {
  return Checker(S, G).run(Equations);
}
