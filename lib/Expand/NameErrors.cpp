// A name is usually unbound because it is misspelt, or because hygiene keeps it
// apart from another of the same spelling. Both get a note.

#include "NameErrors.h"
#include "Tables.h"
#include "Tokens.h"

using namespace zl;

namespace {

constexpr Error<StringRef, Name, StringRef> Undeclared{
    "undeclared", "use of undeclared {0} '{1}'{2}"};
constexpr Error<Name, StringRef, StringRef> NoMember{
    "no-member", "no member named '{0}' in {1}{2}"};
constexpr Error<Name, StringRef> UnboundFluid{
    "unbound-fluid", "the fluid '{0}' has no binding here{1}"};
constexpr Note<Name, Symbol> PrivateToMacro{
    "this '{0}' is private to an expansion of macro '{1}'; pass the name as an "
    "argument, or export it with ':({0})'"};
constexpr Note<Name> HiddenFromMacro{
    "a macro sees only the names declared before it, and not this '{0}'; pass "
    "it as an argument"};

/// Finds the declaration whose name is closest to a missing one.
class Suggestion {
public:
  explicit Suggestion(Name Missing)
      : Missing(Missing), Distance((Missing.str().size() + 2) / 3) {}

  void consider(Name Candidate, const Decl &D) {
    if (Candidate.Spelling == Missing.Spelling) {
      if (!Twin)
        Twin = &D;
      return;
    }
    // A name that only a macro could write is no use as a suggestion.
    if (Candidate.Marks != MarkSetID::Empty && Candidate.Marks != Missing.Marks)
      return;
    unsigned Edits = Missing.str().edit_distance(
        Candidate.str(), /*AllowReplacements=*/true, Distance);
    if (Edits < Missing.str().size() &&
        (Edits < Distance || (Edits == Distance && !Closest))) {
      Closest = Candidate;
      Distance = Edits;
    }
  }

  void consider(const Scope &S, Namespace Space) {
    for (const Binding *B = S.getNewest(); B; B = B->Earlier)
      if (B->Key.Space == Space && B->Target &&
          B->Target->Kind != DeclKind::Error)
        consider(B->Key.Id, *B->Target);
  }

  void consider(const RecordDecl &Record) {
    for (const FieldDecl *Field : Record.Fields) {
      if (Field->DeclName)
        consider(Field->DeclName, *Field);
      else if (const RecordDecl *Anonymous = Field->DeclType->getAsRecord())
        consider(*Anonymous);
    }
  }

  std::string getQuestion() const {
    return Closest && !Twin ? ("; did you mean '" + Closest.str() + "'?").str()
                            : "";
  }

  void explain(DiagnosticBuilder &&Report, const SourceManager &Sources) const {
    if (!Twin)
      return;
    const Expansion *Origin = Sources.getExpansion(Twin->Loc);
    if (Origin && Twin->DeclName.Marks != MarkSetID::Empty)
      Report.note(Twin->Loc, PrivateToMacro, Missing, Origin->MacroName);
    else if (Missing.Marks != MarkSetID::Empty)
      Report.note(Twin->Loc, HiddenFromMacro, Missing);
  }

private:
  Name Missing;
  unsigned Distance;
  Name Closest;
  const Decl *Twin = nullptr; ///< Spelled the same, with other marks.
};

} // namespace

void zl::reportUnbound(const ParsedName &N, StringRef What, Environ &Env) {
  Expander &X = Env.X;
  Suggestion Best(N.Key.Id);
  if (N.Qualifier) {
    if (N.Qualifier->Members)
      Best.consider(*N.Qualifier->Members, N.Key.Space);
    std::string Module = ("'" + N.Qualifier->DeclName.str() + "'").str();
    return Best.explain(
        X.Diags.report(N.Range, NoMember, N.Key.Id, Module, Best.getQuestion()),
        X.Context.Sources);
  }
  if (N.IsFluid || X.Bindings.getFluidKey(N.Key, Env.live())) {
    X.Diags.report(N.Range, UnboundFluid, N.Key.Id,
                   getWord(N.Key.Id.Spelling) == Word::This
                       ? "; a member that is not static needs an object"
                       : "");
    return;
  }

  for (const Scope *S = Env.Names; S; S = S->getParent())
    Best.consider(*S, N.Key.Space);
  Best.explain(
      X.Diags.report(N.Range, Undeclared, What, N.Key.Id, Best.getQuestion()),
      X.Context.Sources);

  if (Env.Function && N.Key.Space == Namespace::Default && !X.Diags.isInTrial())
    X.Bindings.bind(Env.Function->Labels, N.Key,
                    X.Context.Memory.create<Decl>(DeclKind::Error));
}

void zl::reportNoField(const RecordDecl &Record, QualType Written,
                       const ParsedName &Field, Environ &Env) {
  Suggestion Best(Field.Key.Id);
  Best.consider(Record);
  Best.explain(Env.X.Diags.report(Field.Range, NoMember, Field.Key.Id,
                                  toDiagnosticText(Written),
                                  Best.getQuestion()),
               Env.X.Context.Sources);
}

void zl::reportNoLabel(Name Missing, SourceRange Where,
                       ArrayRef<LabelDecl *> Defined, Expander &X) {
  Suggestion Best(Missing);
  for (const LabelDecl *Label : Defined)
    Best.consider(Label->DeclName, *Label);
  Best.explain(
      X.Diags.report(Where, Undeclared, "label", Missing, Best.getQuestion()),
      X.Context.Sources);
}

void zl::forgiveName(Name Id, Environ &Env) {
  Expander &X = Env.X;
  // Binding one of these would stop it from being a keyword.
  Word W = getWord(Id.Spelling);
  if (isKeyword(W) || isContextualKeyword(W) ||
      isWordIn(W, Word::New, Word::Throw))
    return;
  if (!X.Diags.isInTrial() &&
      !lookupName(ParsedName{.Key = {Id}, .Range = {}}, Env))
    X.Bindings.bind(*Env.Names, {Id},
                    X.Context.Memory.create<Decl>(DeclKind::Error));
}

bool zl::isForgiven(const Syntax *Token, Environ &Env) {
  if (!Env.X.Diags.hasErrors() || !isIdentifier(Token, Env))
    return false;
  const Decl *D = lookupName(Token, Namespace::Default, Env);
  return D && D->Kind == DeclKind::Error;
}
