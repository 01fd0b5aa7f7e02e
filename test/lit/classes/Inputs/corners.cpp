#include <stdio.h>

struct Empty {};
struct AlsoEmpty : Empty {};
struct Apart : Empty { AlsoEmpty first; char c; };
struct Tagged { Empty tag; float x; };
struct Wide { Wide() {} double d; float f; };
struct Filled : Wide { float g; };
struct Mixed { Mixed() {} float a, b; short s; };
struct Packed : Mixed { char c; };

Filled combine(Empty, Tagged tagged, AlsoEmpty, Filled filled, Packed packed, int n);

#ifdef LIBRARY
Filled combine(Empty, Tagged tagged, AlsoEmpty, Filled filled, Packed packed, int n) {
  filled.d += tagged.x + n;
  filled.g += packed.a + packed.b + packed.s + packed.c;
  return filled;
}
#else
int main() {
  Tagged tagged;
  Filled filled;
  Packed packed;
  tagged.x = 1, filled.d = 2, filled.f = 3, filled.g = 4;
  packed.a = 10, packed.b = 20, packed.s = 30, packed.c = 40;
  filled = combine(Empty(), tagged, AlsoEmpty(), filled, packed, 100);
  printf("%g %g %g\n", filled.d, filled.f, filled.g);
  printf("%zu %zu %zu\n", sizeof(Apart), sizeof(Filled), sizeof(Packed));
}
#endif
