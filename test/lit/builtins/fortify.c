// _FORTIFY_SOURCE stops an overflow that shows only once a call is inlined.
// RUN: %zl -O2 -D_FORTIFY_SOURCE=2 %s -o %t
// RUN: %t 1234567 | FileCheck %s
// RUN: not --crash %t 12345678 2>&1 | FileCheck %s --check-prefix=STOPPED
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
  char small[8];
  memcpy(small, argv[1], strlen(argv[1]) + 1);
  printf("copied %s\n", small); // CHECK: copied 1234567
}
// STOPPED: buffer overflow detected
