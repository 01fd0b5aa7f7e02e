// RUN: %verify %s

int a = 1; // expected-note {{previous}}
int a = 2; // expected-error {{redefinition of 'a'}}
int b;     // expected-note {{previous}}
long b;    // expected-error {{conflicting types for 'b': 'long' here, 'int' before}}
int c;            // expected-note {{previous}}
static int c;     // expected-error {{follows non-static}}
static int d;     // expected-note {{previous}}
int d;            // expected-error {{follows static}}
__thread int e;   // expected-note {{previous}}
extern int e;     // expected-error {{thread-local in all}}
extern int f = 1; // expected-warning {{has an initializer}}
int g = f;        // expected-error {{not a compile-time constant}}
auto int h;       // expected-error {{'auto' is not allowed}}
inline int i;     // expected-error {{'inline' is not allowed on a variable}}
register long j __asm__("rbx"); // expected-error {{global register variables}}
int k[];          // expected-warning {{assumed to have one element}}
struct Never l;   // expected-error {{variable 'l' has incomplete type}}
extern int m __asm__("one");
extern int m __asm__("two"); // expected-error {{different asm label}}
extern int n __asm__("");    // expected-error {{cannot be empty}}

typedef int T; // expected-note {{previous}}
typedef int T;
typedef long T;    // expected-error {{conflicting types for 'T'}}

_Static_assert(sizeof(int) == 2, "narrow"); // expected-error {{failed: narrow}}

int o();        // expected-note {{previous}}
int o(char);    // expected-error {{conflicting types}}
int p();        // expected-note {{previous}}
int p(int, ...); // expected-error {{conflicting types}}
int q(int);     // expected-note {{previous}}
int q(x) long x; { return x; } // expected-error {{conflicting types}}
int r(x) char x; { return x; } // expected-note {{previous}}
int r(long);    // expected-error {{conflicting types}}
void s(void) {} // expected-note {{previous}}
void s(void) {} // expected-error {{redefinition of 's'}}
void t(static int x);   // expected-error {{'static' is not allowed on a parameter}}
void u(int x[*]) {}     // expected-error {{'[*]' is not allowed}}
void v(int) {}          // expected-warning {{omitting the parameter name}}
void w(struct Never x) {} // expected-error {{parameter has incomplete type}}
void main(long argc);   // expected-warning {{is not 'int'}} expected-error {{parameters of 'main'}}

void locals(int size) {
  int twice; // expected-note {{previous}}
  int twice; // expected-error {{redefinition}}
  __thread int local;    // expected-error {{must be 'static' or 'extern'}}
  extern int outer = 1;  // expected-error {{cannot have an initializer}}
  static int kept[size]; // expected-error {{'static' variable cannot have}}
  int filled[size] = {1}; // expected-error {{initialized variable cannot have}}
  int (*star)[*];        // expected-error {{'[*]' is not allowed}}
  int open[];            // expected-error {{incomplete type 'int[]'}}
  static void inner(void); // expected-error {{declared in a block}}
  unknown();             // expected-error {{call to undeclared function 'unknown'}}
  __builtin_unheard_of(); // expected-error {{'__builtin_unheard_of' is not supported}}
}
