// What the engine adds to and drops from diagnostics, and how they print.

#include "zl/Basic/DiagnosticPrinter.h"
#include "zl/Basic/Session.h"
#include "zl/Basic/WarningPolicy.h"
#include "llvm/Support/raw_ostream.h"
#include <catch2/catch.hpp>

using namespace zl;
using Catch::Contains;

constexpr Error<unsigned> Faults{"faults", "{0} fault{0:s} in {}"};
constexpr Warning<> Unused{"unused-variable", WarningLevel::All, "unused"};

namespace {

struct Fixture : DiagnosticConsumer {
  void handle(const Diagnostic &D, const SourceManager &Sources) override {
    llvm::raw_string_ostream TextStream(Text), JSONStream(JSON);
    printAsText(TextStream, {D, Sources});
    printAsJSON(JSONStream, {D, Sources});
  }

  SourceLoc add(std::string File, std::string Code, TextTraits Traits = {}) {
    return S.Sources.addBuffer(std::move(File), std::move(Code), Traits)
        ->getStart();
  }

  /// The text at Body, as produced by a macro call at Call.
  SourceLoc expand(SourceLoc Body, SourceLoc Call) {
    return {Body.Offset,
            S.Sources.addExpansion({Call, 1}, S.Symbols.intern("m"), Body)};
  }

  Session S{*this};
  std::string Text, JSON;
};

} // namespace

TEST_CASE_METHOD(Fixture, "the caret allows for tabs, UTF-8 and stray bytes") {
  SourceLoc Start = add("a\"b.zl", "\t\xC3\xA9\x1B bad;\n");
  S.Diags.report({Start.advanced(5), 3}, Faults, 2);
  CHECK(Text == "a\"b.zl:1:6: error: 2 faults in {}\n"
                "    1 |         \xC3\xA9<1B> bad;\n"
                "      |               ^~~\n");
  CHECK_THAT(JSON,
             Contains(R"("caret":{"file":"a\"b.zl","line":1,"column":6})"));
}

TEST_CASE_METHOD(Fixture, "a very long line is shown around the caret") {
  std::string Padding(5000, 'x');
  SourceLoc Start = add("a.zl", Padding + "@" + Padding);
  S.Diags.report(Start.advanced(5000), Faults, 1);
  CHECK_THAT(Text, Contains("| ...x") && Contains("x@x") && Contains("x...\n"));
  CHECK(Text.size() < 400);
}

TEST_CASE_METHOD(Fixture, "a long backtrace loses its middle") {
  SourceLoc Body = add("a.zl", "m\nm");
  SourceLoc Loc = Body.advanced(2);
  for (int Depth = 0; Depth != 50; ++Depth)
    Loc = expand(Body, Loc);
  S.Diags.report(Loc, Faults, 1);
  CHECK(StringRef(Text).count("in expansion of macro 'm'") == 6);
  CHECK_THAT(Text, Contains("skipping 44") && Contains("a.zl:2:1: note"));
}

TEST_CASE_METHOD(Fixture, "an error in the prelude moves to the user's call") {
  SourceLoc Prelude = add("prelude", "p", {.IsPrelude = true});
  SourceLoc Loc = expand(Prelude, expand(Prelude, add("a.zl", "m")));
  SECTION("by default") {
    S.Diags.report(Loc, Faults, 1);
    CHECK_THAT(Text, Catch::StartsWith("a.zl:1:1") && !Contains("prelude"));
  }
  SECTION("unless its frames are wanted") {
    S.Diags.getOptions().ShowPreludeFrames = true;
    S.Diags.report(Loc, Faults, 1);
    CHECK(StringRef(Text).count("prelude:1:1") == 2);
  }
}

TEST_CASE_METHOD(Fixture, "repeats are dropped and errors are limited") {
  SourceLoc Start = add("a.zl", "x");
  S.Diags.getOptions().ErrorLimit = 2;
  for (unsigned Count : {1, 1, 2, 3, 4})
    S.Diags.report(Start, Faults, Count);
  CHECK(StringRef(Text).count("a.zl:1:1") == 2);
  CHECK(StringRef(Text).count("too many errors") == 1);
  CHECK(S.Diags.getErrorCount() == 5);
}

TEST_CASE_METHOD(Fixture, "pragmas hold by position, outside system text") {
  SourceLoc System = add("h", "x", {.IsSystem = true});
  SourceLoc Start = add("a.c", "abc");
  WarningPolicy &Policy = S.Diags.getWarningPolicy();
  Policy.addFlag("-Wall");
  Policy.push();
  Policy.setFrom(Start.advanced(1), "unused", Severity::Ignored);
  Policy.pop(Start.advanced(2));
  CHECK(S.Diags.isEnabled(Unused, Start.advanced(2)));
  CHECK_FALSE(S.Diags.isEnabled(Unused, Start.advanced(1)));
  CHECK(S.Diags.isEnabled(Unused, Start));
  CHECK_FALSE(S.Diags.isEnabled(Unused, System));
}

TEST_CASE("flags combine as they do in GCC and Clang") {
  constexpr auto Ignored = Severity::Ignored, Warning = Severity::Warning,
                 Error = Severity::Error;
  auto Judge = [](std::initializer_list<StringRef> Flags,
                  WarningLevel Level = WarningLevel::All) {
    WarningPolicy Policy;
    for (StringRef Flag : Flags)
      Policy.addFlag(Flag);
    return Policy.getSeverity("unused-variable", Level, {});
  };
  CHECK(Judge({}) == Ignored);
  CHECK(Judge({"-Wunused"}) == Warning);
  CHECK(Judge({"-Wno-unused", "-Wall"}) == Ignored);
  CHECK(Judge({"-Wall", "-Werror"}) == Error);
  CHECK(Judge({"-Wall", "-Werror", "-w"}) == Ignored);
  CHECK(Judge({"-Werror=unused-variable"}) == Error);
  CHECK(Judge({"-Wall", "-Werror", "-Wno-error=unused"}) == Warning);
  CHECK(Judge({"-pedantic-errors"}, WarningLevel::Pedantic) == Error);
  CHECK(Judge({"-w"}, WarningLevel::Error) == Error);
  CHECK(Judge({"-Wno-error=unused"}, WarningLevel::Error) == Warning);
}
