// One of each kind of AVX-512 builtin. Nothing runs, since the processor may lack them.
// RUN: %zl -O1 -march=icelake-server -S %s -o - | FileCheck %s
#include <immintrin.h>

// CHECK-LABEL: compare:
// CHECK: vpcmpnleub
__mmask64 compare(__m512i a, __m512i b) { return _mm512_cmpgt_epu8_mask(a, b); }
// CHECK-LABEL: add:
// CHECK: vpaddd {{.*}} {%k1} {z}
__m512i add(__mmask16 k, __m512i a) { return _mm512_maskz_add_epi32(k, a, a); }
// CHECK-LABEL: load:
// CHECK: vmovdqu8 (%rsi), %zmm0 {%k1} {z}
__m512i load(__mmask64 k, void *p) { return _mm512_maskz_loadu_epi8(k, p); }
// CHECK-LABEL: pack:
// CHECK: vpcompressd %zmm0, (%rsi) {%k1}
void pack(__mmask16 k, void *p, __m512i a) { _mm512_mask_compressstoreu_epi32(p, k, a); }
// CHECK-LABEL: gather:
// CHECK: vpgatherqq (%rdi,%zmm0,8)
__m512i gather(void *p, __m512i i) { return _mm512_i64gather_epi64(i, p, 8); }
// CHECK-LABEL: lanes:
// CHECK: zmm0 = zmm0[6,7,4,5],zmm1[2,3,0,1]
__m512i lanes(__m512i a, __m512i b) { return _mm512_shuffle_i64x2(a, b, 0x1b); }
// CHECK-LABEL: extract:
// CHECK: vextractf32x4 $2
__m128 extract(__m512 a) { return _mm512_extractf32x4_ps(a, 2); }
// CHECK-LABEL: bits:
// CHECK: vprolq $61
// CHECK: vpternlogq $150
__m512i bits(__m512i a, __m512i b) { return _mm512_ternarylogic_epi64(_mm512_ror_epi64(a, 3), a, b, 0x96); }
// CHECK-LABEL: narrow:
// CHECK: vpmovdb
__m128i narrow(__m512i a) { return _mm512_cvtepi32_epi8(a); }
// CHECK-LABEL: multiply:
// CHECK: vfmadd213pd {rz-sae}
__m512d multiply(__m512d a, __m512d b, __m512d c) { return _mm512_fmadd_round_pd(a, b, c, 11); }
// CHECK-LABEL: masks:
// CHECK: movw $4660, %ax
__mmask16 masks(void) { return _mm512_kunpackb(0x7712, _kandn_mask16(0x40, 0x74)); }
