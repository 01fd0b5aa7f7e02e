// RUN: %run %s -w
#include "Inputs/expect.h"

static int calls;
static int count(int value) { return ++calls, value; }

static void conversions(void) {
  volatile unsigned big = 4000000000u;
  volatile double fraction = -2.75;
  volatile signed char negative = -3;
  volatile unsigned long huge = -1ul;
  EXPECT((double)big == 4e9);
  EXPECT((unsigned)(double)big == big);
  EXPECT((int)fraction == -2 && (_Bool)fraction == 1);
  EXPECT((unsigned long)negative == -3ul && (float)negative == -3.0f);
  EXPECT((long double)huge == 18446744073709551615.0L);
  EXPECT((long)(char *)negative == -3);
  EXPECT((unsigned __int128)huge * huge >> 64 == huge - 1);
}

static void updates(void) {
  _Bool flag = 0;
  unsigned char byte = 255;
  short word = 7;
  float real = 1;
  EXPECT(flag-- == 0 && flag == 1 && ++flag == 1);
  EXPECT(++byte == 0 && --byte == 255);
  EXPECT((word *= 1.5) == 10 && (word <<= 2L) == 40);
  EXPECT(real++ == 1 && (real /= 4) == 0.5);

  long row[4] = {1, 2, 3, 4}, *at = row;
  *at++ += 10;
  at += 2u;
  EXPECT(row[0] == 11 && at - row == 3 && at[-1] == 3 && *(at - 2u) == 2);
}

static void logic(void) {
  EXPECT((count(0) && count(1)) == 0 && calls == 1);
  EXPECT((count(0) || count(7)) == 1 && calls == 3);
  EXPECT((count(5) ?: count(6)) == 5 && calls == 4);
  EXPECT((1 && count(2)) + (0 || count(0)) + (count(1) && 0) == 1);
  EXPECT(count(0) ? 0 : count(1) ? !count(0) : 0);
  volatile double nan = __builtin_nan("");
  EXPECT(nan && nan != nan && !(nan < 1) && !(nan >= 1));
}

static void wide_and_narrow(void) {
  _BitInt(5) small = -16;
  unsigned _BitInt(150) wide[2] = {1, 2};
  wide[1] <<= 140;
  EXPECT(small / 3 == -5 && (int)(wide[1] >> 139) == 4 && wide[0] == 1);
}

int main(void) {
  conversions();
  updates();
  logic();
  wide_and_narrow();
}
