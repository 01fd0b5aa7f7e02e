// Each part of C++ that ZL lacks gets an error that says so.
// RUN: %verify %s

struct A {};
struct B {};
struct Both : A, B {}; // expected-error {{multiple inheritance is not supported}}
struct Shared : virtual A {}; // expected-error {{must be public and not virtual}}
class Hidden : A {}; // expected-error {{must be public and not virtual}}
template <class T> T same(T x) { return x; } // expected-error {{C++ templates are not supported}}
enum class Scoped { One }; // expected-error {{scoped enums are not supported}}

struct Cache { mutable int hits; }; // expected-error {{'mutable' is not supported}}
struct Number { operator int() const; }; // expected-error {{conversion operators are not supported}}
struct Usual { Usual() = default; }; // expected-error {{'= default' is not supported}}
struct Alone { Alone(const Alone &) = delete; }; // expected-error {{'= delete' is not supported}}

struct Smart {
  Smart(int);
  int operator-() const;
  int operator()(int);
  A *operator->();
};
void take(const Smart &);

void use(Smart s, A *a, int *numbers) {
  try {} catch (...) {} // expected-error {{exceptions are not supported}}
  throw 1; // expected-error {{exceptions are not supported}}
  dynamic_cast<B *>(a); // expected-error {{run-time type information is not supported}}
  typeid(*a); // expected-error {{run-time type information is not supported}}
  new int[2]; // expected-error {{array 'new' is not supported}}
  delete[] numbers; // expected-error {{array 'delete' is not supported}}
  new (a) A; // expected-error {{placement 'new' is not supported}}
  int braced{1}; // expected-error {{initialization by braces without '=' is not supported}}
  for (int n : numbers) {} // expected-error {{range-based 'for' is not supported}}
  -s; // expected-error {{call the member 'operator-' by name}}
  s(1); // expected-error {{call the member 'operator()' by name}}
  s->x; // expected-error {{call the member 'operator->' by name}}
  take(1); // expected-error {{implicit conversion by a constructor is not supported}}
  if (int x = 1, y = 2) {} // expected-error {{one variable and its value}}
}
