// RUN: %run %s -w -lm
#include "Inputs/expect.h"

typedef int Ints __attribute__((vector_size(16)));
typedef float Floats __attribute__((vector_size(16)));
typedef unsigned char Bytes __attribute__((vector_size(4)));

static _Complex long double conjugate(_Complex long double z) { return ~z; }
static _Complex float twice(_Complex float z) { return 2 * z; }
static Bytes halve(Bytes b) { return b >> 1; }
static Ints table = {1, 2};

static void complex_numbers(void) {
  volatile _Complex double a = 1 + 2i, b = 3 - 4i;
  EXPECT(a * b == 11 + 2i && (11 + 2i) / a == b);
  EXPECT(1 - a == -2i && a / 2 == 0.5 + 1i && -a != a);
  EXPECT(conjugate(a) == 1 - 2i && twice(b) == 6 - 8i);

  _Complex int n = 7 + 9i;
  n /= 2 + 1i;
  __imag__ n += 10;
  n++;
  EXPECT(__real__ n == 5 && __imag__ n == 12 && (int)n == 5);

  double real = 2;
  real *= a;
  EXPECT(real == 2 && (_Bool)(a - 1));

  // An infinity survives multiplication, though the plain formula gives NaN.
  _Complex double far;
  __real__ far = __builtin_inf();
  __imag__ far = __builtin_nan("");
  EXPECT(__builtin_isinf(__real__(far * a)));
}

static void vectors(void) {
  Ints v = table + 10, less = v < 11;
  EXPECT(v[0] == 11 && v[3] == 10 && less[0] == 0 && less[2] == -1);
  for (int i = 0; i < 4; i++)
    v[i] *= i;
  EXPECT((-v)[1] == -12 && (v % 7)[3] == 2);
  Floats f = {1, v[1]};
  EXPECT(((Ints)f)[0] == 0x3f800000 && (f / 4)[1] == 3);
  EXPECT((unsigned)halve((Bytes){2, 4, 6, 255}) == 0x7f030201);
}

int main(void) {
  complex_numbers();
  vectors();
}
