// Parses a preprocessed C file down to its last token, with no expander, and
// measures what each of the engine's three main optimisations is worth.
//
//   GrammarBench prelude/grammar.peg FILE.i

#include "Harness.h"
#include "zl/Parse/Parser.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Process.h"

using namespace zl;
using namespace zl::bench;

namespace {

/// Reparses each piece of raw text once, much as the expander would.
class Walker {
public:
  Walker(Session &S, Parser &Engine, const Grammar &G)
      : S(S), Engine(Engine), G(G) {}

  void walkFile(SourceRange Text) { walkStatements(Text, TopStatement); }

private:
  void walkStatements(SourceRange Text, Symbol Goal) {
    for (Engine.skipSpacing(G, Text); Text.Length != 0;)
      if (const Syntax *Statement = Engine.parsePrefix(G, Goal, Text, Context))
        walk(*Statement);
      else
        Engine.reportFailure(G, Goal, Text, Context, /*MustReachEnd=*/false);
  }

  void walk(const Syntax &Tree) {
    if (const auto *List = dyn_cast<Node>(&Tree))
      for (const Syntax *Part : List->getParts())
        walk(*Part);
    const auto *Raw = dyn_cast<RawText>(&Tree);
    if (!Raw)
      return;
    SourceRange Text = Raw->getInnerRange();
    Symbol Head = Raw->getHead()->getSpelling();
    if (Head == Members)
      walkStatements(Text, MemberStatement);
    else if (Head == Braces && S.Sources.getText(Text).contains(';'))
      walkStatements(Text, BlockStatement);
    else if (const Syntax *Inner = Engine.parseAll(G, Tokens, Text, Context))
      walk(*Inner);
    else
      Engine.reportFailure(G, Tokens, Text, Context, /*MustReachEnd=*/true);
  }

  Session &S;
  Parser &Engine;
  const Grammar &G;
  ParseContext Context;
  Symbol Members = S.Symbols.intern("@{}");
  Symbol Braces = S.Symbols.intern("{}");
  Symbol TopStatement = S.Symbols.intern("TOP_STMT");
  Symbol MemberStatement = S.Symbols.intern("MEMBER_STMT");
  // Braces with a ';' in a string may hold an initializer list after all.
  Symbol BlockStatement = S.Symbols.intern("LAST_STMT");
  Symbol Tokens = S.Symbols.intern("TOKENS");
};

struct Configuration {
  const char *Label;
  ParserOptions Options;
  double Seconds = 1e9;
  size_t Bytes = 0;
};

} // namespace

/// The compiler takes out line markers and pragmas before it parses.
static std::string removeDirectives(StringRef Text) {
  std::string Result;
  for (StringRef Line : llvm::split(Text, '\n'))
    if (!Line.ltrim().starts_with("#"))
      (Result += Line) += '\n';
  return Result;
}

int main(int NumArgs, char **Args) {
  if (NumArgs != 3)
    fail("usage: GrammarBench GRAMMAR FILE.i");
  keepMemory();
  std::string GrammarText = readFile(Args[1]);
  std::string Source = removeDirectives(readFile(Args[2]));

  Configuration Rows[] = {
      {"as shipped", {}},
      {"keeping error state", {.KeepErrorState = true}},
      {"forgetting closing brackets", {.ForgetGroups = true}},
      {"memoising every production", {.MemoizeEverything = true}}};
  double Reading = 1e9;
  for (int Run = 0; Run != NumRuns; ++Run) {
    for (Configuration &Row : Rows) {
      Workspace W;
      SourceRange Rules = W.add(GrammarText);
      SourceRange Text = W.add(Source, SourceMode::C);
      size_t BytesBefore = llvm::sys::Process::GetMallocUsage();
      double Start = getSeconds();
      Parser Engine(W.S, Row.Options);
      const Grammar &G = *Engine.readGrammar(Rules, nullptr);
      Reading = std::min(Reading, getSeconds() - Start);
      Walker(W.S, Engine, G).walkFile(Text);
      Row.Seconds = std::min(Row.Seconds, getSeconds() - Start);
      Row.Bytes = llvm::sys::Process::GetMallocUsage() - BytesBefore;
    }
  }

  llvm::outs() << llvm::formatv("reading the grammar: {0:f2} ms\n",
                                Reading * 1e3);
  for (const Configuration &Row : Rows)
    llvm::outs() << llvm::formatv("{0,-28} {1,7:f1} ms {2,5:f2}x {3,6:f1} MB\n",
                                  Row.Label, Row.Seconds * 1e3,
                                  Row.Seconds / Rows[0].Seconds,
                                  static_cast<double>(Row.Bytes) / 1e6);
}
