// RUN: %verify %s -c -o %t.o

// expected-error@+1 {{'lost' is an alias of 'nowhere', which this file does not define}}
void lost(void) __attribute__((alias("nowhere")));
// expected-error@+1 {{'circle' is an alias of 'circle'}}
void circle(void) __attribute__((alias("circle")));

int first(void) { return 1; } // expected-note {{the other definition}}
int second(void) __asm__("first");
int second(void) { return 2; } // expected-error {{symbol 'first' is defined twice}}

// expected-error@+1 {{the resolver of 'chosen' must be a function that returns a pointer}}
void chosen(void) __attribute__((ifunc("first")));
