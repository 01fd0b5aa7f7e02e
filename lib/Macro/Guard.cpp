// The fault handler, and so the compiler's only global state. It is installed
// when the first macro runs, and stays; a fault that is not a macro's goes to
// whichever handler was there before.

#include "Guard.h"
#include "llvm/ADT/STLExtras.h"
#include <csignal>
#include <memory>
#include <mutex>
#include <ucontext.h>
#include <utility>

using namespace zl;
using namespace zl::macro;

constexpr int FaultSignals[] = {SIGSEGV, SIGBUS,  SIGFPE,
                                SIGILL,  SIGTRAP, SIGABRT};
constexpr size_t SignalStackSize = size_t{128} * 1024;
/// A bad address this close to the stack pointer is past the stack's end.
constexpr uintptr_t StackVicinity = uintptr_t{64} * 1024;
/// Macros that run on behalf of others may be thousands deep, so they get less.
constexpr size_t OuterGapSize = size_t{128} * 1024, InnerGapSize = 2048;

static struct sigaction EarlierHandlers[std::size(FaultSignals)];
static thread_local Guard *Innermost = nullptr;

static void passOn(int Signal, siginfo_t *Info, void *Context) {
  const struct sigaction &Earlier =
      EarlierHandlers[llvm::find(FaultSignals, Signal) - FaultSignals];
  if (Earlier.sa_handler == SIG_DFL || Earlier.sa_handler == SIG_IGN) {
    // If it is ignored, a real fault recurs, and the kernel then insists.
    sigaction(Signal, &Earlier, nullptr);
    raise(Signal);
  } else if (Earlier.sa_flags & SA_SIGINFO) {
    Earlier.sa_sigaction(Signal, Info, Context);
  } else {
    Earlier.sa_handler(Signal);
  }
}

static Outcome classify(int Signal, const siginfo_t &Info,
                        const ucontext_t &Context) {
  if (Signal == SIGFPE)
    return Outcome::BadArithmetic;
  if (Signal == SIGABRT)
    return Outcome::Aborted;
  if (Signal == SIGILL || Signal == SIGTRAP)
    return Outcome::Trapped;
  uintptr_t FromStackPointer = reinterpret_cast<uintptr_t>(Info.si_addr) -
                               Context.uc_mcontext.gregs[REG_RSP];
  return FromStackPointer + StackVicinity < 2 * StackVicinity
             ? Outcome::OutOfStack
             : Outcome::BadAccess;
}

static void handleFault(int Signal, siginfo_t *Info, void *Context) {
  if (Innermost && !Innermost->IsInCompiler)
    Innermost->stop(
        classify(Signal, *Info, *static_cast<ucontext_t *>(Context)));
  passOn(Signal, Info, Context);
}

static void installFaultHandler() {
  struct sigaction Action = {};
  Action.sa_sigaction = handleFault;
  // With the signal never blocked, there is no mask to restore after the jump.
  Action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
  for (auto [Signal, Earlier] : llvm::zip(FaultSignals, EarlierHandlers))
    sigaction(Signal, &Action, &Earlier);
}

namespace {

/// Gives the handler somewhere to run when the thread's own stack is full.
class SignalStack {
public:
  SignalStack() : Memory(new char[SignalStackSize]) {
    stack_t Own = {Memory.get(), 0, SignalStackSize};
    sigaltstack(&Own, &Earlier);
  }
  ~SignalStack() { sigaltstack(&Earlier, nullptr); }

private:
  std::unique_ptr<char[]> Memory;
  stack_t Earlier = {};
};

} // namespace

Guard *Guard::current() { return Innermost; }

/// A macro that overruns a local array writes over the frames of its callers.
/// The gap keeps ours from harm, and leaving by a jump trusts nothing below it.
[[gnu::noinline]] static void
runBelowGap(size_t GapSize, function_ref<void()> MacroCode, Guard &Caller) {
  void *volatile Gap = __builtin_alloca(GapSize);
  (void)Gap;
  MacroCode();
  Caller.stop(Outcome::Returned);
}

Outcome Guard::run(function_ref<void()> MacroCode, bool CatchFaults) {
  if (CatchFaults) {
    static std::once_flag Installed;
    std::call_once(Installed, installFaultHandler);
    static thread_local SignalStack ForThisThread;
  }
  Guard *Outer = std::exchange(Innermost, this);
  IsInCompiler = false;
  // setjmp's result may only be compared, so the reason comes in a member.
  if (sigsetjmp(Exit, /*savemask=*/0) == 0)
    runBelowGap(Outer ? InnerGapSize : OuterGapSize, MacroCode, *this);
  Innermost = Outer;
  return Result;
}

void Guard::stop(Outcome Why) {
  Result = Why;
  siglongjmp(Exit, 1);
}
