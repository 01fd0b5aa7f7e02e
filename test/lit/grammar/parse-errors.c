// RUN: %verify %s
// Each mistake gives one message, and the next statement is still parsed.

int semicolon(int a) {
  return a // expected-error {{expected ';' before '}'}}
}

void statements(int a) {
  if a > 1; // expected-error {{expected '(' before 'a'}}
  a = 1;
  while () a--; // expected-error {{expected an expression before ')'}}
  a = 2;
  else a++; // expected-error {{expected a statement or declaration before 'else'}}
  a = 3;
  goto 7; // expected-error {{expected a name or '*' before '7'}}
  a = 4;
  L"a" u"b"; // expected-error {{different encoding prefixes}}
}

enum Colour { Red Green }; // expected-error {{expected ',' before 'Green'}}

int between;

int bracket(int a) {
  int b[2] = {a, (a + 1}; // expected-error {{expected ')' before '}'}} expected-note {{this '(' is still open}}
  return b[0];
}

int stillChecked(void) { return missing; } // expected-error {{'missing'}}

int unclosed(void) { // expected-note {{this '{' is still open}}
  return 0; // expected-error {{expected '}' before end of input}}
