// RUN: %verify %s

struct P { int x, y; };
struct Flexible { int n, rest[]; };
typedef int Two __attribute__((vector_size(8)));
int variable;

int a[1] = {1, 2, 3};   // expected-warning {{excess elements in the initializer of 'int[1]'}}
int b = {1, 2};         // expected-warning {{excess elements}}
Two c = {1, 2, 3};      // expected-error {{excess elements}}
char d[2] = "abc";      // expected-warning {{too long for 'char[2]'}}
int e[] = "abc";        // expected-error {{braced list or a string}}
_Atomic struct P f = {1}; // expected-error {{with these braces}}
struct { struct {} none; } g = {1}; // expected-error {{needs explicit braces}}
struct P h = {[0] = 1}; // expected-error {{an array designator cannot initialize 'struct P'}}
struct P i = {.x.y = 1}; // expected-error {{a field designator cannot initialize 'int'}}
struct P j = {.z = 1};  // expected-error {{no field 'z'}}
int k[2] = {[2] = 1};   // expected-error {{index 2 is outside the bounds}}
int l[] = {[-1] = 1};   // expected-error {{index -1 is outside}}
int m[] = {[2 ... 1] = 1}; // expected-error {{is empty}}
int n[] = {1, [0] = 2}; // expected-warning {{overrides prior}} expected-note {{previous}}
struct Flexible o[] = {{1, {2}}}; // expected-error {{flexible array member}}
int *p = (int[]){variable}; // expected-error {{not a compile-time constant}}
struct Never q = {1};   // expected-error {{incomplete type 'struct Never'}}

int next(void);
void locals(void) {
  struct Flexible r = {1, {2}}; // expected-error {{flexible array member}}
  struct P s[2] = {[0 ... 1].x = 1, [0 ... 1] = {next()}, [1].y = 2}; // expected-error {{part of a range}}
}
