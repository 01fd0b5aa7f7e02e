// Random grammars on random text. The fixture compares each optimised parse
// with one that uses no dispatch, inlining or lookahead.

#include "Fixture.h"
#include <catch2/catch.hpp>
#include <random>

using namespace zl;

namespace {

constexpr unsigned NumProductions = 4;

class Generator {
public:
  explicit Generator(unsigned Seed) : Random(Seed) {}

  std::string makeGrammar() {
    std::string Text = "SPACING = ([ ]+ / '#')*;";
    for (Current = 0; Current != NumProductions; ++Current)
      Text += "P" + std::to_string(Current) + " = " + makePattern(3) + ";";
    return Text;
  }

  std::string makeChange() {
    Current = Random() % NumProductions;
    return "P" + std::to_string(Current) + " := " +
           (Random() % 2 ? "_cur / " + makePattern(2)
                         : makePattern(2) + " / _cur") +
           ";";
  }

  std::string makeText() {
    std::string Text;
    for (unsigned Size = Random() % 6; Size != 0; --Size)
      Text += pick({"a", "b", "ab", "a ", "b ", "+", "+ #"});
    return Text;
  }

private:
  std::string pick(std::initializer_list<const char *> Options) {
    return Options.begin()[Random() % Options.size()];
  }

  /// A call backwards comes after a byte, so that none is left-recursive.
  std::string makeCall() {
    unsigned Callee = Random() % NumProductions;
    return (Callee > Current ? "(P" : "([ab+] P") + std::to_string(Callee) +
           ")";
  }

  std::string makePattern(unsigned Depth) {
    if (Depth == 0 && Random() % 3 == 0)
      return makeCall();
    if (Depth == 0)
      return pick({"'a'", "'ab'", "\"a\"", "\"b\"", "\"ab\"", "\"+\"", "[ab]",
                   "[a]+", "_", "__", "([ab] [\\w]*)", "('ab' / 'a' / '+')",
                   "(<<mid>> [ab])", "(<<tid>> {_})"});
    std::string Shape = pick(
        {"($ $)", "($ $ $)", "($ / $)", "($ / $ / $)", "$?", "($ _)*",
         "({_} $)+", "(!$ $)", "(&$ $)", "{$}", "{$}", "(<n> $ $)", "(:<f> $)",
         "(<<>> $ ($ = <h>)?)", "(<<reparse r>> $)", "(<<group>> $)", "$"});
    std::string Result;
    for (char C : Shape)
      Result += C == '$' ? makePattern(Depth - 1) : std::string(1, C);
    return Result;
  }

  std::minstd_rand Random;
  unsigned Current = 0;
};

} // namespace

TEST_CASE("optimisations never change what a grammar builds") {
  unsigned NumMatched = 0;
  for (unsigned Seed = 1; Seed != 300; ++Seed) {
    Generator Make(Seed);
    std::string Rules = Make.makeGrammar();
    ParseFixture F(Rules + "START = <all> {P0} {_*};", /*MayBeFaulty=*/true);
    if (!F.FastGrammar)
      continue;
    F.Variables = {"a"};
    F.Templates = {"b"};
    for (int Round = 0; Round != 12; ++Round) {
      if (Round == 6 || Round == 9) {
        std::string Change = Make.makeChange();
        Rules += Change;
        F.change(Change);
      }
      std::string Text = Make.makeText();
      CAPTURE(Rules, Text);
      NumMatched += F.tryParse("START", Text) != "no match";
    }
  }
  CHECK(NumMatched > 500);
}
