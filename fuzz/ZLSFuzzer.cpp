// Fuzzes the `.zls` reader, which hands the primitives nodes that no parser has
// vouched for.

#include "Checks.h"
#include <cstddef>

extern "C" int LLVMFuzzerTestOneInput(const char *Data, size_t Size) {
  zl::fuzz::checkCompilation("input.zls", {Data, Size});
  return 0;
}
