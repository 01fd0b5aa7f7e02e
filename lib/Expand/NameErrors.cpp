// A name is usually unbound because it is misspelt, or because hygiene keeps it
// apart from another of the same spelling. Both get a note.

#include "NameErrors.h"
#include "Suggestion.h"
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

constexpr Word TypeKeywords[] = {
    Word::Char,   Word::Const,   Word::Double,  Word::Enum,  Word::Extern,
    Word::Float,  Word::Int,     Word::Long,    Word::Short, Word::Signed,
    Word::Static, Word::Struct,  Word::Typedef, Word::Union, Word::Unsigned,
    Word::Void,   Word::Volatile};
constexpr Word StatementKeywords[] = {
    Word::Break, Word::Case,  Word::Continue, Word::Else,
    Word::For,   Word::Goto,  Word::Return,   Word::Switch,
    Word::While, Word::Macro, Word::SMacro};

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
