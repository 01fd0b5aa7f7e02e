// RUN: %run %s -w
#include "Inputs/expect.h"

struct Big {
  long a, b, c[4];
};
struct Pair {
  int x, y;
};
struct Outer {
  struct Inner {
    struct Pair pair;
    int extra;
  } inner;
  char text[8];
};
union Number {
  char small;
  double real;
};

__attribute__((noinline)) static struct Big swapped(const struct Big *from) {
  return (struct Big){from->b, from->a, {from->a + from->b}};
}
static struct Big changed(struct Big copy) { return copy.a = -1, copy; }

static int next(void) {
  static int counter;
  return ++counter;
}

static void assignment(void) {
  struct Big big = {1, 2}, other;
  big = swapped(&big);
  EXPECT(big.a == 2 && big.b == 1 && big.c[0] == 3);
  EXPECT(changed(big).a == -1 && big.a == 2 && changed(big).c[0] == 3);
  EXPECT((other = big = swapped(&big)).a == 1 && other.b == 2);

  struct Pair p = {1, 2}, q = {3, 4};
  p = (struct Pair){p.y, p.x};
  EXPECT(p.x == 2 && p.y == 1);
  EXPECT((p.x ? q : p).y == 4 && (next(), q).x == 3);
  EXPECT(({ struct Pair local = q; local.x++; local; }).x == 4);
  EXPECT(((union Number)2.5).real == 2.5);
}

static void initialization(void) {
  int range[40] = {[3 ... 29] = next(), 7};
  EXPECT(range[2] == 0 && range[3] == range[29] && range[30] == 7);
  EXPECT(range[17] + 1 == next() && range[39] == 0);

  char text[500] = "ab", exact[2] = "cd";
  EXPECT(text[1] == 'b' && text[499] == 0 && exact[1] == 'd');

  struct Inner given = {{1, 2}, 3};
  struct Outer amended = {.inner = given, .inner.extra = 4, .text = "hi"};
  EXPECT(amended.inner.pair.y == 2 && amended.inner.extra == 4);
  struct Outer deep[] = {[0] = amended, [0].inner.pair.x = 9, [0].text[0] = 'p'};
  EXPECT(deep->inner.pair.x == 9 && deep->inner.pair.y == 2);
  EXPECT(deep->text[0] == 'p' && deep->text[1] == 'i');

  for (int round = 0; round < 2; round++) {
    struct Big fresh = {.b = round};
    EXPECT(fresh.c[3] == 0 && fresh.b == round);
    fresh.c[3] = 1;
  }
}

int main(void) {
  assignment();
  initialization();
}
