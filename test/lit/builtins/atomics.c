// The three families of atomic builtins, and operators on _Atomic objects.
// RUN: %run %s -latomic -Wno-atomic-alignment
// RUN: %zl -O2 -S %s -o - | FileCheck %s
#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>

#define EXPECT(condition)                                                      \
  if (!(condition))                                                            \
    puts("wrong: " #condition);

struct Odd { char bytes[3]; };
struct Large { long words[3]; };

// CHECK-LABEL: {{^}}count:
// CHECK-NOT: cmpxchg
// CHECK: lock xaddl
int count(_Atomic int *n) { return (*n)++; }

// CHECK-LABEL: {{^}}publish:
// CHECK-NOT: xchg
// CHECK: movl $1, (%rdi)
void publish(atomic_int *n) { atomic_store_explicit(n, 1, memory_order_release); }

static void operators(void) {
  _Atomic int n = INT_MAX;
  _Atomic _Bool flag = 0;
  _Atomic unsigned char byte = 250;
  _Atomic long double real = 1.5;
  _Atomic _Complex long double wide = 1;
  int cells[4];
  int *_Atomic p = cells;
  EXPECT(++n == INT_MIN && (n /= 2) == INT_MIN / 2 && (n ^= n) == 0)
  EXPECT(!flag++ && ++flag && (byte += 10) == 4 && (real *= 3) == 4.5)
  EXPECT((wide += 2) == 3 && wide == 3)
  EXPECT(p++ == cells && atomic_fetch_add(&p, 2) == cells + 1 && p == cells + 3)
}

static void aggregates(void) {
  _Atomic struct Odd odd = (struct Odd){"ab"};
  struct Odd seen = {"xy"};
  EXPECT(!atomic_compare_exchange_strong(&odd, &seen, seen) && seen.bytes[1] == 'b')
  atomic_store(&odd, seen);
  EXPECT(atomic_compare_exchange_strong(&odd, &seen, (struct Odd){"cd"}))
  seen = atomic_load(&odd);
  EXPECT(seen.bytes[0] == 'c')

  _Atomic struct Large large;
  struct Large one = {{1, 2, 3}}, two = {{4, 5, 6}}, plain;
  atomic_init(&large, one);
  plain = atomic_exchange(&large, two);
  EXPECT(plain.words[2] == 3)
  EXPECT(!atomic_compare_exchange_strong(&large, &one, one) && one.words[0] == 4)
  __atomic_exchange(&plain, &two, &one, __ATOMIC_ACQ_REL);
  EXPECT(plain.words[1] == 5 && one.words[1] == 2)
  EXPECT(atomic_is_lock_free(&odd) && !__atomic_always_lock_free(sizeof large, 0))
}

static void gnu(int order) {
  short n = 12, expected = 0;
  unsigned u = 1;
  float real = 1;
  long words[2], *p = words;
  char lock = 0;
  EXPECT(__atomic_fetch_and(&n, 10, order) == 12 && __atomic_or_fetch(&n, 1, order) == 9)
  EXPECT(__atomic_nand_fetch(&n, 1, order) == -2 && __atomic_max_fetch(&n, 3, order) == 3)
  EXPECT(__atomic_min_fetch(&u, -1, order) == 1 && __atomic_sub_fetch(&real, 0.25, order) == 0.75)
  EXPECT(!__atomic_compare_exchange_n(&n, &expected, 7, 0, order, order) && expected == 3)
  // Unlike C11's, these count in bytes.
  EXPECT(__atomic_add_fetch(&p, sizeof(long), order) == words + 1)
  EXPECT(__sync_val_compare_and_swap(&p, words + 1, words) == words + 1 && p == words)
  EXPECT(__sync_bool_compare_and_swap(&n, 3, 4) && __sync_xor_and_fetch(&n, 5) == 1)
  EXPECT(__sync_fetch_and_sub_4(&u, 1) == 1 && __sync_lock_test_and_set(&u, 8) == 0)
  __sync_lock_release(&u);
  __sync_synchronize();
  EXPECT(!__atomic_test_and_set(&lock, order) && __atomic_test_and_set(&lock, order))
  __atomic_clear(&lock, order);
  atomic_signal_fence(memory_order_acquire);
  printf("%u %d\n", u, lock); // OUT: 0 0
}

int main(void) {
  operators();
  aggregates();
  gnu(__ATOMIC_RELAXED);
}
