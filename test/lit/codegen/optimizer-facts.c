// What the optimiser is told, seen through what it then does.
// RUN: %zl -w -O2 -S -emit-llvm %s -o - | FileCheck %s
// RUN: %zl -w -O2 -fno-strict-aliasing -fwrapv -ffp-contract=off -S -emit-llvm %s -o - | FileCheck %s --check-prefix=LAX

// CHECK-LABEL: @overflow(
// CHECK: ret i32 1
// LAX-LABEL: @overflow(
// LAX: icmp ne
int overflow(int x) { return x + 1 > x; }

// CHECK-LABEL: @by_type(
// CHECK: ret i32 1
// LAX-LABEL: @by_type(
// LAX: load i32
int by_type(int *i, float *f) { return *i = 1, *f = 2, *i; }

struct Point { int x, y; };
// CHECK-LABEL: @by_member(
// CHECK: ret i32 1
int by_member(struct Point *a, struct Point *b) { return a->x = 1, b->y = 2, a->x; }

// CHECK-LABEL: @by_restrict(
// CHECK: ret i32 1
int by_restrict(int *restrict a, int *b) { return *a = 1, *b = 2, *a; }

union Pun { int i[2]; float f[2]; };
// CHECK-LABEL: @through_union(
// CHECK: load i32
int through_union(union Pun *a, union Pun *b) { return a->i[1] = 1, b->f[1] = 2, a->i[1]; }

typedef float __attribute__((may_alias)) AnyFloat;
// CHECK-LABEL: @may_alias(
// CHECK: load i32
int may_alias(int *i, AnyFloat *f) { return *i = 1, *f = 2, *i; }

// CHECK-LABEL: @contract(
// CHECK: @llvm.fmuladd
// LAX-LABEL: @contract(
// LAX: fmul
double contract(double a, double b, double c) { return c - a * b; }

void use(char *);
// CHECK-LABEL: @scoped(
// CHECK: @llvm.lifetime.start.p0(i64 100,
// CHECK: @llvm.lifetime.end.p0(i64 100,
void scoped(void) { char buffer[100]; use(buffer); }

// CHECK-LABEL: @bypassed(
// CHECK-NOT: @llvm.lifetime
// CHECK: ret void
void bypassed(int x) { switch (x) { char buffer[100]; case 1: use(buffer); } }

// A wrapper that calls the real function must not be taken to call itself.
int real_check(int) __asm__("check");
extern inline __attribute__((gnu_inline, always_inline)) int check(int x) { return real_check(x + 1); }
// CHECK-LABEL: @wrapped(
// CHECK: call i32 @check(i32 noundef 2)
int wrapped(void) { return check(1); }
