// C whose meaning the S-expressions have to spell out.
// RUN: %zl -std=gnu89 -Wno-return-mismatch -w %s -o %t.direct && %t.direct | FileCheck %s
// RUN: %zl -std=gnu89 -Wno-return-mismatch -w --emit=zls %s -o %t.zls
// RUN: %zl -Wall -Werror %t.zls -o %t.indirect && %t.indirect | FileCheck %s

#include <stdarg.h>
int printf(const char *, ...);

#pragma pack(push, 2)
struct Packed { char a; long b; unsigned c : 3, : 2, d : 5; union { int e; }; };
#pragma pack(pop)
typedef int Four __attribute__((vector_size(16)));
enum Wide { Low = -2147483647 - 1, High = 0x100000000 };

extern int later;
const int base = 40;
int later = base + 2;
static int calls;
static int next(void) { return ++calls; }
static void leave(int *p) { calls += *p; }

old(c, f) char c; float f; { if (c) return c + f; return; }

static int sum(int count, ...) {
  va_list list;
  int total = 0;
  va_start(list, count);
  while (count--)
    total += va_arg(list, int);
  va_end(list);
  return total;
}

static int corner(int n, int grid[n][n]) { return grid[n - 1][n - 1]; }

int main(void) {
  struct Packed p = {1, 2, 3, 4, {5}};
  struct { struct Packed inner; } copy = {p, .inner.d = 9};
  int restrict = 2;
  printf("%d %d %d %d\n", (int)sizeof p, p.c - 4 < 0, copy.inner.d, copy.inner.e);
  // CHECK: 16 1 9 5
  printf("%d %ld %ld %d\n", later, Low + 0L, High, old(257, 1.5) + sum(2, 3, 4));
  // CHECK-NEXT: 42 -2147483648 4294967296 9
  {
    int grid[next() + 1][restrict];
    __typeof__(grid) same;
    same[1][1] = 7;
    printf("%d %d %d\n", (int)sizeof same, calls, corner(2, same));
    // CHECK-NEXT: 16 1 7
    {
      int(*row)[restrict] = grid;
      __typeof__(*row++) next_row;
      printf("%d %d\n", (int)sizeof next_row, row == grid + 1);
      // CHECK-NEXT: 8 1
    }
  }
  printf("%d\n", ({ int x __attribute__((cleanup(leave))) = 10; x; }) ? calls : 0);
  // CHECK-NEXT: 11
  {
    Four v = {1, 2, 3, 4};
    double _Complex z = 1.5 + 2.0i;
    v = v * 2 + (next() ?: 0);
    printf("%d %g %.17g %La\n", v[3], __imag__(z * z), 0.1, 1.0L / 3);
    // CHECK-NEXT: 20 6 0.10000000000000001 0xa.aaaaaaaaaaaaaabp-5
  }
  printf("%s %x %x\n", "\"#)\\", "\xff" "a"[1], L"\x100" "b"[0]);
  // CHECK-NEXT: "#)\ 61 100
  switch ((__int128)1 << 100) {
  case (__int128)1 << 100: {
    static void *target = &&done;
    __asm__ goto("jmp %l[taken]" :::: taken);
    return 1;
  taken:
    goto *target;
  }
  case -5 ... 5:
    return 2;
  }
  return 3;
done:
  return 0;
}
