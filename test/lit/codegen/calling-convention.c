// RUN: %zl -w -S -emit-llvm %s -o - | FileCheck %s

struct Mixed { int i; float f; double d; };
// CHECK: define {{.*}}{ i64, double } @mixed(i64 %{{.*}}, double %
struct Mixed mixed(struct Mixed m) { return m; }

struct Floats { float x, y, z; };
// CHECK: define {{.*}}{ <2 x float>, float } @floats(<2 x float> %{{.*}}, float %
struct Floats floats(struct Floats f) { return f; }

struct Big { long a[3]; };
// CHECK: define {{.*}}void @big(ptr sret(%struct.Big) align 8 %{{.*}}, ptr byval(%struct.Big) align 8 %
struct Big big(struct Big b) { return b; }

struct Extended { long double x; };
// CHECK: define {{.*}}x86_fp80 @extended(ptr byval(%struct.Extended) align 16 %
struct Extended extended(struct Extended e) { return e; }

struct __attribute__((packed)) Unaligned { char c; int i; };
// CHECK: define {{.*}}@unaligned(ptr byval(%struct.Unaligned) align 8 %
void unaligned(struct Unaligned u) {}

struct Empty {};
// CHECK: define {{.*}}void @empty(i32 %{{[^,]*}})
struct Empty empty(struct Empty e, int i) { return e; }

union Either { double d; char *p; };
// CHECK: define {{.*}}@either(i64 %
void either(union Either e) {}

// CHECK: define {{.*}}zeroext i1 @narrow(i8 signext %{{.*}}, i16 zeroext %
_Bool narrow(char c, unsigned short s) { return c; }

// CHECK: define {{.*}}{ x86_fp80, x86_fp80 } @complex(<2 x float> %{{.*}}, double %{{.*}}, double %
_Complex long double complex(_Complex float f, _Complex double d) { return d; }

// What does not fit the registers that are left goes wholly to the stack.
// CHECK: define {{.*}}@crowded({{.*}}, ptr byval(i128) align 16 %{{.*}}, i64 %
void crowded(long a, long b, long c, long d, long e, __int128 wide, long f) {}

// CHECK: define {{.*}}@old_style(i32 %{{.*}}, double %
int old_style(c, f) char c; float f; { return c + f; }

int unknown();
// CHECK-LABEL: @calls(
// CHECK: call i32 (i32, double, ...) @unknown(
// CHECK: call i32 @old_style(i32 1, double 2.0
int calls(void) { return unknown('a', 1.0f) + old_style(1, 2.0); }
