// The compiler, installed as both `zl` and `zlc`.

#include "zl/Driver/Driver.h"
#include <malloc.h>

int main(int Argc, const char **Argv) {
  // A compiler's heap only grows, so grow it in few steps.
  constexpr int Megabyte = 1 << 20;
  mallopt(M_TOP_PAD, 16 * Megabyte);
  return zl::runDriver({Argv + 1, Argv + Argc});
}
