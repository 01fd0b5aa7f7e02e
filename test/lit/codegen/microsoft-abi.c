// `ms_abi` calls cross between zl's code and Clang's, in both directions.
// RUN: clang -O1 -DCALLEE -c %s -o %t.o && %run %s %t.o
// RUN: %zl -DCALLEE --emit=zls %s -o %t.zls && %zl -c %t.zls -o %t.o
// RUN: clang %s %t.o -o %t && %t | grep -x '1 2 3 4 5 6 7 8 9'
#define MS __attribute__((ms_abi))
struct Small { float a, b; };
struct Odd { char a, b, c; };
struct Large { long a, b; };

MS struct Large mix(int, double, struct Small, struct Odd, struct Large, long double);
MS struct Small halve(struct Small);
MS __int128 widen(__int128);
extern struct Small (MS *table[1])(struct Small);

#ifdef CALLEE
struct Large mix(int i, double d, struct Small s, struct Odd o, struct Large l, long double x) {
  l.a += i + d + s.a + s.b;
  return (struct Large){l.a + o.c - 14, l.b + x};
}
MS struct Small halve(struct Small s) { return (struct Small){s.a / 2, s.b / 2}; }
MS __int128 widen(__int128 n) { return n << 64 | 8; }
struct Small (MS *table[1])(struct Small) = {halve};
#else
int printf(const char *, ...);
int main(void) {
  struct Large kept = {3, 4}, made = mix(1, 2, (struct Small){3, 4}, (struct Odd){0, 0, 2}, kept, -2);
  struct Small half = table[0]((struct Small){10, 12});
  __int128 wide = widen(7);
  printf("%ld %ld %ld %ld %g %g %d %d %g\n", made.a, made.b, kept.a, kept.b, half.a, half.b,
         (int)(wide >> 64), (int)wide, halve((struct Small){18}).a);
  // OUT: 1 2 3 4 5 6 7 8 9
}
#endif
