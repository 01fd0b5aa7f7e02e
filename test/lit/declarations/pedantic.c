// What -pedantic objects to depends on the standard, and `__extension__` excuses it.
// RUN: split-file %s %t
// RUN: %verify %t/c89.c -std=c89 -pedantic
// RUN: %zl -fsyntax-only %t/c89.c -std=c23 -pedantic-errors
// RUN: not %zl -fsyntax-only %t/c89.c -std=c11 -pedantic-errors
// RUN: %verify %t/gnu.c -std=c23 -pedantic

//--- c89.c
long long big;                          /* expected-warning {{'long long' is a C99 extension}} */
struct Open { int n; int rest[]; };     /* expected-warning {{flexible array member}} */
struct Outer { struct { int in; }; };   /* expected-warning {{anonymous struct or union is a C11}} */
int picked[] = {[1] = 2};               /* expected-warning {{designated initializer}} */
int none[1] = {};                       /* expected-warning {{empty initializer is a C23}} */
int bits = 0b11;                        /* expected-warning {{binary literal}} */
int kind = _Generic(0, int: 1);         /* expected-warning {{'_Generic'}} */
_Static_assert(1, "");                  /* expected-warning {{'_Static_assert'}} */
typedef int T;
typedef int T;                          /* expected-warning {{repeated typedef}} */
int f(int n) {
  int row[n];                           /* expected-warning {{variable-length array}} */
  n += (int){1};                        /* expected-warning {{compound literal}} */
  int late = n;                         /* expected-warning {{declaration after a statement}} */
  for (int i = 0;;)                     /* expected-warning {{declaration in a 'for'}} */
    return late + i + sizeof row;
}

//--- gnu.c
#include <assert.h>
struct Empty {};                        // expected-warning {{empty struct or union is a GNU}}
__extension__ typedef struct { int none[0]; struct {} empty; } Excused;
int f(int n) {
  assert(n);
  void *code = f;                       // expected-warning {{between a function pointer and 'void *'}}
  code = &&out;                         // expected-warning {{address of a label}}
  n = __extension__({ n ?: 1; }) + (n ?: 2); // expected-warning {{without a middle operand}}
  switch (n) case 1 ... 2: n = ({ 3; }); // expected-warning {{case range}} expected-warning {{statement expression}}
out:
  return n;
}
