// What a static initializer may hold, and the value that it comes to.
// RUN: %run %s -w

#include <assert.h>
#include <stddef.h>
#include <string.h>

#define FOLDS(e, expected)                                                     \
  do {                                                                         \
    static __typeof__(e) folded = (e);                                         \
    assert(folded == (expected));                                              \
  } while (0)

struct Pair { char tag; int items[3]; int low : 3; };
static const struct Pair pairs[] = {{'a', {1, 2}, 7}, [2] = {.items[2] = 9}};
static const union { char c; long l; } either = {.l = 5};
static const char word[8] = "zl";
static const int answer = 6 * 7;
static int table[4], other;

static void literals(void) {
  FOLDS('\377', -1);
  FOLDS('ab', 0x6162);
  FOLDS('\e' + '\x41' + '\101', 157);
  FOLDS(L'é', 0xE9);
  FOLDS(L'\N{GREEK SMALL LETTER ALPHA}' - L'\u{3b0}' + '\o{7}', 8);
  FOLDS(0x1.8p1, 3);
  FOLDS(u"\U0001F600"[1], 0xDE00);
  FOLDS(0x30000000000000005uwb >> 64, 3);
  assert(memcmp("\u20AC\0011", "\xE2\x82\xAC\1" "1", 6) == 0);
  static const char *name = __func__;
  assert(strcmp(name, "literals") == 0);
}

static void arithmetic(void) {
  FOLDS(-7 / 2 * 10 + -7 % 2, -31);
  FOLDS(-1 < 1u, 0);
  FOLDS(-8 >> 1, -4);
  FOLDS((unsigned char)300, 44);
  FOLDS((_Bool)0.5, 1);
  FOLDS((int)-2.9, -2);
  FOLDS((float)16777217, 16777216);
  FOLDS(0.0 / 0.0 != 0.0 / 0.0, 1);
  FOLDS(0 && 1 / 0, 0);
  FOLDS(0 ?: 4 ?: 5, 4);
  FOLDS((int)(((__int128)1 << 100) >> 98), 4);
  FOLDS((1 + 2.0i) * (3 - 1.0i), 5 + 5.0i);
  FOLDS((5 + 5.0i) / (1 + 2.0i), 3 - 1.0i);
  FOLDS((7 + 1i) / (1 + 1i), 4 - 3i);
  FOLDS(~(1.0 - 2.0i), 1 + 2.0i);
  FOLDS(__imag__(2.0i / 4.0), 0.5);
}

static void objects(void) {
  FOLDS(answer + 1, 43);
  FOLDS(pairs[0].items[1], 2);
  FOLDS(pairs[1].items[1], 0);
  FOLDS(*((pairs + 2)->items + 2), 9);
  FOLDS(+pairs[0].low, -1);
  FOLDS(either.l, 5);
  FOLDS(word[1] + word[7], 'l');
  FOLDS((int){3}, 3);
  static struct Pair copy = pairs[2];
  assert(copy.items[2] == 9);

  // A literal that a pointer reaches may have changed.
  int *const cell = &(int){1};
  *cell = 0;
  if (*cell)
    assert(!"folded a changed literal");
}

static void addresses(void) {
  FOLDS(&table[3] - 2, table + 1);
  FOLDS(&table[3] - table, 3);
  FOLDS((long)&other + 1, (long)((char *)&other + 1));
  FOLDS(&other != table && &other, 1);
  FOLDS((size_t)&((struct Pair *)0)->items[2], 12);
  FOLDS(offsetof(struct Pair, items[1]), 8);
  assert(offsetof(struct Pair, items[other + 2]) == 12);

  static const int distance = &&second - &&first;
  goto *(&&first + distance);
first:
  assert(!"took the wrong label");
second:;
}

int main(void) {
  literals();
  arithmetic();
  objects();
  addresses();
}
