// RUN: %run %s -w
#include "Inputs/expect.h"
#include <setjmp.h>

void never_defined(void);

static int classify(long value) {
  switch (value) {
    int unreached = 1;
  case -1000 ... -1:
    return 1;
  default:
    unreached = 5;
  case 1 ... 3:
    return value < 4 ? 2 : unreached;
  case 0:
  case 1L << 40:
    return 3;
  }
}

static int unrolled(int count) {
  int done = 0;
  switch (count % 3)
    do {
    case 0:
      done++;
    case 2:
      done++;
    case 1:
      done++;
    } while ((count -= 3) > 0);
  return done;
}

// These link only if the dead arms are left out, also without optimisation.
static int dead_code(int enter) {
  const int off = 0;
  if (sizeof(int) == 3 || off)
    never_defined();
  switch (sizeof(long)) {
  case 4:
    never_defined();
  case 8:
    break;
  }
  enter && 0 ? never_defined() : (void)0;
  if (enter)
    goto inside;
  if (0) {
    while (enter < 3)
    inside:
      enter++;
  }
  return enter;
}

static int leave_expression(int stop) {
  int total = 0;
  for (int i = 0;; i++)
    total += 1 + ({
               if (i == 1)
                 continue;
               if (i == stop)
                 break;
               if (i == 5)
                 return -total;
               i;
             });
  return total;
}

static long variable_arrays(int n, int grid[n][n + 1]) {
  typedef char Row[n++];
  long sum = sizeof(Row) + sizeof *grid + grid[1][0];
  // Without giving the stack back each time, this would overflow it.
  for (int i = 0; i < 100000; i++) {
    volatile char scratch[n * 1000];
    scratch[0] = 1;
    if (i % 2)
      continue;
    sum += scratch[0];
  }
  return sum + (&grid[2] - grid);
}

static int reenter(void) {
  int *saved = 0;
  {
  again:;
    int kept[8];
    if (saved)
      return *saved;
    *(saved = kept) = 42;
    goto again;
  }
}

static jmp_buf context;

int main(void) {
  EXPECT(classify(-500) == 1 && classify(2) == 2 && classify(9) == 5);
  EXPECT(classify(1L << 40) == 3 && classify(-1001) == 2);
  EXPECT(unrolled(7) == 7 && unrolled(6) == 6);
  EXPECT(dead_code(0) == 0 && dead_code(1) == 3);
  EXPECT(leave_expression(3) == 4 && leave_expression(9) == -13);
  EXPECT(variable_arrays(2, (int[3][3]){{0}, {100}}) == 50116);
  EXPECT(reenter() == 42);

  volatile int passes = 0;
  if (setjmp(context) < 2)
    longjmp(context, ++passes);
  EXPECT(passes == 2);
}
