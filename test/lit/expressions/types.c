// The type of each kind of expression.
// RUN: %verify %s

#define IS(e, T) _Static_assert(_Generic((e), T: 1, default: 0), #e)

IS(2147483647, int);
IS(2147483648, long);
IS(0x80000000, unsigned);
IS(0x8000000000000000, unsigned long);
IS(017ul, unsigned long);
IS(0b101LLU, unsigned long long);
IS(5wb, _BitInt(4));
IS(5uwb, unsigned _BitInt(3));
IS(1e3, double);
IS(0x1p-2f, float);
IS(1.L, long double);
IS(1.0q, __float128);
IS(1.0f16, _Float16);
IS(2.0fi, _Complex float);
IS(3i, _Complex int);
IS('a', int);
IS(u'a', unsigned short);
IS(U'a', unsigned);
IS(&"ab" "c", __typeof__(char[4]) *);
IS(&u"\U0001F600", __typeof__(unsigned short[3]) *);
IS(&u8"é", __typeof__(char[3]) *);

enum Color { Red } color;
struct {
  unsigned narrow : 31, full : 32;
  unsigned long small : 3, wide : 33;
} bits;
const short cs;
_Atomic char ac;
_BitInt(7) b7;
unsigned _BitInt(64) ub64;

IS(cs, short);
IS(ac, char);
IS(+cs, int);
IS(Red, int);
IS(+color, unsigned);
IS(+bits.narrow, int);
IS(+bits.full, unsigned);
IS(+bits.small, int);
IS(+bits.wide, unsigned long);
IS(+(bits.narrow = 1), int);
IS(+(unsigned)bits.narrow, unsigned);
IS(+b7, _BitInt(7));
IS(b7 + cs, int);
IS(ub64 + 1L, unsigned long);
IS(1u + 1L, long);
IS(1ul + 1LL, unsigned long long);
IS((__int128)1 + 1ull, __int128);
IS(cs << 1L, int);
IS(1.f + 1LL, float);
IS(1.0fi + 1.0, _Complex double);
IS(3i + 1.f, _Complex float);
IS(1.0 < 2, int);

int *p, (*open)[], (*three)[3];
const int *cp;
volatile void *vp;

IS(p - p, long);
IS(1 + p, int *);
IS(1 ? p : cp, const int *);
IS(1 ? cp : vp, const volatile void *);
IS(1 ? p : (void *)(1 - 1), int *);
IS(1 ? p : (void *)(0L * cs), void *);
IS(cs ?: 1L, long);
_Static_assert(sizeof *(1 ? open : three) == 12, "composite type");
_Static_assert(sizeof(1 ? *three : *three) == 8, "arrays decay");
_Static_assert(sizeof(void) == 1, "as in GNU C");

typedef float Floats __attribute__((vector_size(16)));
typedef int Ints __attribute__((vector_size(16)));
Floats floats;
IS(floats * 2, Floats);
IS(floats < 1, Ints);
IS(floats[0], float);

char aligned __attribute__((aligned(32)));
struct __attribute__((packed)) { char c; int i; } packed;
_Static_assert(__alignof__(aligned) == 32 && __alignof__(packed.i) == 1, "");
