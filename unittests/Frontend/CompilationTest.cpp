// libZLFrontend as a host uses it: results, failures, threads and memory.

#include "zl/Frontend/Compilation.h"
#include <catch2/catch.hpp>
#include <future>
#include <malloc.h>

using namespace zl::frontend;
using Catch::Contains;

static Compilation fromText(std::string_view Code,
                            std::vector<std::string> Flags = {}) {
  Compilation C("main.zl", std::move(Flags));
  C.addFile("main.zl", Code);
  return C;
}

static std::string getFirstError(Compilation C) {
  return C.check() ? "" : C.getDiagnostics().front().format();
}

TEST_CASE("files in memory can include one another") {
  Compilation C("src/main.c", {"-Iinclude", "-DTWO=2"});
  C.addFile("src/main.c", "#include <forty.h>\ninclude_file \"add.zlh\";\n"
                          "int main(void) { return add(FORTY, TWO); }");
  C.addFile("include/forty.h", "#define FORTY 40");
  C.addFile("src/add.zlh", "macro add(a, b) { a + b; }");
  CHECK_THAT(C.emit(OutputKind::Preprocessed).value(), Contains("add(40, 2)"));
  CHECK_THAT(C.emit(OutputKind::IR).value(), Contains("@main"));
  CHECK_THAT(C.emit(OutputKind::Object).value(), Catch::StartsWith("\177ELF"));
  CHECK(C.run() == 42);
  CHECK(C.getDependencies().at(1).Path == "include/forty.h");
}

TEST_CASE("diagnostics are values that outlive their compilation") {
  std::vector<Diagnostic> Seen;
  {
    Compilation C = fromText("macro m() { missing; }\nint x = m();");
    C.onDiagnostic([&](const Diagnostic &D) { Seen.push_back(D); });
    CHECK_FALSE(C.check());
    CHECK_FALSE(C.emit(OutputKind::Object));
    CHECK(C.lookup("x") == nullptr);
  }
  REQUIRE(Seen.size() == 1);
  CHECK(Seen[0].getKind() == Diagnostic::Kind::Error);
  CHECK(Seen[0].getLocation().Column == 13);
  CHECK(Seen[0].getNotes().at(0).getLocation().Line == 2);
  CHECK_THAT(Seen[0].format(), Contains("macro m() { missing; }"));
}

TEST_CASE("a faulty request is a diagnostic too") {
  CHECK_THAT(getFirstError(fromText("", {"other.c"})), Contains("not a flag"));
  CHECK_THAT(getFirstError(fromText("", {"-D"})), Contains("is missing"));
  CHECK_THAT(getFirstError(fromText("", {"--odd"})), Contains("'--odd'"));
  CHECK_THAT(getFirstError(fromText("", {"-xada"})), Contains("'ada'"));
  CHECK_THAT(getFirstError(Compilation("a.txt")), Contains("cannot tell"));
  CHECK_THAT(getFirstError(Compilation("a.S")), Contains("only be preproc"));

  Compilation C = fromText("");
  CHECK_FALSE(C.emit(OutputKind::MacroLibrary));
  CHECK(C.getDiagnostics().at(0).getID() == "not-a-macro-library");
}

TEST_CASE("a macro written in C++ is hygienic") {
  Compilation C = fromText("int main() { int t = 40; return add_length(t); }");
  C.addMacro("add_length", [](const std::vector<SyntaxCursor> &Arguments) {
    std::string Length = std::to_string(Arguments.at(0).toSource().size());
    return MacroResult{"({ int t = " + Length + "; t + $1; });"};
  });
  CHECK(C.run() == 41);
}

TEST_CASE("the host hears of expansions, and of what macros print") {
  Compilation C = fromText(R"(
    proc macro inner() { printf("called"); return `{1;}; }
    macro outer() { inner(); }
    int x = outer();)");
  std::string Heard;
  C.onMacroOutput([&](std::string_view Text) { Heard += Text; });
  C.onMacroStep([&](const MacroStep &Step) {
    if (!Step.IsInPrelude && Step.MacroName.ends_with("er"))
      Heard += " " + std::string(Step.MacroName) + std::to_string(Step.Depth);
  });
  REQUIRE(C.check());
  CHECK(Heard == " outer1called inner2");
}

static int compileAndRun(int Value) {
  std::string Code = "proc macro value() { return `{" + std::to_string(Value) +
                     ";}; }\nint main() { return value(); }";
  return fromText(Code, {"-O1"}).run().value_or(-1);
}

TEST_CASE("two threads can compile at once") {
  for (int Round = 0; Round != 3; ++Round) {
    std::future<int> Other = std::async(std::launch::async, compileAndRun, 7);
    CHECK(compileAndRun(Round) == Round);
    CHECK(Other.get() == 7);
  }
}

TEST_CASE("compilations leave no memory behind") {
  // ZL_TEST_ROUNDS=1000 makes this the long run that a server would.
  const char *Wanted = std::getenv("ZL_TEST_ROUNDS");
  int Rounds = Wanted ? std::stoi(Wanted) : 20;
  auto Use = [](int Count) {
    for (int I = 0; I != Count; ++I)
      if (compileAndRun(I) != I ||
          fromText("#include <stddef.h>\n?", {"-xc"}).check())
        return false;
    return true;
  };
  auto UseAndMeasure = [&](int Count) {
    // malloc counts a thread's cache of free blocks as in use, until it ends.
    REQUIRE(std::async(std::launch::async, Use, Count).get());
    struct mallinfo2 Heap = mallinfo2();
    return Heap.uordblks + Heap.hblkhd;
  };
  size_t Before = UseAndMeasure(5);
  CHECK(UseAndMeasure(Rounds) < Before + 4096);
}
