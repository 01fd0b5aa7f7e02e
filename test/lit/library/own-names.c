// A program's own functions win over the library's macros, before or after it.
// RUN: %run %s
#include <stdio.h>
static void print(int n) { printf("%d\n", n); }
include_file "zl/format.zlh";
include_file "zl/json.zlh";
static int write_json(int n) { return n + 1; }

int main(void) {
  print(write_json(1));
  println("{write_json(2)}");
}
// OUT: 2
// OUT: 3
