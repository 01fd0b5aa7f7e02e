// Stand-ins for libc's functions, which compile-time code is linked to instead.

#include "Interposed.h"
#include "MacroCall.h"
#include "llvm/ADT/StringSwitch.h"
#include <cstdarg>
#include <cstdlib>
#include <err.h>
#include <malloc.h>
#include <pthread.h>
#include <unistd.h>

using namespace zl;
using namespace zl::macro;

constexpr Error<Name, int> Exited{"macro-exited",
                                  "macro '{0}' called 'exit' with status {1}"};
constexpr Error<Name> Aborted{"macro-aborted", "macro '{0}' called 'abort'"};
constexpr Error<Name, StringRef, StringRef, unsigned> AssertionFailed{
    "macro-assertion-failed",
    "macro '{0}' failed the assertion '{1}' at {2}:{3}"};

/// A thread that the macro started has no expansion to end, so it ends itself.
[[noreturn]] static void endMacro(function_ref<void(MacroCall &)> Report) {
  MacroCall *Call = MacroCall::current();
  if (!Call)
    pthread_exit(nullptr);
  Report(*Call);
  Call->stop(Outcome::Abandoned);
}

static void exitMacro(int Status) {
  endMacro([&](MacroCall &Call) { Call.report(Exited, Status); });
}

static void exitThread(void *Result) {
  if (!MacroCall::current())
    pthread_exit(Result);
  exitMacro(0);
}

/// `err` and `errx`, whose own call of `exit` is out of our reach.
template <void Warn(const char *, va_list)>
static void warnAndExit(int Status, const char *Format, ...) {
  va_list Values;
  va_start(Values, Format);
  Warn(Format, Values);
  va_end(Values);
  exitMacro(Status);
}

static void abortMacro() {
  endMacro([](MacroCall &Call) { Call.report(Aborted); });
}

static void failAssertion(const char *Condition, const char *File,
                          unsigned Line) {
  endMacro([&](MacroCall &Call) {
    Call.report(AssertionFailed, Condition, File, Line);
  });
}

static void exhaustBudget() {
  endMacro([](MacroCall &Call) {
    Call.stop(Call.Shared.Remaining.StepsLeft < 0 ? Outcome::OutOfSteps
                                                  : Outcome::OutOfStack);
  });
}

/// A macro that allocates for ever should run out of steps before memory.
static void *charge(void *Block) {
  if (MacroCall *Call = MacroCall::current())
    Call->chargeBytes(malloc_usable_size(Block) / 2);
  return Block;
}

static void *allocate(size_t Size) { return charge(std::malloc(Size)); }

static void *allocateZeros(size_t Count, size_t Size) {
  return charge(std::calloc(Count, Size));
}

static void freeBlock(void *Block) {
  if (MacroCall *Call = MacroCall::current(); Call && Block)
    return Call->free(Block);
  std::free(Block);
}

/// A macro's code is gone by the time the process exits.
static int ignoreAtExit() { return 0; }

static int printList(const char *Format, va_list Values) {
  MacroCall *Call = MacroCall::current();
  return Call ? vfprintf(Call->Shared.getStandardOutput(), Format, Values) : -1;
}

static int print(const char *Format, ...) {
  va_list Values;
  va_start(Values, Format);
  int Size = printList(Format, Values);
  va_end(Values);
  return Size;
}

// What `_FORTIFY_SOURCE` turns those two into.
static int printListChecked(int, const char *Format, va_list Values) {
  return printList(Format, Values);
}

static int printChecked(int, const char *Format, ...) {
  va_list Values;
  va_start(Values, Format);
  int Size = printList(Format, Values);
  va_end(Values);
  return Size;
}

static int printLine(const char *Text) { return print("%s\n", Text); }

static int printCharacter(int Character) {
  return print("%c", Character) == 1 ? static_cast<unsigned char>(Character)
                                     : EOF;
}

static ssize_t writeBytes(int File, const char *Bytes, size_t Size) {
  MacroCall *Call = MacroCall::current();
  if (File != STDOUT_FILENO || !Call)
    return write(File, Bytes, Size);
  Call->Shared.print({Bytes, Size});
  return Size;
}

void *macro::findInterposedSymbol(StringRef SymbolName, Runtime &Shared) {
  if (SymbolName == "stdout")
    return static_cast<void *>(&Shared.getStandardOutput());
  if (SymbolName == Budget::SymbolName)
    return &Shared.Remaining;
  auto Address = [](auto *Function) {
    return reinterpret_cast<void *>(Function);
  };
  if (SymbolName == Budget::ExhaustedSymbolName)
    return Address(exhaustBudget);
  return llvm::StringSwitch<void *>(SymbolName)
      .Cases("exit", "_exit", "_Exit", "quick_exit", Address(exitMacro))
      .Cases("pthread_exit", "thrd_exit", Address(exitThread))
      .Case("err", Address(warnAndExit<vwarn>))
      .Case("errx", Address(warnAndExit<vwarnx>))
      .Case("abort", Address(abortMacro))
      .Case("__assert_fail", Address(failAssertion))
      .Cases("atexit", "at_quick_exit", "on_exit", "__cxa_atexit",
             Address(ignoreAtExit))
      .Case("malloc", Address(allocate))
      .Case("calloc", Address(allocateZeros))
      .Case("free", Address(freeBlock))
      .Case("printf", Address(print))
      .Case("vprintf", Address(printList))
      .Case("__printf_chk", Address(printChecked))
      .Case("__vprintf_chk", Address(printListChecked))
      .Case("puts", Address(printLine))
      .Cases("putchar", "putchar_unlocked", Address(printCharacter))
      .Case("write", Address(writeBytes))
      .Default(nullptr);
}
