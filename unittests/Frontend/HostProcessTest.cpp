// What libZLFrontend shares with its host: LLVM modules and signal handlers.

#include "zl/Frontend/Compilation.h"
#include "llvm/IR/LLVMContext.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"
#include <catch2/catch.hpp>
#include <csignal>
#include <sys/wait.h>
#include <unistd.h>

using namespace zl::frontend;

TEST_CASE("a module outlives its compilation") {
  llvm::LLVMContext Context;
  std::unique_ptr<llvm::Module> IR;
  {
    Compilation C("main.c", {"-g"});
    C.addFile("main.c", "macro twice(v) { v + v; }\n"
                        "long doubled(long n) { return twice(n); }");
    IR.reset(C.emitModule(Context));
  }
  REQUIRE(IR);
  CHECK_FALSE(llvm::verifyModule(*IR));
  llvm::Function *Doubled = IR->getFunction("doubled");
  REQUIRE(Doubled);
  CHECK(Doubled->getReturnType()->isIntegerTy(64));
}

enum HostExit { MacroWasRefused = 10, HandlerRan, NothingHappened };

/// Handlers stay for good, so each trial has a process of its own, which starts
/// the test program afresh.
static int runAsHost(const char *TestName) {
  pid_t Child = fork();
  if (Child == 0) {
    execl("/proc/self/exe", "host", TestName, nullptr);
    _exit(NothingHappened);
  }
  int Status = 0;
  waitpid(Child, &Status, 0);
  return WIFEXITED(Status) ? WEXITSTATUS(Status) : -1;
}

static bool compileTrappingMacro(bool DeclinesHandler) {
  std::signal(SIGILL, [](int) { _exit(HandlerRan); });
  Compilation C("main.zl");
  C.addFile("main.zl", "proc macro m() { __builtin_trap(); } int n = m();");
  if (DeclinesHandler)
    C.declineFaultHandler();
  return C.check();
}

TEST_CASE("host that accepts", "[.]") {
  _exit(compileTrappingMacro(false) ? NothingHappened : MacroWasRefused);
}

TEST_CASE("host that declines", "[.]") {
  compileTrappingMacro(true);
  _exit(NothingHappened);
}

TEST_CASE("host that faults later", "[.]") {
  if (!compileTrappingMacro(false))
    std::raise(SIGILL);
  _exit(NothingHappened);
}

TEST_CASE("a macro's fault is an error, unless the host declines") {
  CHECK(runAsHost("host that accepts") == MacroWasRefused);
  CHECK(runAsHost("host that declines") == HandlerRan);
}

TEST_CASE("the host's own faults still reach its handler") {
  CHECK(runAsHost("host that faults later") == HandlerRan);
}
