// An instruction that the processor lacks is an error at its use.
// RUN: %verify %s -c -o %t.o
#include <tmmintrin.h>

__m128i lacking(__m128i a) {
  a = _mm_shuffle_epi8(a, a); // expected-error {{'_mm_shuffle_epi8' needs the processor feature 'ssse3'}}
  return (__m128i)__builtin_ia32_pshufb128((__v16qi)a, (__v16qi)a); // expected-error {{compile with -mssse3}}
}

__attribute__((target("avx"))) __m128i implied(__m128i a) { return _mm_shuffle_epi8(a, a); }

__attribute__((target("xop"))) __v4si rotate(__v4si a) {
  return __builtin_ia32_vprotd(a, a); // expected-error {{'__builtin_ia32_vprotd' is not supported}}
}

int probe(void) {
  return __builtin_cpu_supports("sse9"); // expected-warning {{'sse9' is not a processor feature}}
}

int vendor(void) {
  return __builtin_cpu_is("amd") + __builtin_cpu_is("z80"); // expected-error {{'z80' is not a processor}}
}

#pragma clang attribute push(__attribute__((target("ss" "se3"))), apply_to = function)
__m128i pushed(__m128i a) { return _mm_shuffle_epi8(a, a); }
#pragma clang attribute pop
__m128i popped(__m128i a) { return _mm_abs_epi8(a); } // expected-error {{needs the processor feature}}
