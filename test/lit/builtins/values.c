// Each builtin gives the same answer when it is folded and when it runs.
// RUN: %run %s -lm
#include <limits.h>
#include <stdio.h>

// N(x) hides a constant from the compiler, except in the first check.
#define N(x) (x)
#define CHECKS(CHECK)                                                          \
  CHECK(__builtin_clz(N(0x100u)) == 23)                                        \
  CHECK(__builtin_clzll(N(1ull)) == 63)                                        \
  CHECK(__builtin_clzs(N(1)) == 15)                                            \
  CHECK(__builtin_ctzl(N(1ul << 40)) == 40)                                    \
  CHECK(__builtin_clzg(N((unsigned char)0), -7) == -7)                         \
  CHECK(__builtin_ctzg(N((unsigned __int128)1 << 99)) == 99)                   \
  CHECK(__builtin_clrsb(N(-1)) == 31 && __builtin_clrsbl(N(5L)) == 60)         \
  CHECK(__builtin_ffs(N(0)) == 0 && __builtin_ffsll(N(LLONG_MIN)) == 64)       \
  CHECK(__builtin_popcount(N(-1)) == 32 && __builtin_parityl(N(7L)) == 1)      \
  CHECK(__builtin_bswap16(N(0xa1b2)) == 0xb2a1)                                \
  CHECK(__builtin_bswap64(N(0x80ul)) == 1ul << 63)                             \
  CHECK(__builtin_bitreverse8(N(3)) == 0xc0)                                   \
  CHECK(__builtin_rotateleft32(N(0x80000001u), N(33)) == 3)                    \
  CHECK(__builtin_rotateright8(N(1), N(1)) == 0x80)                            \
  CHECK(__builtin_expect(N(9), 0) == 9)                                        \
  CHECK(__builtin_expect_with_probability(N(4), 4, 0.9) == 4)                  \
  CHECK(__builtin_align_up(N(17), 16) == 32)                                   \
  CHECK(__builtin_align_down(N(-17), 16) == -32)                               \
  CHECK(__builtin_is_aligned(N(48), 16) && !__builtin_is_aligned(N(48), 32))   \
  CHECK(__builtin_isnan(N(__builtin_nanf(""))) && !__builtin_isnan(N(1.0L)))   \
  CHECK(__builtin_issignaling(N(__builtin_nans("1"))))                         \
  CHECK(__builtin_isinf_sign(N(-__builtin_huge_vall())) == -1)                 \
  CHECK(__builtin_isinf(N(__builtin_inff())) && __builtin_isfinite(N(0.0)))    \
  CHECK(!__builtin_isnormal(N(1e-40f)) && __builtin_issubnormal(N(1e-40f)))    \
  CHECK(__builtin_iszero(N(-0.0)) && __builtin_isfpclass(N(-0.0), 0x20))       \
  CHECK(__builtin_fpclassify(1, 2, 3, 4, 5, N(1e-310)) == 4)                   \
  CHECK(__builtin_fpclassify(1, 2, 3, 4, 5, N(__builtin_nan(""))) == 1)        \
  CHECK(__builtin_signbit(N(-0.0L)) && !__builtin_signbit(N(2.0f)))            \
  CHECK(__builtin_isless(N(1), N(1.5f)) && __builtin_isgreaterequal(N(2.), 2)) \
  CHECK(!__builtin_islessgreater(N(__builtin_nan("")), 1.0))                   \
  CHECK(__builtin_isunordered(N(1.0f), N(__builtin_nanl(""))))                 \
  CHECK(__builtin_fabs(N(-2.5)) == 2.5 && __builtin_labs(N(-3L)) == 3)         \
  CHECK(__builtin_copysignf(N(2.0f), N(-0.0f)) == -2)                          \
  CHECK(__builtin_fmin(N(1.0), N(__builtin_nan(""))) == 1)                     \
  CHECK(__builtin_cimag(__builtin_conj(__builtin_complex(N(1.), N(2.)))) < 0)  \
  CHECK(__builtin_bit_cast(unsigned, N(1.0f)) == 0x3f800000)                   \
  CHECK(__builtin_strlen(N(&"ab\0cd"[3])) == 2)                                \
  CHECK(__builtin_strcmp(N(&"a\xff"[0]), "ab") > 0)                            \
  CHECK(__builtin_strncmp(N(&"abc"[0]), "abd", N(2)) == 0)                     \
  CHECK(__builtin_memcmp(N(&"a\0b"[0]), "a\0c", N(3)) < 0)

