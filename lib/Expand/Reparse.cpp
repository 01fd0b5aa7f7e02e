// The reparser. The PEG cannot know which names are pattern variables,
// templates or C's own, so it asks; and what it returns is then filled in and
// marked.

#include "zl/Expand/Reparse.h"
#include "NameErrors.h"
#include "zl/Expand/Replace.h"
#include "llvm/ADT/StringExtras.h"

using namespace zl;

namespace {

/// One parse of some raw text in an environment.
class Reparser final : public ParseContext {
public:
  Reparser(const RawText &Text, Environ &Env)
      : Text(Text), Env(Env), G(chooseGrammar(Text, Env)) {
    HasPatternVariables = Text.getPending() != nullptr;
    HasTemplates = Env.X.HasTemplates;
  }

  bool isPatternVariable(Symbol Spelling) override {
    return zl::isPatternVariable(Spelling, *Text.getPending(), Env.X);
  }

  bool isTemplateName(Symbol Spelling) override {
    const Binding *B = lookup(Spelling);
    return B && B->Target->Kind == DeclKind::Template;
  }

  bool isBoundInC(Symbol Spelling) override {
    const Binding *B = lookup(Spelling);
    return B && B->Owner != &Env.X.PreludeScope &&
           isa<ValueDecl, TypedefDecl, EnumeratorDecl>(B->Target);
  }

  const Syntax *parseAll(Symbol Production, SourceRange Range) {
    return finish(Env.X.TheParser.parseAll(G, Production, Range, *this));
  }
  const Syntax *parsePrefix(Word Production, SourceRange &Range) {
    return finish(Env.X.TheParser.parsePrefix(G, Env.X.Make.symbol(Production),
                                              Range, *this));
  }
  const Syntax *parseOrReport(Symbol Production, SourceRange Range) {
    if (const Syntax *Parsed = parseAll(Production, Range))
      return Parsed;
    return reportFailure(Production, Range, /*MustReachEnd=*/true);
  }
  const Syntax *reportFailure(Symbol Production, SourceRange Range,
                              bool MustReachEnd) {
    Env.X.TheParser.reportFailure(G, Production, Range, *this, MustReachEnd);
    return Env.X.Make.error(Range);
  }
  void skipSpacing(SourceRange &Range) {
    Env.X.TheParser.skipSpacing(G, Range);
  }

private:
  /// The grammar in force, unless the text was written under changes that have
  /// since gone out of scope, as in a macro that a module defined.
  static const Grammar &chooseGrammar(const RawText &Text, const Environ &Env) {
    const Grammar *Written = Text.getGrammar();
    if (!Written || Written == Env.Notation || Written == Env.X.BaseGrammar ||
        Parser::extends(*Env.Notation, *Written))
      return *Env.Notation;
    return *Written;
  }

  const Binding *lookup(Symbol Spelling) const {
    return Env.X.Bindings.lookup(
        {{Spelling, getPendingMarks(Text, Env.X.Marks)}}, Env.live());
  }

  const Syntax *finish(const Syntax *Parsed) {
    if (!Parsed || !Text.getPending())
      return Parsed;
    return applyPending(Parsed, *Text.getPending(), Env);
  }

  const RawText &Text;
  Environ &Env;
  const Grammar &G;
};

} // namespace

/// Whether an argument is a statement that lacks its semicolon, as in
/// `check(ok, return -1)`, and so has been read as tokens.
static bool isUnfinishedStatement(const Syntax *Argument) {
  const Node *Tokens = asForm(Argument, Word::Exp);
  return llvm::is_contained(
      {Word::Break, Word::Continue, Word::Do, Word::For, Word::Goto, Word::If,
       Word::Return, Word::Switch, Word::While},
      getWord(Tokens ? getOptionalArg(*Tokens, 0) : Argument));
}

const Syntax *zl::reparse(const RawText &Text, Symbol Production,
                          Environ &Env) {
  Reparser Reader(Text, Env);
  const Syntax *Parsed = Reader.parseOrReport(Production, Text.getInnerRange());
  if (getWord(Production) == Word::ParmRule && isUnfinishedStatement(Parsed))
    if (const Syntax *Statement = Reader.parseAll(
            Env.X.Make.symbol(Word::LastStmtRule), Text.getInnerRange()))
      return Statement;
  return Parsed;
}

const Syntax *zl::tryReparse(const RawText &Text, Symbol Production,
                             Environ &Env) {
  return Reparser(Text, Env).parseAll(Production, Text.getInnerRange());
}

