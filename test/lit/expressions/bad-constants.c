// RUN: %verify %s -Wgnu-folding-constant -Wpointer-arith

int variable, get(void);
const int folded = 2;
const volatile int port = 1;
const int pair[2] = {1, 2};
const int self = self; // expected-error {{not a compile-time constant}}
extern int maybe __attribute__((weak));
_Thread_local int own;

int a = variable;       // expected-error {{not a compile-time constant}}
int b = (get(), 1);     // expected-error {{not a compile-time constant}}
int c = 1 / 0;          // expected-error {{not a compile-time constant}}
int d = port;           // expected-error {{not a compile-time constant}}
int e = pair[2];        // expected-error {{not a compile-time constant}}
int f = !&maybe;        // expected-error {{not a compile-time constant}}
int *g = &own;          // expected-error {{not a compile-time constant}}
long h = (long)&a * 2;  // expected-error {{not a compile-time constant}}
short i = (long)&a;     // expected-error {{not a compile-time constant}}
long j = &a - &b;       // expected-error {{not a compile-time constant}}

enum {
  Exact = (int)2.5 + sizeof(int),
  Folded = folded,     // expected-warning {{[-Wgnu-folding-constant]}}
  Varying = variable,  // expected-error {{must be an integer constant}}
  Real = 1.5,          // expected-error {{not of type 'double'}}
};

void *step(void *p) {
  static int *local = &(int){1}; // expected-error {{not a compile-time constant}}
  variable = sizeof(void); // expected-warning {{applying 'sizeof' to 'void' is a GNU extension}}
  return p + 1;            // expected-warning {{[-Wpointer-arith]}}
}
