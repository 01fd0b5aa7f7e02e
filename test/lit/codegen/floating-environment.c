// The floating-point pragmas hold for whole functions, and survive in a .zls file.
// RUN: %run %s
// RUN: %zl --emit=zls %s -o %t.zls
// RUN: %zl -mfma -S -emit-llvm %t.zls -o %t.ll && opt -passes=verify -S %t.ll | FileCheck %s
// RUN: %zl -frounding-math -S -emit-llvm %s -o - | FileCheck %s --check-prefix=FLAG
#include <fenv.h>
#include <stdio.h>

double exact(double x) {
#pragma STDC FP_CONTRACT OFF
  return x * x + x;
}
// CHECK-LABEL: @exact(
// CHECK: fmul
// CHECK: fadd

double fused(double x) { return x * x + x; }
// CHECK-LABEL: @fused(
// CHECK: @llvm.fmuladd
// FLAG-LABEL: @fused(
// FLAG: constrained.fmul{{.*}}round.dynamic{{.*}}fpexcept.ignore

#pragma STDC FENV_ACCESS ON
int main(void) {
  double one = 1;
  fesetround(FE_UPWARD);
  double up = one / 3;
  fesetround(FE_TOWARDZERO);
  printf("%a %a %a\n", up, one / 3, (float)up); // OUT: 0x1.5555555555556p-2 0x1.5555555555555p-2 0x1.555554p-2
  feclearexcept(FE_ALL_EXCEPT);
  one /= 0.0;
  printf("%d\n", fetestexcept(FE_DIVBYZERO) != 0); // OUT: 1
}
