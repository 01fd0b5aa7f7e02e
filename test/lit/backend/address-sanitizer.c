// RUN: %zl -g -fsanitize=address %s -o %t
// RUN: %t | FileCheck %s
// RUN: not %t stack 2>&1 | FileCheck %s --check-prefix=STACK
// RUN: not %t global 2>&1 | FileCheck %s --check-prefix=GLOBAL
// RUN: not %t left 2>&1 | FileCheck %s --check-prefix=SCOPE
// RUN: %zl -O2 -g -fsanitize=address %s -o %t
// RUN: not %t heap 2>&1 | FileCheck %s --check-prefix=HEAP
#include <stdio.h>
#include <stdlib.h>

int table[4];

int main(int argc, char **argv) {
  char fault = argc > 1 ? *argv[1] : 0;
  int local[4] = {0}, *volatile block = calloc(4, sizeof(int)), *volatile last = local;
  if (fault == 'l') {
    int inner = 1;
    last = &inner;
  }
  int sum = *last;                 // SCOPE: stack-use-after-scope
  sum += local[3 + (fault == 's')]; // STACK: stack-buffer-overflow
  sum += table[3 + (fault == 'g')]; // GLOBAL: global-buffer-overflow
  sum += block[3 + (fault == 'h')]; // HEAP: heap-buffer-overflow
                                    // HEAP: in main {{.*}}address-sanitizer.c:[[#@LINE-1]]
  free(block);
  printf("sum %d\n", sum); // CHECK: sum 0
}
