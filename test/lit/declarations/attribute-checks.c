// Attributes that make claims about a declaration, or forbid its use.
// RUN: split-file %s %t
// RUN: %verify %t/checked.c
// RUN: %verify %t/calls.c -O2 -c -o %t/calls.o

//--- checked.c
void past(int *) __attribute__((nonnull(2)));          // expected-error {{the position of a parameter}}
void *sized(char *) __attribute__((alloc_size(1)));    // expected-error {{an integer parameter}}
char *translate(int) __attribute__((format_arg(1)));   // expected-error {{a string parameter}}
int shared __attribute__((tls_model("local-exec")));   // expected-error {{not thread-local}}
__thread int own __attribute__((tls_model("fast")));   // expected-error {{needs a model}}
int seen __attribute__((visibility("misty")));         // expected-warning {{unknown visibility 'misty'}}

void gone(void) __attribute__((unavailable));          // expected-note {{declared here}}
typedef int Old __attribute__((deprecated));           // expected-note {{declared here}}
Old retired(Old) __attribute__((deprecated));
void take(int, int *, int *) __attribute__((nonnull(3)));
void drop_int(int *), drop_any(void *), drop_none(void);

void f(int n) {
  gone();                                              // expected-error {{'gone' is unavailable}}
  Old a __attribute__((cleanup(drop_any)));            // expected-warning {{'Old' is deprecated}}
  char b __attribute__((cleanup(drop_int)));           // expected-error {{which takes a 'char *'}}
  int c __attribute__((cleanup(drop_none)));           // expected-error {{must have one parameter}}
  __attribute__((fallthrough));                        // expected-error {{not inside a switch}}
  switch (n) {
  case 0: __attribute__((fallthrough));
  default:;
  }
}

void g(int *p) {
  take(0, 0, p);
  take(0, p, 0);                                       // expected-warning {{null passed to 'take'}}
}

void windows(int) __attribute__((ms_abi));
void (*ours)(int) = windows;                           // expected-error {{incompatible function pointer}}
__attribute__((ms_abi)) void many(int n, ...) {
  __builtin_va_list list;
  __builtin_va_start(list, n);                         // expected-error {{in an 'ms_abi' function}}
}

//--- calls.c
void too_big(void) __attribute__((error("the size is wrong")));
void slow(void) __attribute__((warning("use the other one")));
static inline void check(int size) { if (size > 8) too_big(); }
void fine(void) { check(4); }
void bad(void) { too_big(); } // expected-error {{'too_big' must not be called: the size is wrong}}
void poor(void) { slow(); }   // expected-warning {{use the other one}}
