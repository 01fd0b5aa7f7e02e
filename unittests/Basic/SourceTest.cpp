// Buffers, positions, encodings and the compilation's stack.

#include "zl/Basic/Session.h"
#include "zl/Basic/SourceEncoding.h"
#include <catch2/catch.hpp>

using namespace zl;
using namespace std::string_literals;

static std::string decode(const std::string &Bytes) {
  llvm::Expected<std::string> Text = decodeSource(Bytes);
  return Text ? *Text : "error: " + llvm::toString(Text.takeError());
}

TEST_CASE("a location finds its buffer, line and traits") {
  SourceManager Sources;
  Sources.addBuffer("first", "a", {});
  const SourceBuffer *Buffer =
      Sources.addBuffer("second", "one\ntwo\n", {.Mode = SourceMode::C});
  SourceLoc Two = Buffer->getStart().advanced(4);
  Sources.setTraits(Two, {.Mode = SourceMode::C, .PackAlignment = 2});

  FilePosition Where = Sources.getPosition(Two.advanced(1));
  CHECK(Where.File.str() == "second");
  CHECK(Where.Line == 2);
  CHECK(Where.Column == 2);
  CHECK(Where.LineText.str() == "two");
  CHECK(Sources.getText({Two, 3}).str() == "two");
  CHECK(Sources.getTraits(Two).PackAlignment == 2);
  CHECK(Sources.getTraits(Buffer->getStart()).PackAlignment == 0);
  CHECK(Sources.getMode({}) == SourceMode::ZL);
  CHECK(Sources.getBuffer({}) == nullptr);
}

TEST_CASE("files decode alike however an editor saved them") {
  CHECK(decode("\xEF\xBB\xBFx\r\ny\rz") == "x\ny\nz");
  CHECK(decode("\xFF\xFEx\0\r\0\n\0\xE9\0"s) == "x\n\xC3\xA9");
  CHECK(decode("\0x\0y"s) == "xy");
  CHECK(decode("#!/usr/bin/zl --run\r\nx") == "\nx");
  CHECK(decode("/* \xE9 */") == "/* \xE9 */");
  CHECK_THAT(decode("\xFF\xFEx"), Catch::Contains("not valid UTF-16"));
  CHECK_THAT(decode("\xFF\xFE\0\0x\0\0\0"s), Catch::Contains("UTF-32"));
  CHECK_FALSE(needsDecoding("int x;\n"));
}

static unsigned recurse(Session &S) {
  if (!S.hasStackSpace({}))
    return 0;
  return recurse(S) + 1;
}

TEST_CASE("runaway recursion ends in one error that names the flag") {
  struct : DiagnosticConsumer {
    void handle(const Diagnostic &D, const SourceManager &) override {
      Messages += D.Message;
    }
    std::string Messages;
  } Consumer;
  Session S(Consumer);
  S.Limit.StackMegabytes = 8;
  unsigned Depth = 0;
  S.runOnLargeStack([&] { Depth = recurse(S); });
  CHECK(Depth > 1000);
  CHECK(S.Diags.isStopped());
  CHECK_THAT(Consumer.Messages, Catch::Contains("-fcompiler-stack="));
}
