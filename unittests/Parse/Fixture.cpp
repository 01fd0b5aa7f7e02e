#include "Fixture.h"
#include "Parse/GrammarPath.h"
#include "zl/Syntax/Printer.h"
#include "llvm/Support/MemoryBuffer.h"
#include <catch2/catch.hpp>

using namespace zl;

ParseFixture::ParseFixture(StringRef RootText, bool MayBeFaulty) {
  auto File = llvm::MemoryBuffer::getFile(ZL_GRAMMAR_PATH);
  REQUIRE(File);
  std::string Faults =
      change(RootText.empty() ? (*File)->getBuffer() : RootText);
  if (!MayBeFaulty)
    REQUIRE(Faults == "");
}

SourceRange ParseFixture::addText(StringRef Text) {
  return {S.Sources.addBuffer("test", Text.str(), {.Mode = Mode})->getStart(),
          static_cast<uint32_t>(Text.size())};
}

void ParseFixture::handle(const Diagnostic &D, const SourceManager &Sources) {
  Errors +=
      std::to_string(Sources.getPosition(D.Loc).Column) + ": " + D.Message;
  for (const Diagnostic &Note : D.Notes) {
    Errors += " [";
    handle(Note, Sources);
    Errors += "]";
  }
}

std::string ParseFixture::change(StringRef Text) {
  SourceRange Range = addText(Text);
  if (const Grammar *Changed = Fast.readGrammar(Range, FastGrammar)) {
    FastGrammar = Changed;
    PlainGrammar = Plain.readGrammar(Range, PlainGrammar);
  }
  return std::exchange(Errors, "");
}

std::string ParseFixture::tryParse(StringRef Production, StringRef Text) {
  HasPatternVariables = !Variables.empty();
  HasTemplates = !Templates.empty();
  Symbol Goal = S.Symbols.intern(Production);
  SourceRange Range = addText(Text);
  auto Show = [&](const Syntax *Result) {
    return Result ? toSExpr(*Result, S.Sources) : "no match";
  };

  const Syntax *Result = Fast.parseAll(*FastGrammar, Goal, Range, *this);
  CHECK(Show(Result) ==
        Show(Plain.parseAll(*PlainGrammar, Goal, Range, *this)));
  return Show(Result);
}

std::string ParseFixture::parse(StringRef Production, StringRef Text) {
  if (std::string Outcome = tryParse(Production, Text); Outcome != "no match")
    return Outcome;
  Fast.reportFailure(*FastGrammar, S.Symbols.intern(Production), addText(Text),
                     *this, /*MustReachEnd=*/true);
  return std::exchange(Errors, "");
}
