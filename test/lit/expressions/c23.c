// RUN: %verify %s -std=c23

#define IS(e, T) static_assert(_Generic((e), T: 1, default: 0))

typedef typeof(nullptr) Null;
constexpr struct { int n; } sizes = {3};
static_assert(1'000 == 0x3'E8 && sizes.n == 3 && '\u0041' == 'A');
IS(u8'a', unsigned char);
IS(u8"a", unsigned char *);
IS(1 ? nullptr : (int *)0, int *);

int *none = nullptr;
bool no = nullptr;
Null zero = 0;

void f(int *p, Null n) {
  no = p == n || n != 0 || !n;
  int i = n;     // expected-error {{incompatible types initializing 'int'}}
  n = p;         // expected-error {{incompatible types assigning}}
  i = (long)n;   // expected-error {{cannot cast}}
  i = p < n;     // expected-error {{invalid operands to '<'}}
  i = 1'e3;      // expected-error {{digit separator must stand between}}
}
