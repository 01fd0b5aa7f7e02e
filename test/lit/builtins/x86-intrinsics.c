// One use of each x86 builtin that has no LLVM intrinsic of its own, and a few
// that have. The optimiser folds them, so any processor can run this test.
// RUN: %zl -O2 -mavx2 -mfma -mf16c -mlzcnt -mbmi -S -emit-llvm %s -o - \
// RUN:   | sed '/@show/s/i32 noundef //g' | FileCheck %s
// RUN: %zl -mavx2 -mfma -mf16c -mlzcnt -mbmi -c %s -o %t.o
#include <immintrin.h>

#define INTS(from) _mm256_setr_epi32(from, from + 1, from + 2, from + 3, from + 4, from + 5, from + 6, from + 7)
#define FLOATS(from) _mm256_castsi256_ps(INTS(from))
#define DOUBLES(from) _mm256_castsi256_pd(INTS(from))
#define SHOW(name, value) void name(void) { __v8si v = (__v8si)(value); show(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]); }
#define SHOW128(name, value) void name(void) { __v4si v = (__v4si)(value); show(v[0], v[1], v[2], v[3]); }
void show(int, ...);

SHOW(pshufd, _mm256_shuffle_epi32(INTS(0), 0x1b))
// CHECK: @show(3, 2, 1, 0, 7, 6, 5, 4)
SHOW(pshuflw, _mm256_shufflelo_epi16(INTS(0), 0x4e))
// CHECK: @show(1, 0, 2, 3, 5, 4, 6, 7)
SHOW(pshufhw, _mm256_shufflehi_epi16(INTS(0), 0x4e))
// CHECK: @show(0, 1, 3, 2, 4, 5, 7, 6)
SHOW(shufps, _mm256_shuffle_ps(FLOATS(0), FLOATS(10), 0x27))
// CHECK: @show(3, 1, 12, 10, 7, 5, 16, 14)
SHOW(shufpd, _mm256_shuffle_pd(DOUBLES(0), DOUBLES(10), 9))
// CHECK: @show(2, 3, 10, 11, 4, 5, 16, 17)
SHOW(vpermilpd, _mm256_permute_pd(DOUBLES(0), 6))
// CHECK: @show(0, 1, 2, 3, 6, 7, 4, 5)
SHOW(permq, _mm256_permute4x64_epi64(INTS(0), 0x93))
// CHECK: @show(6, 7, 0, 1, 2, 3, 4, 5)
SHOW(blendps, _mm256_blend_ps(FLOATS(0), FLOATS(10), 0xc5))
// CHECK: @show(10, 1, 12, 3, 4, 5, 16, 17)
SHOW(pblendw, _mm256_blend_epi16(INTS(0), INTS(10), 0x0c))
// CHECK: @show(0, 11, 2, 3, 4, 15, 6, 7)
SHOW(palignr, _mm256_alignr_epi8(INTS(0), INTS(10), 4))
// CHECK: @show(11, 12, 13, 0, 15, 16, 17, 4)
SHOW(palignr_past, _mm256_alignr_epi8(INTS(0), INTS(10), 24))
// CHECK: @show(2, 3, 0, 0, 6, 7, 0, 0)
SHOW(pslldq, _mm256_slli_si256(INTS(1), 4))
// CHECK: @show(0, 1, 2, 3, 0, 5, 6, 7)
SHOW(psrldq, _mm256_srli_si256(INTS(1), 8))
// CHECK: @show(3, 4, 0, 0, 7, 8, 0, 0)
SHOW(vperm2, _mm256_permute2x128_si256(INTS(0), INTS(10), 0x83))
// CHECK: @show(14, 15, 16, 17, 0, 0, 0, 0)
SHOW(vinsert, _mm256_inserti128_si256(INTS(0), _mm_set1_epi32(9), 1))
// CHECK: @show(0, 1, 2, 3, 9, 9, 9, 9)
SHOW(set, _mm256_insert_epi32(INTS(0), _mm256_extract_epi16(INTS(20), 2), 6))
// CHECK: @show(0, 1, 2, 3, 4, 5, 21, 7)
SHOW(cmpps, _mm256_cmp_ps(_mm256_cvtepi32_ps(INTS(0)), _mm256_set1_ps(5), _CMP_GE_OQ))
// CHECK: @show(0, 0, 0, 0, 0, -1, -1, -1)
SHOW(pmuldq, _mm256_mul_epi32(INTS(-2), INTS(3)))
// CHECK: @show(-6, -1, 0, 0, 14, 0, 36, 0)
SHOW(pmuludq, _mm256_mul_epu32(INTS(-2), INTS(3)))
// CHECK: @show(-6, 2, 0, 0, 14, 0, 36, 0)
SHOW(packs, _mm256_packs_epi32(INTS(32766), INTS(0)))
// CHECK: @show(2147450878, 2147450879, 65536, 196610, 2147450879, 2147450879, 327684, 458758)
SHOW(abs_min, _mm256_min_epu32(_mm256_abs_epi32(INTS(-4)), INTS(0)))
// CHECK: @show(0, 1, 2, 1, 0, 1, 2, 3)
SHOW128(vextract, _mm256_extracti128_si256(INTS(0), 1))
// CHECK: @show(4, 5, 6, 7)
SHOW128(cmpnle, _mm_cmpnle_pd(_mm_setr_pd(1, __builtin_nan("")), _mm_set1_pd(2)))
// CHECK: @show(0, 0, -1, -1)
SHOW128(sqrtss, _mm_sqrt_ss(_mm_set1_ps(4)))
// CHECK: @show(1073741824, 1082130432, 1082130432, 1082130432)
SHOW128(fmsub, _mm_fmsub_sd(_mm_set1_pd(2), _mm_set1_pd(3), _mm_set1_pd(2)))
// CHECK: @show(0, 1074790400, 0, 1073741824)
SHOW128(halves, _mm_cvtph_ps(_mm_setr_epi16(0x3c00, 0, 0x4000, 0, 1, 1, 1, 1)))
// CHECK: @show(1065353216, 0, 1073741824, 0)
SHOW128(counts, _mm_setr_epi32(_lzcnt_u32(0), _tzcnt_u64(8), _mm_popcnt_u32(7), 0))
// CHECK: @show(32, 3, 3, 0)

// CHECK-LABEL: @effects(
unsigned effects(int *cell, __m128 *wide, __m64 *narrow, unsigned *sum) {
  _mm_stream_si32(cell, 1);                          // CHECK: store i32 1, {{.*}} !nontemporal
  _mm_sfence();                                      // CHECK: @llvm.x86.sse.sfence
  _mm_setcsr(_mm_getcsr() | 1);                      // CHECK: @llvm.x86.sse.stmxcsr
                                                     // CHECK: @llvm.x86.sse.ldmxcsr
  *wide = _mm_cmplt_ss(*wide, wide[1]);              // CHECK: @llvm.x86.sse.cmp.ss({{.*}}, i8 1)
  *narrow = _mm_add_pi8(*narrow, _mm_set1_pi8(1));   // CHECK: @llvm.x86.mmx.padd.b
  return _subborrow_u32(*cell, *sum, sum[1], sum);   // CHECK: @llvm.x86.subborrow.32
}
