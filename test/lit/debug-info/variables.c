// A debugger sees each variable under its own name, type and scope.
// RUN: %zl -g -c %s -o %t.o && %zl %t.o -o %t
// RUN: llvm-dwarfdump --verify --quiet %t.o
// RUN: gdb -nx -batch -ex 'break stop' -ex 'break inspect' -ex run -ex continue -ex up \
// RUN:   -ex 'info args' -ex 'print shadow' -ex 'print grid' -ex 'print calls' -ex 'print shapes' \
// RUN:   -ex 'ptype Shape' -ex 'print LIMIT + 0' -ex 'whatis handler' -ex up -ex 'print shadow' \
// RUN:   %t 2>&1 | FileCheck %s --check-prefixes=CHECK,O0
// RUN: %zl -g -O2 -c %s -o %t.o && %zl %t.o -o %t
// RUN: llvm-dwarfdump --verify --quiet %t.o
// RUN: gdb -nx -batch -ex 'break stop' -ex run -ex backtrace %t 2>&1 | FileCheck %s --check-prefix=O2
// RUN: %zl -gline-tables-only -c %s -o %t.o
// RUN: llvm-dwarfdump --debug-info %t.o | not grep -e DW_TAG_variable -e DW_TAG_base_type

// O0: Breakpoint 2, inspect (rows=2, {{.*}}) at {{.*}}variables.c:[[#@LINE+30]]
// CHECK: #1 {{.*}} in inspect
// CHECK: rows = 2
// CHECK: shape = {kind = SQUARE, filled = -1, {side = 3, bits = 1077936128}, next = 0x0}
// CHECK: $1 = 2.5
// CHECK: $2 = {{[{][{]}}0, 1, 2}, {3, 4, 5}}
// CHECK: $3 = 1
// CHECK: $4 = {{[{][{]}}kind = SQUARE,
// CHECK: type = struct Shape {
// CHECK: int filled : 2;
// CHECK: const struct Shape *next;
// CHECK: $5 = 3
// CHECK: type = int (* volatile)(const char *, ...)
// CHECK: $6 = 109 'm'
typedef struct Shape {
  enum { CIRCLE, SQUARE } kind;
  int filled : 2;
  union { float side; unsigned bits; };
  const struct Shape *next;
} Shape;
enum { LIMIT = 3 };

Shape shapes[1] = {{SQUARE, -1, {3}}};
int (*volatile handler)(const char *, ...);
static inline void inspect(int rows, Shape shape);

__attribute__((noinline)) void stop(void *data) { __asm__ volatile("" : : "r"(data) : "memory"); }

static inline void inspect(int rows, Shape shape) {
  static int calls;
  int shadow = ++calls, grid[rows][LIMIT];
  for (int i = 0; i < rows * LIMIT; i++) {
    double shadow = 2.5;
    grid[i / LIMIT][i % LIMIT] = i;
    if (i == 5)
      stop(grid); // O2: #1 {{.*}}inspect (rows=2, {{.*}}variables.c:[[#@LINE]]
  }
}

int main(void) {
  char shadow = 'm';
  inspect(2, shapes[0]); // O2: #2 {{.*}}main () at {{.*}}variables.c:[[#@LINE]]
}
