// A misspelt keyword or a forgotten header is named as such, and only once.
// RUN: %verify %s -ferror-limit=0

itn first(void) { return 1; } // expected-error {{'itn'; did you mean 'int'?}}
strcut Box { int side; };     // expected-error {{did you mean 'struct'?}}
int second(unsinged n);       // expected-error {{did you mean 'unsigned'?}}
int total(int *values);

int statements(int n) {
  whlie (n) { --n; };       // expected-error {{did you mean 'while'?}}
  if (n) retrun n;          // expected-error {{did you mean 'return'?}}
  if (n) retun 1;           // expected-error {{did you mean 'return'?}}
  return totla(&n) + first(); // expected-error {{did you mean 'total'?}}
}

typedef int Fort;
Fot nearer_than_a_keyword; // expected-error {{did you mean 'Fort'?}}

void headers(void) {
  size_t size = 0; // expected-error {{'size_t'; is '#include <stddef.h>' missing?}}
  size = INT_MAX;  // expected-error {{<limits.h>}}
  puts("");        // expected-error {{<stdio.h>}}
  println("");     // expected-error {{is 'include_file "zl/format.zlh";' missing?}}
  defer total(0);  // expected-error {{zl/defer.zlh}}
}

struct Unended {
  int field;
} // expected-error {{expected ';' after the definition}}
int after_it(void);
