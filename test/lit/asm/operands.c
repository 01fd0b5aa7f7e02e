// RUN: %run %s
#include <stdio.h>

typedef float Floats __attribute__((vector_size(16)));
struct Halves { short low, high; };

// The output is stored on every way out.
static int decrement(int n) {
  asm goto("decl %0; jz %l[zero]; js %l3" : "+r"(n) : : "cc" : zero, negative);
  return n;
zero:
  return 100 + n;
negative:
  return 200 + n;
}

int main(void) {
  int a = decrement(5), b = decrement(1), c = decrement(0);
  printf("%d %d %d\n", a, b, c); // OUT: 4 100 199

  long wide;
  char narrow;
  _Bool equal;
  asm("movslq %k1, %0" : "=r"(wide) : "0"(-2));
  asm("shrl $8, %k0" : "=q"(narrow) : "0"(0x4100));
  asm("cmpq %[right], %[left]" : "=@cce"(equal) : [left] "r"(wide), [right] "g"(-2L));
  printf("%ld %c %d\n", wide, narrow, equal); // OUT: -2 A 1

  struct Halves halves = {1, 2};
  struct { unsigned field : 5; } bits = {3};
  int cells[4] = {0};
  asm("roll $16, %0" : "+r"(halves));
  asm("{addl $4, %0|add %0, 4}" : "+rm"(bits.field));
  asm("movl %1, %c2(%3)" : "+m"(cells) : "n"(6 * 7), "i"(2 * sizeof(int)), "r"(cells));
  printf("%d %d %d %d\n", halves.low, halves.high, bits.field, cells[2]); // OUT: 2 1 7 42

  Floats floats = {1, 2, 3, 4};
  long double real;
  register long ninth asm("r9") = 20;
  asm("addps %0, %0" : "+x"(floats));
  asm("fchs" : "=t"(real) : "0"(2.5L));
  asm("jmp .Lskip%=; ud2\n.Lskip%=: incq %%r9" : "+r"(ninth) : : "%eax", "xmm3", "memory");
  asm("nop # 100% basic {$}");
  _Atomic int counter = 1;
  asm("incl %0" : "+r"(counter));
  ninth += counter - 2;
  printf("%g %Lg %ld\n", floats[3], real, ninth); // OUT: 8 -2.5 21
}
