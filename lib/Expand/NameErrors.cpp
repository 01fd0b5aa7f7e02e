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

constexpr Word TypeKeywords[] = {
    Word::Char,   Word::Const,   Word::Double,  Word::Enum,  Word::Extern,
    Word::Float,  Word::Int,     Word::Long,    Word::Short, Word::Signed,
    Word::Static, Word::Struct,  Word::Typedef, Word::Union, Word::Unsigned,
    Word::Void,   Word::Volatile};
constexpr Word StatementKeywords[] = {
    Word::Break, Word::Case,  Word::Continue, Word::Else,
    Word::For,   Word::Goto,  Word::Return,   Word::Switch,
    Word::While, Word::Macro, Word::SMacro};

/// Levenshtein's distance, except that two swapped neighbours count as one.
unsigned countEdits(StringRef A, StringRef B, unsigned Limit) {
  auto [InA, InB] = std::mismatch(A.begin(), A.end(), B.begin(), B.end());
  bool IsSwap = A.size() == B.size() && A.end() - InA >= 2 &&
                InA[0] == InB[1] && InA[1] == InB[0] &&
                std::equal(InA + 2, A.end(), InB + 2);
  return IsSwap ? 1 : A.edit_distance(B, /*AllowReplacements=*/true, Limit);
}

/// Finds the declaration or keyword whose name is closest to a missing one.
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
    if (Candidate.Marks == MarkSetID::Empty || Candidate.Marks == Missing.Marks)
      consider(Candidate.Spelling);
  }

  /// Returns whether one of them is the closest so far.
  bool consider(ArrayRef<Word> Keywords, const SyntaxBuilder &Make) {
    Symbol Before = Closest;
    for (Word Keyword : Keywords)
      if (countEdits(Missing.str(), Make.symbol(Keyword).str(), 1) == 1)
        consider(Make.symbol(Keyword));
    return Closest != Before;
  }

  void consider(const Environ &Env, Namespace Space) {
    for (const Scope *S = Env.Names; S; S = S->getParent())
      consider(*S, Space);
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

  /// A well-known name is likelier to lack its header than to be misspelt.
  std::string getAdvice(SourceMode Mode) const {
    std::string Advice = Twin ? "" : suggestHeader(Missing.str(), Mode);
    return Advice.empty() ? getQuestion() : Advice;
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
  void consider(Symbol Candidate) {
    unsigned Edits = countEdits(Missing.str(), Candidate.str(), Distance);
    if (Edits < Missing.str().size() &&
        (Edits < Distance || (Edits == Distance && !Closest))) {
      Closest = Candidate;
      Distance = Edits;
    }
  }

  Name Missing;
  unsigned Distance;
  Symbol Closest;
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

  Best.consider(Env, N.Key.Space);
  if (What == "type")
    Best.consider(TypeKeywords, X.Make);
  Best.explain(X.Diags.report(N.Range, Undeclared, What, N.Key.Id,
                              Best.getAdvice(Env.getMode(N.Range.Begin))),
               X.Context.Sources);

  if (Env.Function && N.Key.Space == Namespace::Default && !X.Diags.isInTrial())
    X.Bindings.bind(Env.Function->Labels, N.Key,
                    X.Context.Memory.create<Decl>(DeclKind::Error));
}

std::string zl::suggestForCall(const ParsedName &N, Environ &Env) {
  Suggestion Best(N.Key.Id);
  Best.consider(Env, N.Key.Space);
  return Best.getAdvice(Env.getMode(N.Range.Begin));
}

/// Reports where the grammar's own rule for Keyword fails, if it has one.
static bool reportUnfinishedForm(const Atom &Keyword, SourceRange Text,
                                 Environ &Env) {
  Expander &X = Env.X;
  Symbol Goal = X.Context.Symbols.intern("keyword_form");
  ParseContext NoNames;
  SourceRange Rest = Text;
  if (Text.Begin != Keyword.getLoc() ||
      !X.TheParser.startsWithKeyword(*Env.Notation, Goal, Keyword.getRange()) ||
      X.TheParser.parsePrefix(*Env.Notation, Goal, Rest, NoNames))
    return false;
  X.TheParser.reportFailure(*Env.Notation, Goal, Text, NoNames,
                            /*MustReachEnd=*/false);
  return true;
}

bool zl::reportFaultyKeywordStatement(const Syntax &Statement, Environ &Env) {
  const Node *Tokens = asForm(&Statement, Word::Stmt);
  const Syntax *First = Tokens ? getOptionalArg(*Tokens, 0) : nullptr;
  if (!isIdentifier(First, Env))
    return false;
  const Atom &Id = *cast<Atom>(First);
  const Decl *Meaning = lookupName(First, Namespace::Default, Env);
  if (isa_and_present<ValueDecl>(Meaning) || getNamedType(Meaning))
    return false;
  if (reportUnfinishedForm(Id, Statement.getRange(), Env))
    return true;
  if (Meaning)
    return false;

  Suggestion Best(Id.getName());
  Best.consider(Env, Namespace::Default);
  bool IsMisspelt = Best.consider(StatementKeywords, Env.X.Make);
  IsMisspelt |= Best.consider(TypeKeywords, Env.X.Make);
  bool IsLibraryWord = !suggestHeader(Id.str(), SourceMode::ZL).empty();
  if (IsMisspelt || IsLibraryWord)
    Env.X.Diags.report(Id.getRange(), Undeclared, "identifier", Id.getName(),
                       Best.getAdvice(Env.getMode(Id.getLoc())));
  return IsMisspelt || IsLibraryWord;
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
