// RUN: %verify %s -Wall -Wextra

static int idle;              // expected-warning {{unused variable 'idle' [-Wunused-variable]}}
static const int limit = 1;   // expected-warning {{[-Wunused-const-variable]}}
static void helper(void) {}   // expected-warning {{unused function 'helper'}}
static void promised(void);   // expected-warning {{internal linkage but is not defined}}
static inline void offered(void) {}
static __attribute__((used)) int kept;
static void aliased(void) {}
void alias(void) __attribute__((alias("aliased")));

typedef int Quiet __attribute__((unused));
static void drop(int *p) { (void)p; }

macro with_scratch() { int scratch; spare:; }

void f(int ignored, // expected-warning {{unused parameter 'ignored'}}
       __attribute__((unused)) int marked) {
  int local; // expected-warning {{unused variable 'local'}}
  int measured, guard __attribute__((cleanup(drop)));
  Quiet quiet;
  (void)sizeof measured;
  promised();
  with_scratch();
  goto used;
used:
stray:; // expected-warning {{unused label 'stray'}}
}
