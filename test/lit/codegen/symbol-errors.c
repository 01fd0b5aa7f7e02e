// RUN: %verify %s -c -o %t.o

int merged __attribute__((common));
// expected-error@+1 {{'other' cannot be an alias of 'merged', which has no fixed place}}
extern int other __attribute__((alias("merged")));

int first(void) { return 1; } // expected-note {{the other definition}}
int second(void) __asm__("first");
int second(void) { return 2; } // expected-error {{symbol 'first' is defined twice}}

// expected-error@+1 {{the resolver of 'chosen' must be a function that returns a pointer}}
void chosen(void) __attribute__((ifunc("first")));
