// RUN: %run %s -Wall -Werror
// RUN: %run %s -std=c11
#include <stdio.h>
include_file "zl/defer.zlh";

static int returned_first(void) {
  int n = 1;
  defer n = 2;
  return n;
}

static void every_exit(void) {
  for (int i = 0;; i++) {
    defer printf("<%d>", i);
    if (i == 0)
      continue;
    switch (i) {
    case 1: {
      defer printf("s");
      break;
    }
    default:
      goto out;
    }
  }
out:
  defer puts("last");
  defer {
    defer printf("inner ");
    for (;;)
      break;
    printf(" outer ");
  }
}

static int as_a_name(int defer) {
  defer++;
  return defer;
}

int main(void) {
  every_exit();
  printf("%d %d\n", returned_first(), as_a_name(4));
}
// OUT: <0>s<1><2> outer inner last
// OUT: 1 5
