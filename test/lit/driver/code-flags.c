// Flags that change the code reach it.
// RUN: ir() { %zl -S -emit-llvm %s -o - "$@"; }
// RUN: ir -ftrivial-auto-var-init=pattern -fzero-call-used-regs=used-gpr -fno-jump-tables \
// RUN:   -fno-optimize-sibling-calls -falign-functions=64 -fno-builtin-strlen \
// RUN:   -fno-strict-float-cast-overflow -fstrict-flex-arrays=3 | FileCheck %s
// RUN: ir -O1 | grep llvm.loop.mustprogress
// RUN: ir -O1 -fno-finite-loops | not grep llvm.loop.mustprogress
// RUN: ir -g -fdebug-prefix-map=/usr/include=/headers | grep 'filename: "/headers/'
// RUN: %zl -S %s -o - -fPIC -mtls-dialect=gnu2 -fno-zero-initialized-in-bss | FileCheck %s --check-prefix=ASM
// RUN: %zl -c %s -o %t.o -Wframe-larger-than=500 2>&1 | grep "frame has .* limit of 500"
#include <stdint.h>
#include <string.h>

// CHECK-DAG: @fast = {{.*}}thread_local(initialexec)
__thread int slow, fast __attribute__((tls_model("initial-exec")));
// ASM-DAG: slow@tlsdesc
// ASM-DAG: fast@GOTTPOFF
// ASM-NOT: .bss
int zero = 0;
int threads(void) { return slow + fast; }

void *allocate(int, int) __attribute__((alloc_size(1, 2)));
struct Tail { int n; char last[4]; };

// CHECK-LABEL: @f({{.*}} align 64
// CHECK: @llvm.memset{{.*}} i8 -86, i64 1000
// CHECK: @strlen(
// CHECK: @llvm.memcpy
// CHECK: @llvm.fptosi.sat
// CHECK: add i64 {{.*}}, 4
int64_t f(struct Tail *tail, double d, unsigned n) {
  char buffer[1000];
  memcpy(buffer, allocate(2, 3), strlen("four"));
  while (n != 1)
    n += *(unsigned *)allocate(1, 4);
  int whole = d;
  return whole + __builtin_object_size(tail->last, 1);
}
// CHECK-DAG: allocsize(0,1)
// CHECK-DAG: "disable-tail-calls"="true" {{.*}}"no-builtin-strlen" "no-jump-tables"="true" {{.*}}"zero-call-used-regs"="used-gpr"
