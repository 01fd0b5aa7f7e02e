// What is known of the C library's functions, and the flags that turn it off.
// RUN: %zl -S -emit-llvm %s -o - | FileCheck %s --check-prefixes=CHECK,KNOWN
// RUN: %zl -S -emit-llvm %s -o - -fno-builtin | FileCheck %s --check-prefixes=CHECK,PLAIN
// RUN: %zl -S -emit-llvm %s -o - -ffreestanding | FileCheck %s --check-prefixes=CHECK,PLAIN
// RUN: %zl -S -emit-llvm %s -o - -std=c11 | FileCheck %s --check-prefix=ISO
// RUN: %zl -S -O2 -fno-math-errno %s -o - | FileCheck %s --check-prefix=NO-ERRNO
void *memcpy(void *, const void *, unsigned long);
unsigned long strlen(const char *);
double fabs(double), sqrt(double);
void exit(int), bzero(void *, unsigned long);
int _setjmp(void *);
char floor(); // Not the library's type, as in a configure script.
static int abs(int n) { return n + 1; }

// CHECK-LABEL: @use(
double use(char *to, double x) {
  // KNOWN: call void @llvm.memcpy{{.*}} i64 3,
  // PLAIN: call i64 @strlen
  // PLAIN: call ptr @memcpy
  memcpy(to, "abc", strlen("abc"));
  // CHECK: call void @llvm.memset
  __builtin_memset(to, 0, 2);
  // KNOWN: call void @llvm.memset
  // ISO: call void @bzero
  bzero(to, 2);
  // CHECK: @floor(
  // CHECK: call i32 @abs(
  *to = abs(floor());
  // KNOWN: call double @llvm.fabs
  // PLAIN: call double @fabs
  x = fabs(x);
  // CHECK: call double @sqrt
  // NO-ERRNO: sqrtsd
  // NO-ERRNO-NOT: sqrt@PLT
  x = sqrt(x);
  if (_setjmp(to))
    // CHECK: call void @exit
    // KNOWN-NEXT: unreachable
    // PLAIN-NEXT: br label
    exit(1);
  return x;
}
// CHECK: declare i32 @_setjmp({{.*}}) #[[TWICE:[0-9]+]]
// CHECK: attributes #[[TWICE]] = {{.*}}returns_twice
