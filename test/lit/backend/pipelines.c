// RUN: %zl -O0 -S -emit-llvm %s -o - | FileCheck %s --check-prefixes=CHECK,SCALAR
// RUN: %zl -O1 -S -emit-llvm %s -o - | FileCheck %s --check-prefixes=CHECK,SCALAR
// RUN: %zl -Oz -S -emit-llvm %s -o - | FileCheck %s --check-prefixes=CHECK,SCALAR
// RUN: %zl -O2 -c -emit-llvm %s -o - | llvm-dis | FileCheck %s --check-prefixes=CHECK,VECTOR
// RUN: %zl -O2 -ffunction-sections -S %s -o - | FileCheck %s --check-prefix=ASSEMBLY
static inline __attribute__((always_inline)) int twice(int n) { return 2 * n; }

// CHECK-LABEL: @sum(
// CHECK-NOT: @twice
// SCALAR-NOT: <4 x i32>
// VECTOR: add <4 x i32>
// ASSEMBLY: .section .text.sum,
// ASSEMBLY: paddd
int sum(const int *cells, int count) {
  int total = 0;
  for (int i = 0; i < count; i++)
    total += twice(cells[i]);
  return total;
}
