// The compiler, installed as both `zl` and `zlc`. What concerns the process as
// a whole is settled here, since the libraries may not.

#include "zl/Driver/Driver.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/Signals.h"
#include <cstdio>
#include <cstdlib>
#include <malloc.h>
<<<<<<< Updated upstream
#include <new>

    /// Fails as any error does: with status 1, and no partial or temporary
    /// file.
    [[noreturn]] static void
    giveUp(const char *Reason) {
  std::fprintf(stderr, "zl: error: %s\n", Reason);
  llvm::sys::RunInterruptHandlers();
  std::_Exit(1);
}

int main(int Argc, const char **Argv) {
  // A compiler's heap only grows, so grow it in few steps and reuse its pages.
  constexpr int Megabyte = 1 << 20;
  mallopt(M_TOP_PAD, 64 * Megabyte);
  mallopt(M_MMAP_THRESHOLD, 4 * Megabyte);

  std::set_new_handler([] { giveUp("out of memory"); });
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { giveUp("out of memory"); });
  llvm::install_fatal_error_handler(
      [](void *, const char *Reason, bool) { giveUp(Reason); });

=======
#include <sys/mman.h>
#include <unistd.h>

  /// A compiler's heap only grows, and faulting it in a page at a time costs
  /// more than parsing. So start with one large heap, on huge pages where there
  /// are any.
  static void prepareHeap() {
    constexpr int Reserve = 256 << 20;
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 2 * Reserve);
    mallopt(M_TOP_PAD, Reserve);

    char *Start = static_cast<char *>(sbrk(0));
    void *volatile Trigger =
        malloc(1 << 20); // More than is left, so the heap grows.
    free(Trigger);
    madvise(Start, static_cast<char *>(sbrk(0)) - Start, MADV_HUGEPAGE);
  }

  int main(int Argc, const char **Argv) {
    prepareHeap();
>>>>>>> Stashed changes
    return zl::runDriver({Argv + 1, Argv + Argc});
  }
