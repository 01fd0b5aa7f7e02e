// RUN: %run %s -w
#include "Inputs/expect.h"
#include <stdarg.h>

struct Mixed { double d; int i; };
struct Floats { float x, y, z; };
struct Big { long a[5]; };
struct __attribute__((aligned(32))) Aligned { int i; };
struct Empty {};

// Each round takes more registers, so later ones come from the stack.
static void take(int rounds, ...) {
  va_list list;
  va_start(list, rounds);
  for (int round = 0; round < rounds; round++) {
    struct Mixed mixed = va_arg(list, struct Mixed);
    EXPECT(mixed.d == 1.5 && mixed.i == round);
    EXPECT(va_arg(list, __int128) == (__int128)3 << 70);
    EXPECT(va_arg(list, struct Floats).z == 3);
    va_arg(list, struct Empty);
    EXPECT(va_arg(list, long double) == 0.1L);
    EXPECT(va_arg(list, struct Big).a[4] == 5);
    EXPECT(va_arg(list, struct Aligned).i == 6);
    EXPECT(va_arg(list, _Complex double) == 1 + 2i);
  }
  EXPECT(va_arg(list, double) == 7 && va_arg(list, int) == 8);
  va_end(list);
}

#define ROUND(n)                                                               \
  (struct Mixed){1.5, n}, (__int128)3 << 70, (struct Floats){1, 2, 3},         \
      (struct Empty){}, 0.1L, (struct Big){{[4] = 5}}, (struct Aligned){6},    \
      1.0 + 2i

int main(void) {
  take(0, 7.0f, (char)8);
  take(3, ROUND(0), ROUND(1), ROUND(2), 7.0, 8);
}
