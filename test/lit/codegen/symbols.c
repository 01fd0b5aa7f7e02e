// RUN: %zl -w -S -emit-llvm %s -o - | FileCheck %s --implicit-check-not=unused
// RUN: %zl -w -S -emit-llvm -fPIC -fcommon -fvisibility=hidden %s -o - | FileCheck %s --check-prefix=LIBRARY

// CHECK-DAG: @tentative = dso_local global i32 0
// LIBRARY-DAG: @tentative = common hidden global i32 0
int tentative;
// CHECK-DAG: @per_thread = dso_local thread_local global i32 1
_Thread_local int per_thread = 1;
// CHECK-DAG: @placed = weak dso_local global i32 2, section "table"
int placed __attribute__((weak, section("table"))) = 2;
// LIBRARY-DAG: @exported = global i32 3
int exported __attribute__((visibility("default"))) = 3;
// CHECK-DAG: @kept = internal global i32 4
// CHECK-DAG: @llvm.compiler.used = {{.*}}@kept
static int kept __attribute__((used)) = 4;
// CHECK-DAG: @second_name = dso_local alias i32, ptr @exported
extern int second_name __attribute__((alias("exported")));

static int unused_variable = 5;
static int unused_function(void) { return unused_variable; }
int unused_declaration(void);

// CHECK-DAG: @llvm.global_ctors = {{.*}} i32 200, ptr @early
__attribute__((constructor(200))) static void early(void) {}

// CHECK-DAG: declare extern_weak void @optional()
static void maybe(void) __attribute__((weakref("optional")));
// CHECK-DAG: declare i32 @inline_only()
inline int inline_only(void) { return 1; }

// Two declarations of one symbol, which a static function must make way for.
// CHECK-DAG: define dso_local i64 @shared()
// CHECK-DAG: define internal i32 @shared.{{[0-9]+}}()
static int shared(void) { return 0; }
int by_label(int) __asm__("shared");
long defining(void) __asm__("shared");
long defining(void) { return 1; }

int use(void) {
  if (maybe)
    maybe();
  return inline_only() + shared() + by_label(1);
}
