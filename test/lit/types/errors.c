// RUN: %verify %s -Wvla -Wzero-length-array

long char a;         // expected-error {{cannot be combined}}
signed unsigned b;   // expected-error {{cannot be combined}}
long long long c;    // expected-error {{cannot be combined}}
unsigned unsigned d; // expected-warning {{duplicate type specifier}}
_BitInt(1) e;        // expected-error {{must be from 2 to}}
restrict int f;      // expected-error {{'restrict' needs a pointer}}
_Atomic(int[2]) g;   // expected-error {{an atomic 'int[2]' is not allowed}}

struct Later;
typedef int Spread __attribute__((aligned(8)));
int h[2](void);      // expected-error {{an array of 'int (void)'}}
struct Later i[2];   // expected-error {{incomplete type 'struct Later'}}
Spread j[2];         // expected-error {{'Spread' (aka 'int') (4 bytes) is not a multiple}}
int k[1.5];          // expected-error {{must be an integer, not 'double'}}
int l[-1];           // expected-error {{is negative}}
int m[1L << 60];     // expected-error {{too large}}
int n[0];            // expected-warning {{zero size arrays}}
int o(void)[2];      // expected-error {{cannot return 'int[2]'}}
int p(int, void);    // expected-error {{'void' must be the only parameter}}
int q(int x, int x); // expected-error {{redefinition of parameter 'x'}}

const int three = 3;
int size;
int r[three]; // expected-warning {{array used}} expected-warning {{folded to constant}}
int s[size];  // expected-warning {{array used}} expected-error {{at file scope cannot have}}

typedef int Call(void);
struct Fields {
  Call call;         // expected-error {{declared as a function}}
  struct Later part; // expected-error {{field 'part' has incomplete type}}
  float real : 2;    // expected-error {{must have an integer type}}
  int minus : -1;    // expected-error {{is negative}}
  _Bool wide : 2;    // expected-error {{at most 1 bit}}
  int none : 0;      // expected-error {{has zero width}}
  int open[];        // expected-error {{not at the end}}
  int twice;         // expected-note {{previous}}
  struct { int twice; }; // expected-error {{duplicate member 'twice'}}
};
struct Tail { int n; int bit : 1; char rest[]; } tail;
struct Middle { struct Tail t; int after; }; // expected-warning {{variable sized type}}
struct Huge { char a[1L << 60], b[1L << 60], c[1L << 60]; }; // expected-error {{'struct Huge' is too large}}
__typeof__(tail.bit) t; // expected-error {{cannot be applied to a bit-field}}

enum Real : float { R };                  // expected-error {{underlying type 'float'}}
enum Byte : unsigned char { B = 255, C }; // expected-error {{does not fit}}
enum Twice : int;                         // expected-note {{previous}}
enum Twice : long;                        // expected-error {{'long' here, but was 'int'}}
enum Vast { V = -1, W = ~0UL };           // expected-warning {{exceed the range}}
enum Empty {};                            // expected-error {{at least one enumerator}}

float u __attribute__((mode(SI)));        // expected-error {{mode 'SI' cannot be applied}}
_Bool v __attribute__((vector_size(16))); // expected-error {{elements of type '_Bool'}}
int w __attribute__((vector_size(6)));    // expected-error {{multiple of 4}}
