// RUN: %verify %s -Wall
// RUN: %zl -w -S -emit-llvm -fPIC %s -o - -DVALID | FileCheck %s

#define ALIGNED(n) \
  _Static_assert(_Alignof(struct { char c; long l; }) == n, "")
#define TWO 2
#pragma pack(push, outer, TWO)
ALIGNED(2);
_Pragma("pack(push, 1)") ALIGNED(1);
#pragma pack(4)
ALIGNED(4);
#pragma pack(pop, outer)
ALIGNED(8);

#pragma GCC visibility push(hidden)
int inside = 1; // CHECK: @inside = hidden global
#pragma GCC visibility pop
int outside = 1; // CHECK: @outside = global

#pragma weak optional
#pragma redefine_extname old_name new_name
int optional(void), old_name(void);

int use(void) {
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-variable"
  int excused;
#pragma GCC diagnostic pop
  int idle; // expected-warning {{unused variable}}
#pragma GCC unroll 2
  while (optional()) {}
  return old_name();
}
// CHECK-DAG: declare extern_weak i32 @optional
// CHECK-DAG: declare i32 @new_name

#ifndef VALID
#pragma pack(3)             // expected-warning {{expected #pragma pack parameter}}
#pragma pack(pop)           // expected-warning {{stack empty}}
#pragma weak                // expected-warning {{expected identifier}}
#pragma unheard of          // expected-warning {{unknown pragma ignored}}
#pragma clang attribute pop // expected-error {{no matching}}
#pragma clang attribute push(__attribute__((cold)), apply_to = function) // expected-error {{only to push a 'target'}}
#pragma GCC visibility pop  // expected-error {{no matching}}
#pragma ms_struct on        // expected-error {{'#pragma ms_struct' is not supported}}
#warning take care          // expected-warning {{take care}}
#endif
