// RUN: %verify %s

void variadic(...); // expected-error {{C needs a named parameter before '...'}}
int names(a, b);    // expected-error {{allowed only in a function definition}}
int old(a) int b; { return 0; } // expected-error {{'b' is not in the parameter list}}
enum Empty {};      // expected-error {{needs at least one enumerator}}
struct Holder { int x; typedef int inner; }; // expected-error {{cannot hold a typedef}}
int early = ({ 1; }); // expected-error {{allowed only inside a function}}
int;                // expected-warning {{declares nothing}}
static untyped;     // expected-error {{type specifier missing}}

void body(int n) {
  if (n) int inner; // expected-error {{a declaration cannot be the body of a statement}}
}
