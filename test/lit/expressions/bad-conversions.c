// RUN: %verify %s

typedef int Ints __attribute__((vector_size(16)));
struct Point { int x; } point;
union Number { int i; } number;
int i, *p, **pp, (*row)[2];
const int *cp, **cpp, (*constRow)[2];
unsigned *up;
long *lp;
void *vp;
void (*handler)(int), (*old)();
void takesLong(long);

int *implicit(void) {
  cp = p, vp = p, p = vp, p = 1 - 1, constRow = row, old = handler;
  i = point;  // expected-error {{incompatible types assigning to 'int' from 'struct Point'}}
  p = 1.0;    // expected-error {{incompatible types}}
  p = i;      // expected-error {{integer to pointer conversion assigning to 'int *' from 'int' [-Wint-conversion]}}
  takesLong(p); // expected-error {{passing 'int *' to a parameter of type 'long'}}
  handler = takesLong; // expected-error {{[-Wincompatible-function-pointer-types]}}
  p = cp;     // expected-warning {{discards qualifiers}}
  cpp = pp;   // expected-warning {{in nested pointer types}}
  p = up;     // expected-warning {{[-Wpointer-sign]}}
  return lp;  // expected-warning {{returning 'long *' from a function with result type 'int *' [-Wincompatible-pointer-types]}}
}

void mixed(void) {
  i = p == cp || p == vp || p != 0;
  i = p == lp;     // expected-warning {{[-Wcompare-distinct-pointer-types]}}
  i = p == 1;      // expected-warning {{[-Wpointer-integer-compare]}}
  vp = i ? p : lp; // expected-warning {{[-Wpointer-type-mismatch]}}
  vp = i ? p : 1;  // expected-warning {{[-Wconditional-type-mismatch]}}
}

void casts(void) {
  p = (int *)4, i = (_Bool)p, point = (struct Point)point;
  i = (int)point;       // expected-error {{cannot cast 'struct Point' to 'int'}}
  i = (double)p;        // expected-error {{cannot cast}}
  p = (int[2])p;        // expected-error {{cannot cast}}
  number = (union Number)1.0; // expected-error {{no field of type 'double'}}
  (void)(Ints)1;        // expected-error {{which has another size}}
  i = (int)p;           // expected-warning {{[-Wpointer-to-int-cast]}}
  i = (int)vp;          // expected-warning {{[-Wvoid-pointer-to-int-cast]}}
  p = (int *)i;         // expected-warning {{[-Wint-to-pointer-cast]}}
  vp = (void *)i;       // expected-warning {{[-Wint-to-void-pointer-cast]}}
}
