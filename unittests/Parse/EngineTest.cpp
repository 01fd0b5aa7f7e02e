// The grammar notation and the machine, tried on small grammars.

#include "Fixture.h"
#include "llvm/Support/raw_ostream.h"
#include <catch2/catch.hpp>

using namespace zl;
using Catch::Contains;

static constexpr const char *Basics = R"(
  SPACING = ([\s]+ / '#' [^\n]*)*;
  N : "a number" = {[\d]+} SPACING;
  W = {[\a_] [\w]*} SPACING;
  HOOK = !__;
  LIST = <list> {HOOK / N}*;
)";

/// Parses Text with a production whose body is Body.
static std::string match(const std::string &Body, StringRef Text) {
  ParseFixture F(Basics);
  std::string Errors = F.change("P = " + Body + ";");
  return Errors.empty() ? F.parse("P", Text) : Errors;
}

TEST_CASE("choices are ordered and repetitions greedy") {
  CHECK(match("'a' / 'ab'", "ab") == "2: unexpected 'b'");
  CHECK(match("'ab' / 'a' / 'b'", "ab") == "ab");
  CHECK(match("'a' / 'b' / 'ab'", "ab") == "2: unexpected 'b'");
  CHECK(match("'a'* 'a'", "aa") == "3: expected 'a' before end of input");
  CHECK(match("('a' 'b')+ 'a'", "aba") == "aba");
  CHECK(match("('a' 'b')+ 'c'", "c") == "1: expected 'a' before 'c'");
  CHECK(match("<x> {'a' /} {'b'}", "b") == "(x \"\" b)");
  CHECK(match("<x> {_* . '--'} '--' {[^a-c\\d]+}", "a-b--xyz") ==
        "(x a-b xyz)");
  CHECK(match("<x> &'a' !'ab' {_+}", "ac") == "(x ac)");
  CHECK(match("{[\\y]+} '\\x41\\t'", "+-A\t") == "+-");
}

TEST_CASE("a choice may have more alternatives than a dispatch table") {
  std::string Body = "<other> {N}";
  for (int I = 0; I != 70; ++I)
    Body += " / <k" + std::to_string(I) + "> \"w" + std::to_string(I) + "\" N";
  CHECK(match("<all> {" + Body + " / W}*", "w0 1 w29 1 w69 1 w69 w70 5") ==
        "(all (k0) (k29) (k69) w69 w70 (other 5))");
}

