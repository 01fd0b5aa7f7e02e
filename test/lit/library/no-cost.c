// At -O2 the library leaves what one would write by hand.
// RUN: %zl -O2 -S -emit-llvm %s -o %t.library.ll
// RUN: %zl -O2 -S -emit-llvm %s -o %t.plain.ll -DBY_HAND
// RUN: FileCheck %s < %t.library.ll
// RUN: FileCheck %s < %t.plain.ll
include_file "zl/defer.zlh";
include_file "zl/foreach.zlh";
include_file "zl/variant.zlh";
int work(void);
void release(void);

// CHECK-LABEL: @deferred(
// CHECK-NEXT: entry:
// CHECK-NEXT: [[RESULT:%.*]] = tail call i32 @work()
// CHECK-NEXT: tail call void @release()
// CHECK-NEXT: ret i32 [[RESULT]]
int deferred(void) {
#ifdef BY_HAND
  int result = work();
  release();
  return result;
#else
  defer release();
  return work();
#endif
}

// CHECK-LABEL: @total(
// CHECK-NEXT: entry:
// CHECK-NEXT: load <4 x i32>
// CHECK-NEXT: @llvm.vector.reduce.add
// CHECK-NEXT: ret i32
int four[4];
int total(void) {
  int sum = 0;
#ifdef BY_HAND
  for (int i = 0; i < 4; i++) sum += four[i];
#else
  foreach (n in four) sum += n;
#endif
  return sum;
}

// CHECK-LABEL: @unwrap(
// CHECK-NOT: {{alloca|call|store|br }}
// CHECK: select i1
// CHECK-NEXT: ret i32
#ifdef BY_HAND
typedef struct { enum { SOME, NONE } tag; int value; } Maybe;
int unwrap(Maybe m) { return m.tag == SOME ? m.value : -1; }
#else
variant Maybe { Some(int value), None };
int unwrap(Maybe m) {
  inspect (m) {
    case Some(value): return value;
    case None: return -1;
  }
}
#endif
