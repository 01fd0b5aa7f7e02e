// An instruction that the processor lacks is an error at its use.
// RUN: %verify %s -c -o %t.o
#include <tmmintrin.h>

__m128i lacking(__m128i a) {
  a = _mm_shuffle_epi8(a, a); // expected-error {{'_mm_shuffle_epi8' needs the processor feature 'ssse3'}}
  return (__m128i)__builtin_ia32_pshufb128((__v16qi)a, (__v16qi)a); // expected-error {{compile with -mssse3}}
}

__attribute__((target("avx"))) __m128i implied(__m128i a) { return _mm_shuffle_epi8(a, a); }

__attribute__((target("avx512f"))) unsigned short masks(unsigned short k) {
  return __builtin_ia32_knothi(k); // expected-error {{'__builtin_ia32_knothi' is not supported}}
}

int probe(void) {
  return __builtin_cpu_supports("sse9"); // expected-warning {{'sse9' is not a processor feature}}
}
