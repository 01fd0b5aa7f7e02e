// RUN: %verify %s

typedef int Ints __attribute__((vector_size(16)));
typedef float Floats __attribute__((vector_size(16)));
struct Opaque;
struct Point { int x, bit : 1; } point;
struct Fixed { const int id; } fixed; // expected-note {{'id' is declared here}}
const struct Point origin;
const int limit = 3; // expected-note {{'limit' is declared here}}
int i, *p, array[2];
double d;
struct Opaque *opaque;
Ints ints;
Floats floats;

void unary(void) {
  register int r; // expected-note {{'r' is declared here}}
  -p;        // expected-error {{unary '-' cannot take an operand of type 'int *'}}
  ~d;        // expected-error {{unary '~' cannot take}}
  !point;    // expected-error {{unary '!' cannot take}}
  array++;   // expected-error {{unary '++' cannot take}}
  *i;        // expected-error {{cannot dereference 'int'}}
  &1;        // expected-error {{address of an rvalue}}
  &point.bit; // expected-error {{address of a bit-field}}
  &ints[0];  // expected-error {{address of a vector element}}
  &r;        // expected-error {{address of register variable 'r'}}
  &__builtin_trap; // expected-error {{can only be called}}
  *opaque;   // expected-error {{incomplete type}}
  opaque++;  // expected-error {{arithmetic on a pointer to incomplete type}}
}

void binary(void) {
  d % 2;     // expected-error {{invalid operands to '%': 'double' and 'int'}}
  p + p;     // expected-error {{invalid operands to '+'}}
  1 - p;     // expected-error {{invalid operands to '-'}}
  p == d;    // expected-error {{invalid operands to '=='}}
  1.0i < 2;  // expected-error {{invalid operands to '<'}}
  point && 1; // expected-error {{invalid operands to '&&'}}
  ints + 1.5; // expected-error {{invalid operands to '+'}}
  floats * 0.1; // expected-error {{invalid operands to '*'}}
  i += p;    // expected-error {{invalid operands to '+='}}
  p - &d;    // expected-error {{they point to incompatible types}}
  i ? p : d; // expected-error {{arms of '?:' have incompatible types}}
  point ? 1 : 2; // expected-error {{a condition must be a number or a pointer}}
  // One mistake gives one message.
  (*i + point)[d](); // expected-error {{cannot dereference}}
}

void assignments(void) {
  i + 1 = 2;    // expected-error {{expression is not assignable}}
  (i ? i : i) = 2; // expected-error {{expression is not assignable}}
  ++i = 2;      // expected-error {{expression is not assignable}}
  (int)i = 2;   // expected-error {{the result of a cast is not assignable}}
  array = p;    // expected-error {{of type 'int[2]' is not assignable}}
  limit = 4;    // expected-error {{cannot assign to variable 'limit'}}
  fixed.id++;   // expected-error {{cannot assign to field 'id'}}
  origin.x = 1; // expected-error {{an object of const type 'const int'}}
  fixed = fixed; // expected-error {{which has a const field}}
}

int one(int); // expected-note 2 {{'one' is declared here}}
int some(int, ...); // expected-note {{'some' is declared here}}
struct Opaque make(void);

void postfix(void) {
  i[1];      // expected-error {{not an array, pointer or vector}}
  p[d];      // expected-error {{a subscript must be an integer}}
  opaque[0]; // expected-error {{which has no size}}
  p();       // expected-error {{not a function or a pointer to one}}
  one();     // expected-error {{too few arguments in function call: expected 1, have 0}}
  one(1, 2); // expected-error {{too many arguments}}
  some();    // expected-error {{expected at least 1}}
  some(1, unary()); // expected-error {{cannot have type 'void'}}
  make();    // expected-error {{the result of this call has incomplete type}}
}

void measurements(void) {
  i = sizeof point.bit;      // expected-error {{'sizeof' cannot be applied to a bit-field}}
  i = sizeof(struct Opaque); // expected-error {{incomplete type}}
  i = __builtin_offsetof(struct Point, bit); // expected-error {{bit-field}}
}

void selections(void) {
  i = _Generic(d, int: 1); // expected-error {{no generic association matches type 'double'}}
  i = _Generic(i, int[i]: 1); // expected-error {{variably modified}}
  i = _Generic(i, int: 1,     // expected-note {{the earlier one}}
               signed: 2);    // expected-error {{compatible with the earlier}}
  i = _Generic(i, default: 1, // expected-note {{the earlier one}}
               default: 2);   // expected-error {{a second 'default'}}
}

struct; // expected-error {{expected a tag or '{'}}
int outside = ({ 1; }); // expected-error {{only inside a function}}
