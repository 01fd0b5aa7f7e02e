// The compiler, installed as both `zl` and `zlc`. What concerns the process as
// a whole is settled here, since the libraries may not.

#include "zl/Driver/Driver.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/Signals.h"
#include <cstdio>
#include <cstdlib>
#include <malloc.h>
#include <new>

/// Fails as any error does: with status 1, and no partial or temporary file.
[[noreturn]] static void giveUp(const char *Reason) {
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

  return zl::runDriver({Argv + 1, Argv + Argc});
}
