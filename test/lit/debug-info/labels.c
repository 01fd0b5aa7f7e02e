// RUN: %zl -g -c %s -o - | llvm-dwarfdump - | FileCheck %s
// RUN: %zl -g -O2 -S -emit-llvm %s -o - | opt -passes=verify -disable-output
int f(int n) {
  if (n)
    goto done;
  n = 2;
done:
  // CHECK: DW_TAG_label
  // CHECK-NEXT: DW_AT_name ("done")
  // CHECK: DW_AT_decl_line ([[#@LINE-3]])
empty:
last:
  return n;
}
