// RUN: %verify %s
typedef int Ints __attribute__((vector_size(16)));
typedef double Doubles __attribute__((vector_size(16)));
struct Pair { int a, b; };

void fixed(int n, __builtin_va_list list) {
  __builtin_va_start(list, n); // expected-error {{only be used in a function that takes '...'}}
}

void variadic(int first, int last, ...) {
  __builtin_va_list list;
  __builtin_va_start(list, first); // expected-warning {{not the last named parameter [-Wvarargs]}}
  (void)__builtin_va_arg(list, short); // expected-warning {{'short' is promoted to 'int'}}
  (void)__builtin_va_arg(list, int[2]); // expected-error {{cannot be passed through '...'}}
  (void)__builtin_va_arg(first, int); // expected-error {{must be a 'va_list', not 'int'}}
}

int operands(int n, double d, const int *p, Ints v, Doubles w, char *text) {
  n = __builtin_clz(); // expected-error {{'__builtin_clz' takes 1 argument, not 0}}
  __builtin_prefetch(p, 0, 1, 2); // expected-error {{takes at most 3 arguments, not 4}}
  __builtin_prefetch(p, 2); // expected-error {{argument 2 of '__builtin_prefetch' must be between 0 and 1}}
  text = __builtin_frame_address(n); // expected-error {{must be an integer constant}}
  text = __builtin_assume_aligned(p, 24); // expected-error {{must be a power of two}}
  n = __builtin_expect_with_probability(n, 1, 1.5); // expected-error {{between 0.0 and 1.0}}
  n = __builtin_isnan(n); // expected-error {{must be a floating-point number, not 'int'}}
  n = __builtin_isless(n, 1); // expected-error {{must be a floating-point number}}
  n = __builtin_add_overflow(n, d, &n); // expected-error {{argument 2 of '__builtin_add_overflow' must be an integer}}
  n = __builtin_add_overflow(n, n, p); // expected-error {{an integer that is not const}}
  n = __builtin_popcountg(n); // expected-error {{must be an unsigned integer}}
  d = __builtin_nans(text); // expected-error {{must be a string literal}}
  n = __builtin_cpu_supports(text); // expected-error {{must be a string literal}}
  d = __builtin_complex(d, 1.0f); // expected-error {{same type, not 'double' and 'float'}}
  v = __builtin_shufflevector(v, v, 0, 1, 2, 8); // expected-error {{between -1 and 7}}
  v = __builtin_ia32_gatherd_d(v, p, v, v, 3); // expected-error {{must be a power of two}}
  w = __builtin_convertvector(v, Doubles); // expected-error {{two vector types of one length}}
  w = __builtin_elementwise_add_sat(w, w); // expected-error {{a vector of integers}}
  n = __builtin_bit_cast(int, d); // expected-error {{two types of one size}}
  n = __builtin_isnan(undeclared); // expected-error {{'undeclared'}}
  return 0;
}

long (*hint)(long, long) = __builtin_expect; // expected-error {{it can only be called}}
void (*stop)(void) = &__builtin_trap; // expected-error {{it can only be called}}
double (*root)(double) = __builtin_sqrt;

void atomics(_Atomic int *a, int *plain, const int *fixed, struct Pair *pair, void *any) {
  (void)__c11_atomic_load(plain, 0); // expected-error {{must be a pointer to an atomic object}}
  (void)__atomic_load_n(a, 0); // expected-error {{that is not '_Atomic'}}
  (void)__atomic_load_n(any, 0); // expected-error {{an object of known size}}
  (void)__atomic_load_n(pair, 0); // expected-error {{a pointer to an integer or a pointer}}
  __atomic_store_n(fixed, 1, 0); // expected-error {{that is not const}}
  __sync_fetch_and_add(plain); // expected-error {{takes 2 arguments, not 1}}
  __c11_atomic_store(a, 1, __ATOMIC_ACQUIRE); // expected-warning {{[-Watomic-memory-ordering]}}
  // expected-warning@+1 {{memory order is not valid}}
  __atomic_compare_exchange_n(plain, plain, 1, 0, __ATOMIC_RELEASE, __ATOMIC_RELEASE);
}
