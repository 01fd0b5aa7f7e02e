// RUN: %run %s -Wall -Werror
#include <stdio.h>
include_file "zl/declarations.zlh";

var factor : const long = 3;
fun triple(n : int) : int;
fun show(apply : int (*)(int), values : int[2]) { printf("%d %d\n", apply(values[0]), apply(values[1])); }
fun triple(n : int) : int { return n * factor; }

fun main() : int {
  var pair : int[2] = {1, 2};
  var half = pair[0] / 2.0;
  var unset : struct { int fun; };
  int var = sizeof half;
  unset.fun = var;
  show(triple, pair);
  printf("%g %d\n", half, unset.fun);
}
// OUT: 3 6
// OUT: 0.5 8
