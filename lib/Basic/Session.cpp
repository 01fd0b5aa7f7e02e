// The stack and memory of a compilation. Nesting in the input becomes recursion
// in the compiler, so each compilation gets a large stack whose extent it
// knows.

#include "zl/Basic/Session.h"
#include <algorithm>
#include <pthread.h>

using namespace zl;

constexpr Error<uint64_t> StackExhausted{
    "stack-exhausted",
    "code is nested too deeply for the compiler's stack of {0} MB; raise it "
    "with -fcompiler-stack=MEGABYTES"};
constexpr Error<uint64_t> MemoryExhausted{
    "macro-memory", "macro expansion has filled more than {0} MB; raise the "
                    "limit with -fmacro-memory=MEGABYTES"};
constexpr Error<> NoStack{"no-stack",
                          "cannot start a thread for the compilation"};

constexpr uint64_t Megabyte = uint64_t{1} << 20;
constexpr uint64_t SmallestStack = 4 * Megabyte;
constexpr uint64_t LargestStack = 65'536 * Megabyte;
/// Left below the floor, for the calls made between two checks.
constexpr uint64_t StackReserve = 2 * Megabyte;

void Session::reportStackExhausted(SourceLoc Loc) {
  Diags.reportFatal(Loc, StackExhausted, Limit.StackMegabytes);
}

bool Session::hasMacroMemory(size_t BytesInUse, SourceRange Call) {
  if (BytesInUse / Megabyte < Limit.MacroMegabytes)
    return true;
  Diags.reportFatal(Call, MemoryExhausted, Limit.MacroMegabytes);
  return false;
}

/// Returns false, without running Work, if there is no room for the stack.
static bool runOnThread(uint64_t StackSize, function_ref<void()> Work) {
  auto Start = [](void *Erased) -> void * {
    (*static_cast<function_ref<void()> *>(Erased))();
    return nullptr;
  };
  pthread_attr_t Attributes;
  pthread_attr_init(&Attributes);
  pthread_t Thread;
  bool Started = pthread_attr_setstacksize(&Attributes, StackSize) == 0 &&
                 pthread_create(&Thread, &Attributes, Start, &Work) == 0;
  pthread_attr_destroy(&Attributes);
  if (Started)
    pthread_join(Thread, nullptr);
  return Started;
}

void Session::runOnLargeStack(function_ref<void()> Work) {
  uint64_t Wanted =
      std::min(Limit.StackMegabytes, LargestStack / Megabyte) * Megabyte;
  for (uint64_t Size = std::max(Wanted, SmallestStack); Size >= SmallestStack;
       Size /= 2) {
    bool Ran = runOnThread(Size, [&] {
      auto Top = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
      uintptr_t Outer = std::exchange(StackFloor, Top - Size + StackReserve);
      Work();
      StackFloor = Outer;
    });
    if (Ran)
      return;
  }
  Diags.reportFatal({}, NoStack);
}
