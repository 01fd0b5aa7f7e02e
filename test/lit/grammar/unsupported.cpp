// RUN: %verify %s
// The parts of C++ that are missing are named as such.

template <class T> T same(T t) { return t; } // expected-error {{templates are not supported}}
namespace inner { int x; }                   // expected-error {{namespaces are not supported}}

class Both : public A, public B {}; // expected-error {{only one base class}}
class Shy : private A {};           // expected-error {{must be public}}
friend int peek() { return 0; }     // expected-error {{a friend cannot be defined}}

void f() {
  try { f(); } catch (...) {} // expected-error {{exceptions are not supported}}
  throw 1;                    // expected-error {{exceptions are not supported}}
}
