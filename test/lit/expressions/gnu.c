// Conversions and operators that only show at run time, most of them GNU's.
// RUN: %run %s

#include <assert.h>

typedef int Ints __attribute__((vector_size(16)));
typedef union { int *i; long *l; } __attribute__((transparent_union)) Either;
union Number { int i; double d; };
struct Row { int cells[3]; };

static int isNull(Either e) { return !e.i; }
static struct Row makeRow(void) { return (struct Row){{4, 5, 6}}; }

int main(void) {
  int calls = 0, cells[] = {1, 2, 3};
  long wide = 0;
  assert((++calls ?: 9) == 1 && calls == 1);
  assert(isNull(0) && !isNull(&wide) && !isNull(cells));
  assert(((union Number)2.5).d == 2.5);
  assert(makeRow().cells[1] == 5 && 2[cells] == 3);
  assert((void *)cells + 4 == &cells[1]);
  assert(({ cells; })[1] == 2);

  unsigned char byte = 200;
  byte /= -2;
  assert(byte == 156);
  calls *= 2.5;
  assert(calls == 2);

  _Complex double z = 1 + 2.0i;
  z *= 2.0;
  __imag__ z += 1;
  assert(z == 2 + 5.0i && __imag__ calls == 0);

  Ints v = {1, 2, 3, 4};
  v = 10 - (v << 1);
  v[0] += 1;
  assert(v[0] == 9 && (v > 4)[1] == -1 && (v > 4)[2] == 0);

  int rows[3][calls + 1];
  assert(sizeof rows[calls++ - 2] == 12 && calls == 3);
  assert(&rows[2] - rows == 2);
}
