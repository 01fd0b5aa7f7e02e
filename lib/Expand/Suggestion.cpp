// A name is close enough if at most a third of it has to change. One that is
// spelled the same, and differs only in its marks, beats any other.

#include "Suggestion.h"

using namespace zl;

constexpr Note<Name, Symbol> PrivateToMacro{
    "this '{0}' is private to an expansion of macro '{1}'; pass the name as an "
    "argument, or export it with ':({0})'"};
constexpr Note<Name> HiddenFromMacro{
    "a macro sees only the names declared before it, and not this '{0}'; pass "
    "it as an argument"};

/// Levenshtein's distance, except that two swapped neighbours count as one.
static unsigned countEdits(StringRef A, StringRef B, unsigned Limit) {
  auto [InA, InB] = std::mismatch(A.begin(), A.end(), B.begin(), B.end());
  bool IsSwap = A.size() == B.size() && A.end() - InA >= 2 &&
                InA[0] == InB[1] && InA[1] == InB[0] &&
                std::equal(InA + 2, A.end(), InB + 2);
  return IsSwap ? 1 : A.edit_distance(B, /*AllowReplacements=*/true, Limit);
}

void Suggestion::consider(Name Candidate, const Decl &D) {
  if (Candidate.Spelling == Missing.Spelling) {
    if (!Twin)
      Twin = &D;
    return;
  }
  // A name that only a macro could write is no use as a suggestion.
  if (Candidate.Marks == MarkSetID::Empty || Candidate.Marks == Missing.Marks)
    consider(Candidate.Spelling);
}

bool Suggestion::consider(ArrayRef<Word> Keywords, const SyntaxBuilder &Make) {
  Symbol Before = Closest;
  for (Word Keyword : Keywords)
    if (countEdits(Missing.str(), Make.symbol(Keyword).str(), 1) == 1)
      consider(Make.symbol(Keyword));
  return Closest != Before;
}

void Suggestion::consider(const Environ &Env, Namespace Space) {
  for (const Scope *S = Env.Names; S; S = S->getParent())
    consider(*S, Space);
}

void Suggestion::consider(const Scope &S, Namespace Space) {
  for (const Binding *B = S.getNewest(); B; B = B->Earlier)
    if (B->Key.Space == Space && B->Target &&
        B->Target->Kind != DeclKind::Error)
      consider(B->Key.Id, *B->Target);
}

void Suggestion::consider(const RecordDecl &Record) {
  for (const FieldDecl *Field : Record.Fields) {
    if (Field->DeclName)
      consider(Field->DeclName, *Field);
    else if (const RecordDecl *Anonymous = Field->DeclType->getAsRecord())
      consider(*Anonymous);
  }
}

std::string Suggestion::getQuestion() const {
  return Closest && !Twin ? ("; did you mean '" + Closest.str() + "'?").str()
                          : "";
}

std::string Suggestion::getAdvice(SourceMode Mode) const {
  std::string Advice = Twin ? "" : suggestHeader(Missing.str(), Mode);
  return Advice.empty() ? getQuestion() : Advice;
}

void Suggestion::explain(DiagnosticBuilder &&Report,
                         const SourceManager &Sources) const {
  if (!Twin)
    return;
  const Expansion *Origin = Sources.getExpansion(Twin->Loc);
  if (Origin && Twin->DeclName.Marks != MarkSetID::Empty)
    Report.note(Twin->Loc, PrivateToMacro, Missing, Origin->MacroName);
  else if (Missing.Marks != MarkSetID::Empty)
    Report.note(Twin->Loc, HiddenFromMacro, Missing);
}

void Suggestion::consider(Symbol Candidate) {
  unsigned Edits = countEdits(Missing.str(), Candidate.str(), Distance);
  if (Edits < Missing.str().size() &&
      (Edits < Distance || (Edits == Distance && !Closest))) {
    Closest = Candidate;
    Distance = Edits;
  }
}