#define FOLD(condition) condition,
static const _Bool folded[] = {CHECKS(FOLD)};

#undef N
#define N(x) ((volatile __typeof__(x)){x})
#define EXPECT(condition)                                                      \
  if (!(condition))                                                            \
    puts("wrong: " #condition);

_Static_assert(__builtin_classify_type(1) == 1 && __builtin_classify_type("") == 5 &&
               __builtin_classify_type(1.f) == 8 && __builtin_classify_type(1.i) == 9, "");
_Static_assert(__builtin_LINE() == __LINE__, "");
_Static_assert(__has_builtin(__builtin_va_arg) && __has_builtin(__sync_swap) &&
               __has_builtin(memcpy) && !__has_builtin(__builtin_coro_id), "");

static void checked_arithmetic(void) {
  int i;
  unsigned u;
  signed char c;
  unsigned long long wide, carry;
  EXPECT(__builtin_add_overflow(N(INT_MAX), N(1), &i) && i == INT_MIN)
  EXPECT(!__builtin_add_overflow(N(INT_MAX), N(1), &u) && u == 1u << 31)
  EXPECT(__builtin_sub_overflow(N(0u), N(1u), &u) && u == UINT_MAX)
  EXPECT(!__builtin_sub_overflow(N(0u), N(128ul), &c) && c == -128)
  EXPECT(__builtin_mul_overflow(N(-1), N(ULLONG_MAX), &wide) && wide == 1)
  EXPECT(!__builtin_mul_overflow(N(-2L), N(-3), &wide) && wide == 6)
  EXPECT(__builtin_smul_overflow(N(65536), N(32768), &i))
  EXPECT(__builtin_addcll(N(ULLONG_MAX), 0, N(1), &carry) == 0 && carry == 1)
  EXPECT(__builtin_subcll(N(5), 4, N(1), &carry) == 0 && carry == 0)
}

static void object_sizes(char *unknown) {
  struct { int head; char name[10], tail[6]; } record, *p = N(&record);
  EXPECT(__builtin_object_size(record.name + 2, 0) == 14)
  EXPECT(__builtin_object_size(&record.name[2], 1) == 8)
  EXPECT(__builtin_object_size(record.tail + 6, 2) == 0)
  EXPECT(__builtin_object_size(p->name, 1) == 10)
  EXPECT(__builtin_object_size(N(unknown), 0) == -1ul)
  EXPECT(__builtin_object_size(N(unknown), 2) == 0)
  char *before = unknown;
  EXPECT(__builtin_object_size(unknown++, 0) == -1ul && unknown == before)
  EXPECT(!__builtin_constant_p(unknown++) && unknown == before)
  // Where a constant is needed, the optimiser cannot be waited for.
  static int fallback = __builtin_constant_p(*unknown) ? *unknown : -1;
  EXPECT(fallback == -1 && __builtin_constant_p("text"))
}

static void *landing[5];
__attribute__((noinline)) static void leave(void) { __builtin_longjmp(landing, 1); }

int main(void) {
  for (unsigned i = 0; i < sizeof folded; i++)
    if (!folded[i])
      printf("check %u folds wrongly\n", i);
  CHECKS(EXPECT)
  checked_arithmetic();
  __builtin_cpu_init();
  EXPECT(__builtin_cpu_supports("sse2"))
  EXPECT(__builtin_floor(N(-1.5)) == -2 && __builtin_roundf(N(2.5f)) == 3)
  EXPECT(__builtin_fma(N(2.), 3, 4) == 10 && __builtin_powi(N(2.), -2) == 0.25)
  EXPECT(__builtin_sqrtl(N(2.25L)) == 1.5 && __builtin_ldexp(N(1.), 4) == 16)

  char *text = __builtin_alloca_with_align(N(16), 512);
  EXPECT(__builtin_is_aligned(text, 64) && __builtin_align_up(text + 1, 8) == text + 8)
  object_sizes(text);
  __builtin_bzero(text, 16);
  __builtin_memset(__builtin_mempcpy(text, "abc", 3), '.', N(2));
  __builtin_memmove(text + 1, __builtin_assume_aligned(text, 64), N(5));
  __builtin___memcpy_chk(text + 6, "xy", N(2), 10);
  if (__builtin_setjmp(landing) == 0)
    leave();
  __builtin_printf("%s in %s\n", text, __builtin_FUNCTION());
  // OUT: aabc..xy in main
}