const Syntax *zl::reparseSExpr(const RawText &Text, Environ &Env) {
  // S-expressions have no `mid`s: any atom may be a pattern variable.
  RawText Plain(Text.getHead(), Text.getRange(), Text.isBracketed(),
                Text.getGrammar());
  const Syntax *Parsed =
      Reparser(Plain, Env)
          .parseOrReport(Env.X.Make.symbol(Word::SExprRule), Text.getRange());
  return Text.getPending() ? applyToAtoms(Parsed, *Text.getPending(), Env)
                           : Parsed;
}

const Node *zl::splitArguments(const Syntax *Args, Environ &Env) {
  if (const auto *Text = dyn_cast<RawText>(Args))
    Args = reparse(*Text, Word::SplitRule, Env);
  else if (!isa<Node>(Args) && !isError(Args))
    return Env.X.Make.node(Word::Dot, Args->getRange(), {Args});
  return dyn_cast<Node>(Args);
}

static Word getStatementRule(Position Where, SourceMode Mode) {
  if (Mode == SourceMode::ZLS)
    return Word::SExprRule;
  if (Where & FieldPos)
    return Word::MemberStmtRule;
  return Where & TopLevel ? Word::TopStmtRule : Word::StmtRule;
}

bool StatementReader::atEnd(Environ &Env) {
  Reparser(Text, Env).skipSpacing(Rest);
  return Rest.Length == 0 || Env.X.Diags.isStopped();
}

static bool isWordCharacter(char C) {
  return llvm::isAlnum(C) || C == '_' || C == '$';
}

/// Whether text that follows a faulty statement looks like the rest of it.
static bool isLeftover(StringRef Text) {
  StringRef First = Text.take_while(isWordCharacter);
  return First.empty() || First == "else" ||
         Text.count(')') > Text.count('(') || Text.count(']') > Text.count('[');
}

/// A faulty statement may have been meant to declare any of the words before
/// its first parenthesis, literal or comment.
static void forgiveLeadingWords(StringRef Text, MarkSetID Marks, Environ &Env) {
  Text = Text.take_front(Text.find_first_of("(\"'/"));
  while (!(Text = Text.drop_until(isWordCharacter)).empty()) {
    StringRef Spelling = Text.take_while(isWordCharacter);
    forgiveName({Env.X.Context.Symbols.intern(Spelling), Marks}, Env);
    Text = Text.drop_front(Spelling.size());
  }
}

const Syntax *StatementReader::next(Position Where, Environ &Env) {
  if (atEnd(Env))
    return nullptr;

  Reparser Reader(Text, Env);
  Word Rule = getStatementRule(Where, Env.getMode(Rest.Begin));
  const Syntax *Statement = Reader.parsePrefix(Rule, Rest);
  // A macro's body may leave out its final semicolon, and so may a struct's.
  if (!Statement && (Text.getPending() || Rule == Word::MemberStmtRule))
    Statement = Reader.parsePrefix(Word::LastStmtRule, Rest);
  if (Statement) {
    LastFailed = false;
    return Statement;
  }

  SourceRange Failed = Rest;
  if (Rule == Word::SExprRule ||
      !Reader.parsePrefix(Word::SkipStmtRule, Rest) ||
      Rest.Length == Failed.Length)
    Rest.Length = 0;
  StringRef Skipped =
      Env.X.Context.Sources.getText(Failed).drop_back(Rest.Length);
  if (!std::exchange(LastFailed, true) || !isLeftover(Skipped))
    Reader.reportFailure(Env.X.Make.symbol(Rule), Failed,
                         /*MustReachEnd=*/false);
  if (!(Where & FieldPos))
    forgiveLeadingWords(Skipped, getPendingMarks(Text, Env.X.Marks), Env);
  return Env.X.Make.error(Failed.Begin);
}

void zl::forEachItem(const Syntax *S, Position Where, Environ &Env,
                     function_ref<void(const Syntax *)> Visit) {
  if (const RawText *Text = asRawText(S, Word::Spliced)) {
    StatementReader Reader(*Text);
    while (const Syntax *Statement = Reader.next(Where, Env))
      Visit(Statement);
    return;
  }

  Word Head = isa<Node>(S) ? getHeadWord(S) : Word::None;
  if (Head != Word::List && Head != Word::Members &&
      Head != Word::DeclsThenType)
    return Visit(S);
  if (Env.X.Context.hasStackSpace(S->getLoc()))
    for (const Syntax *Item : cast<Node>(S)->getArgs())
      forEachItem(Item, Where, Env, Visit);
}
