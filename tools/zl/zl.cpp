// The compiler, installed as both `zl` and `zlc`. What concerns the process as
// a whole is settled here, since the libraries may not.

#include "zl/Driver/Driver.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/Signals.h"
#include <cstdio>
#include <cstdlib>
#include <malloc.h>
#include <new>
#include <sys/mman.h>
#include <unistd.h>

/// Fails as any error does: with status 1, and no partial or temporary file.
[[noreturn]] static void giveUp(const char *Reason) {
  std::fprintf(stderr, "zl: error: %s\n", Reason);
  llvm::sys::RunInterruptHandlers();
  std::_Exit(1);
}

/// A compiler's heap only grows, and faulting it in a page at a time costs more
/// than parsing. So it starts large, and on huge pages where there are any.
static void prepareHeap() {
  constexpr int Megabyte = 1 << 20;
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, 32 * Megabyte);
  mallopt(M_TRIM_THRESHOLD, 512 * Megabyte);
  mallopt(M_TOP_PAD, 256 * Megabyte);

  // Asking for more than is left makes the heap grow by the padding.
  char *Start = static_cast<char *>(sbrk(0));
  void *volatile Block = std::malloc(Megabyte);
  std::free(Block);
  madvise(Start, static_cast<char *>(sbrk(0)) - Start, MADV_HUGEPAGE);
}

int main(int Argc, const char **Argv) {
  prepareHeap();
  std::set_new_handler([] { giveUp("out of memory"); });
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { giveUp("out of memory"); });
  llvm::install_fatal_error_handler(
      [](void *, const char *Reason, bool) { giveUp(Reason); });

  return zl::runDriver({Argv + 1, Argv + Argc});
}
