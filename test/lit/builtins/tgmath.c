// RUN: %run %s -lm -std=c99 -pedantic-errors
#include <stdio.h>
#include <tgmath.h>

int main(void) {
  float f = 4;
  float complex z = -4;
  int exponent;
  printf("%zu %zu %zu %zu\n", sizeof sqrt(f), sizeof sqrt(4), sizeof fmax(f, 1), sizeof pow(z, 1.0L));
  // OUT: 4 8 8 32
  printf("%g %g %g %g\n", cimag(sqrt(z)), fabs(z), creal(3), frexp(f, &exponent));
  // OUT: 2 4 3 0.5
}
