// RUN: %run %s -w
// RUN: %zl -w -S -emit-llvm %s -o - | FileCheck %s
#include "Inputs/expect.h"

// CHECK-DAG: @dense = {{.*}}global [3 x i16] [i16 1, i16 -2, i16 0]
short dense[3] = {1, -2};
// CHECK-DAG: @sparse = {{.*}} [3999996 x i8] zeroinitializer, [1 x i32] [i32 9] }>
int sparse[1000001] = {5, [1000000] = 9};
// CHECK-DAG: @limit = {{.*}}constant double 2.5
const double limit = 2.5;

struct Node {
  struct Node *next;
  union {
    char tag;
    long number;
  };
} ring[2] = {{&ring[1], {'a'}}, {ring, {.number = -1}}};

struct Flexible {
  int length;
  short items[];
} flexible = {3, {4, 5, 6}}, after = {7};

const char *suffix = "prefix" + 3;
int *literal = (int[]){1, 2, 3} + 1;
long as_number = (long)&dense[1];
char padded[5000] = "x";
_Complex float number = 1 + 2i;
long double precise[2] = {0.1L, -3};
_Bool truths[3] = {2, 0, &limit};

static int jump(int to) {
  static const int offsets[] = {0, &&second - &&first};
  goto *(&&first + offsets[to]);
first:
  return 10;
second:
  return 20;
}

int main(void) {
  EXPECT(sparse[0] == 5 && sparse[999999] == 0 && sparse[1000000] == 9);
  EXPECT(ring[0].next->next->tag == 'a' && ring[1].number == -1);
  EXPECT(flexible.items[2] == 6 && after.length == 7);
  EXPECT(*suffix == 'f' && literal[1] == 3 && *(short *)as_number == -2);
  EXPECT(padded[0] == 'x' && padded[4999] == 0 && __imag__ number == 2);
  EXPECT(precise[0] == 0.1L && precise[1] == -3);
  EXPECT(truths[0] + truths[1] + truths[2] == 2);
  EXPECT(jump(0) == 10 && jump(1) == 20);
}
