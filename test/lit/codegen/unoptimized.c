// Unoptimised code is made of few blocks, which keeps the back end quick.
// RUN: %zl -S -emit-llvm %s -o - | FileCheck %s

void step(void);

// CHECK-LABEL: @macro_like(
// CHECK-NEXT: entry:
// CHECK-NEXT: call void @step()
// CHECK-NEXT: ret void
void macro_like(void) {
  do {
    if (sizeof(long) == 8 && !0)
      step();
  } while (0);
}

// CHECK-LABEL: @branches(
// CHECK-NOT: {{zext|xor|phi}}
// CHECK: ret void
void branches(int a, char *p) {
  if (!(a < 3 || !p) && *p)
    step();
}
