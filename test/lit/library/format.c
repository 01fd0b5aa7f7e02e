// RUN: %run %s -Wall -Wextra -Werror
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
include_file "zl/format.zlh";

enum Suit { CLUBS, HEARTS = -2, LOVE = HEARTS };
struct Hand {
  enum Suit suit;
  unsigned count : 3;
  struct { char tag[2]; };
  short grid[2][2];
};

int main(void) {
  int stream = 1, value = 7;
  println("{value++} {value++} {stream ? value : 0} {{{stream}}} 100%d");
  // OUT: 7 8 9 {1} 100%d

  struct Hand hand = {LOVE, 5, {{'a', 'b'}}, {{1, 2}, {3, -4}}};
  println("{hand} {hand.count} {(enum Suit)9}");
  // OUT: {suit = HEARTS, count = 5, tag = ab, grid = {{1, 2}, {3, -4}}} 5 9

  const char *text = "%s{}", *none = NULL;
  println("[{text:6}] [{text:-6s}] [{text:.2}] {none} {(char)'x'} {(bool)2}");
  // OUT: [  %s{}] [%s{}  ] [%s] (null) x true

  println("{0.1} {0.1 + 0.2} {0.1f} {1e100} {2.5:06.2f} {1.5L:.1e}");
  // OUT: 0.1 0.30000000000000004 0.1 1e+100 002.50 1.5e+00

  println("{-1:x} {(signed char)-1:#X} {255u:5} {65:c} {-1ul} {(void *)16}");
  // OUT: ffffffff 0XFF   255 A 18446744073709551615 0x10

  errno = 3;
  print("{} and {:02} ", errno, EOF * -4);
  fprint(stdout, "{sizeof \"ab\"}" "\n");
  // OUT: 3 and 04 3
}
