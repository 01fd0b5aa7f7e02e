// RUN: split-file %s %t
// RUN: %verify %t/declarations.c
// RUN: %verify %t/aliases.c

//--- declarations.c

int a __attribute__((sparkly));         // expected-warning {{unknown attribute 'sparkly'}}
int b __attribute__((noinline));        // expected-warning {{has no effect}}
void c(void) __attribute__((regcall));  // expected-error {{'regcall' is not supported}}
int d __attribute__((section));         // expected-error {{wrong number of arguments}}
int e __attribute__((section(1)));      // expected-error {{needs a string}}
int f __attribute__((aligned(3)));      // expected-error {{power of 2}}
_Alignas(2) int g;                      // expected-error {{less than 4 bytes}}
typedef _Alignas(8) int H;              // expected-error {{cannot be applied}}
int i __attribute__((visibility("hidden")));
int i __attribute__((visibility("default"))); // expected-error {{visibility differs}}
static int j __attribute__((weak));     // expected-error {{needs external linkage}}
int k __attribute__((weakref("a")));    // expected-error {{must be static}}
int l __attribute__((alias("a"))) = 1;  // expected-error {{cannot have an initializer}}
__attribute__((alias("c"))) void m(void) {} // expected-error {{cannot have a body}}
void n(int) __attribute__((format(printf, 2, 3))); // expected-error {{position of a parameter}}
void locals(void) {
  int o __attribute__((cleanup(a)));    // expected-error {{name of a function}}
  int p __attribute__((section("s")));  // expected-error {{a local variable}}
}

// Advice is accepted and dropped.
void *quiet(int) __attribute__((nothrow, leaf, alloc_size(1), returns_nonnull));

//--- aliases.c
void a(void) __attribute__((alias("nowhere"))); // expected-error {{does not define}}
void b(void) __attribute__((alias("b")));       // expected-error {{leads to itself}}
