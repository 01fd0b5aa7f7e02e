// The Parse layer's entry points, and the grammar profile.

#include "zl/Parse/Parser.h"
#include "GrammarReader.h"
#include "Machine.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/raw_ostream.h"
#include <deque>

using namespace zl;
using namespace zl::peg;

constexpr Error<Symbol> NoSuchProduction{
    "no-such-production", "the grammar here has no production '{0}'"};

struct Parser::State {
  State(Session &S, ParserOptions Chosen)
      : S(S), Options(Chosen), Interpreter(S, Options) {}

  Session &S;
  ParserOptions Options;
  std::deque<Family> Families;
  std::deque<Grammar> Grammars; ///< They must go before their families do.
  Machine Interpreter;
};

Parser::Parser(Session &S, ParserOptions Options)
    : Impl(std::make_unique<State>(S, Options)) {}

Parser::~Parser() = default;

const Grammar *Parser::readGrammar(SourceRange Text, const Grammar *Base) {
  std::optional<std::vector<Equation>> Equations = readEquations(Impl->S, Text);
  if (!Equations)
    return nullptr;
  Grammar &G = Base
                   ? Impl->Grammars.emplace_back(Base)
                   : Impl->Grammars.emplace_back(Impl->Families.emplace_back());
  return checkAndDefine(Impl->S, *Equations, G) ? &G : nullptr;
}

bool Parser::extends(const Grammar &Derived, const Grammar &Base) {
  return Derived.extends(Base);
}

bool Parser::hasProduction(const Grammar &G, Symbol Production) {
  return G.findGoal(Production) != nullptr;
}

const Syntax *Parser::parsePrefix(const Grammar &G, Symbol Production,
                                  SourceRange &Text, ParseContext &Context) {
  peg::Production *Goal = G.findGoal(Production);
  if (!Goal || Impl->S.Diags.isStopped())
    return nullptr;
  return Impl->Interpreter.parse(G, *Goal, Text, Context);
}

const Syntax *Parser::parseAll(const Grammar &G, Symbol Production,
                               SourceRange Text, ParseContext &Context) {
  const Syntax *Result = parsePrefix(G, Production, Text, Context);
  return Text.Length == 0 ? Result : nullptr;
}

void Parser::skipSpacing(const Grammar &G, SourceRange &Text) {
  if (Text.Length != 0)
    Impl->Interpreter.skipSpacing(G, Text);
}

void Parser::reportFailure(const Grammar &G, Symbol Production,
                           SourceRange Text, ParseContext &Context,
                           bool MustReachEnd) {
  DiagnosticEngine &Diags = Impl->S.Diags;
  if (Diags.isStopped())
    return;
  if (peg::Production *Goal = G.findGoal(Production))
    Impl->Interpreter.diagnose(G, *Goal, Text, Context, MustReachEnd)
        .report(Diags, Text.Begin);
  else
    Diags.report(Text, NoSuchProduction, Production);
}

bool Parser::startsWithKeyword(const Grammar &G, Symbol Production,
                               SourceRange Word) {
  peg::Production *Goal = G.findGoal(Production);
  auto GetsPast = [&](uint32_t Length) {
    ParseContext NoNames;
    Failure Farthest = Impl->Interpreter.diagnose(
        G, *Goal, {Word.Begin, Length}, NoNames, /*MustReachEnd=*/true);
    return Length != 0 && Farthest.Pos == Farthest.Text.end();
  };
  // A rule that starts with any name would take a shorter one too.
  return Goal && GetsPast(Word.Length) && !GetsPast(Word.Length - 1);
}

void Parser::startProfile() {
  Impl->Options.Profile = true;
  for (Family &Shared : Impl->Families)
    Shared.Code.reset();
}

void Parser::printProfile(raw_ostream &OS) const {
  std::vector<const Production *> Called;
  for (const Family &Shared : Impl->Families)
    llvm::copy_if(Shared.Productions, std::back_inserter(Called),
                  [](const Production *P) { return P->Calls != 0; });
  llvm::sort(Called, [](const Production *A, const Production *B) {
    return std::pair(B->Calls, A->Name.str()) <
           std::pair(A->Calls, B->Name.str());
  });

  constexpr const char *Row = "{0,12} {1,12} {2,12}  {3}\n";
  OS << llvm::formatv(Row, "calls", "repeated", "memo hits", "production");
  for (const Production *P : Called)
    OS << llvm::formatv(Row, P->Calls, P->RepeatedCalls, P->MemoHits,
                        P->Name.str());
}