TEST_CASE("a token ends where a word or an operator does") {
  CHECK(match(R"(<x> "for" {W})", "for each") == "(x each)");
  CHECK(match(R"(<x> "for" {W})", "foreach") ==
        "1: expected 'for' before 'foreach'");
  CHECK(match(R"(<a> "@a" / <ab> "@ab" / "@")", "@ab") == "(ab)");
  CHECK(match(R"("+" "+")", "++") == "1: expected '+' before '++'");
  CHECK(match(R"(<x> "+" ";" "(" "-")", "+;(-") == "(x)");
  CHECK(match(R"(<x> {"a" "b"} N)", "a b # note\n 1") == "(x \"a b\")");
}

TEST_CASE("captures, heads and flags build nodes") {
  CHECK(match("<> {N} N {N}", "1 2 3") == "(1 3)");
  CHECK(match("<%> {W} {N}", "f 1") == "(f 1)");
  CHECK(match("<h a \"b c\"> {N}", "1") == "(h a \"b c\" 1)");
  CHECK(match("<h> (:<k> {N}) (:<bare> W) {N}", "1 a 2") ==
        "(h 2 :(k 1) :bare)");
  CHECK(match("<h> {N?} {'a'?}", "") == "(h \"\")");
  CHECK(match("<h> &{W} {W}", "a") == "(h a a)");
  CHECK(match(R"(<<>> {N} ("+" {N} = <plus>)*)", "1") == "1");
  CHECK(match(R"(<<>> {N} ("+" {N} = <plus>)*)", "1 + 2 + 3") ==
        "(plus (plus 1 2) 3)");
  CHECK(match(R"-(<<reparse []>> "[" {N}* "]")-", "[1 2] ") ==
        R"(("[]" "1 2"))");
  CHECK(match(R"(<<reparse t>> "begin" {N}* "end")", "begin 1 2 end") ==
        R"(("t" "1 2"))");

  ParseFixture F(Basics);
  F.change("P = <h> Q; Q = {N} R; R = :<k> {W};");
  CHECK(F.parse("P", "1 a") == "(h :(k a))");
}

TEST_CASE("left recursion groups to the left") {
  ParseFixture F(Basics);
  F.change(R"-(
    SUM = <add> {SUM} "+" {PRODUCT} / PRODUCT;
    PRODUCT = <mul> {PRODUCT} "*" {ATOM} / ATOM;
    ATOM = N / "(" {SUM} ")";
    PATH = <dot> {BASE} "." {W} / W;
    BASE = <call> {PATH} "!" / PATH;
  )-");
  CHECK(F.parse("SUM", "1 + 2 * 3 * 4 + 5") ==
        "(add (add 1 (mul (mul 2 3) 4)) 5)");
  CHECK(F.parse("PATH", "a . b ! . c . d") ==
        "(dot (dot (call (dot a b)) c) d)");
  // Without the memo this would take 4^200 steps.
  CHECK(F.parse("SUM", std::string(200, '(') + "1" + std::string(200, ')')) ==
        "1");

  F.change(R"(N := <bang> {N} "!" / _cur;)");
  CHECK(F.parse("SUM", "1 ! ! + 2") == "(add (bang (bang 1)) 2)");
}

TEST_CASE("a change reaches its users and leaves the old grammar alone") {
  ParseFixture F(Basics);
  const Grammar *Root = F.FastGrammar;
  const Grammar *PlainRoot = F.PlainGrammar;
  CHECK(F.parse("LIST", "1 w7") == "3: unexpected 'w7'");
  std::vector<const Grammar *> Steps;
  for (int I = 0; I != 40; ++I) {
    std::string Word = "w" + std::to_string(I);
    F.change(I == 20 ? "HOOK := _cur / <plus> '+';"
                     : "HOOK := _cur / <" + Word + "> \"" + Word + "\";");
    Steps.push_back(F.FastGrammar);
  }
  F.change(R"(HOOK := <first> "w7" {N} / _cur;)");
  CHECK(F.parse("LIST", "w0 w39 +w7 w7 1 2") ==
        "(list (w0) (w39) (plus) (w7) (first 1) 2)");
  for (auto [I, Later] : llvm::enumerate(Steps))
    for (auto [J, Earlier] : llvm::enumerate(Steps))
      REQUIRE(Parser::extends(*Later, *Earlier) == (I >= J));

  F.FastGrammar = Root;
  F.PlainGrammar = PlainRoot;
  CHECK(F.parse("LIST", "1 w7") == "3: unexpected 'w7'");
  F.change("SPACING := (_cur '~')* _cur;");
  CHECK(F.parse("LIST", "1 ~ ~2") == "(list 1 2)");
  CHECK_FALSE(Parser::extends(*F.FastGrammar, *Steps.front()));
}

TEST_CASE("a root grammar's lower-case productions are private") {
  ParseFixture F("P = <p> {item}; item = 'a';");
  CHECK(F.parse("item", "a") == "a");
  CHECK(F.change("Q = item;") == "5: unknown production 'item'");
  CHECK(F.change("item = 'b'; Q = <q> {P} {item};") == "");
  CHECK(F.parse("Q", "ab") == "(q (p a) b)");
}

TEST_CASE("a faulty grammar is refused where the fault is") {
  ParseFixture F(Basics);
  CHECK_THAT(F.change("P = (N? W*)+;"), Contains("5: this repetition"));
  CHECK_THAT(F.change("P = Q*; Q = R; R = N /;"), Contains("5: this rep"));
  CHECK_THAT(F.change("N = 'a';"), Contains("1: production 'N' is already"));
  CHECK_THAT(F.change("P := 'a';"), Contains("1: there is no production"));
  CHECK_THAT(F.change("P = _cur;"), Contains("5: '_cur' has a meaning only"));
  CHECK_THAT(F.change("P = P 'a';"), Contains("1: production 'P' can never"));
  CHECK_THAT(F.change("P = " + std::string(9999, '(')), Contains("nested"));
  CHECK(F.change("P = 'a' Q = 'b';") ==
        "11: expected ';' before the next production in this grammar");
  CHECK(F.change("P = HOOK*;") == "");

  // No prefix of a grammar may crash the reader or stall it.
  StringRef Whole = R"(Q : "q" = <<mid N>> {W} [^a-z\]] :<k "v"> '\x41'* . N;)";
  for (size_t Size = 1; Size != Whole.size(); ++Size)
    REQUIRE(ParseFixture(Basics).change(Whole.take_front(Size)) != "");
  CHECK(F.change(Whole) == "");
}

TEST_CASE("an error names what the farthest point lacked") {
  CHECK(match(R"-("f" "(" N ("," N)* ")")-", "f(1, x)") ==
        "6: expected a number before 'x'");
  CHECK(match(R"("a" ("b" / "c" / N))", "a d") ==
        "3: expected 'b', 'c' or a number before 'd'");
  CHECK(match(R"("a" <<error "no a">> / W)", "a") == "2: no a");
}

TEST_CASE("a group's end is found once, and its depth is limited") {
  ParseFixture F("P = <<reparse ()>> G; G = <<group>> '(' (G / [^()])* ')';");
  Parser Profiled(F.S);
  Profiled.startProfile();
  const Grammar *G = Profiled.readGrammar(
      F.addText("P = <<reparse ()>> G; G = <<group>> '(' (G / [x])* ')';"),
      nullptr);
  SourceRange Text = F.addText(std::string(50, '(') + std::string(40, 'x') +
                               std::string(50, ')'));
  for (int Level = 0; Level != 50; ++Level)
    Text =
        cast<RawText>(Profiled.parseAll(*G, F.S.Symbols.intern("P"), Text, F))
            ->getInnerRange();
  std::string Profile;
  llvm::raw_string_ostream OS(Profile);
  Profiled.printProfile(OS);
  CHECK_THAT(Profile, Contains(" 99            0           49  G\n"));

  F.S.Limit.BracketDepth = 3;
  CHECK(F.parse("P", "((()))") == R"-(("()" "(())"))-");
  CHECK_THAT(F.parse("P", "(((())))"), Contains("4: brackets are nested more"));
}
