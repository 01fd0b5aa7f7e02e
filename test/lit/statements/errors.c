// RUN: %verify %s

enum Color { Red, Green, Blue };

void switches(int n, enum Color color) {
  case 1:;             // expected-error {{'case' is not inside a switch}}
  switch (1.5) {}      // expected-error {{needs an integer, not 'double'}}
  switch (n) {
  case 1 ... 5:        // expected-note {{previous}}
  case 3:              // expected-error {{duplicate case value 3}}
  case 9 ... 8:        // expected-warning {{range is empty}}
  default:             // expected-note {{previous}}
  default:;            // expected-error {{already has a 'default'}}
  }
}

void enums(enum Color color) {
  switch (color) {     // expected-warning {{values 'Green', 'Blue' not handled in switch [-Wswitch]}}
  case Red:
  case 7:;             // expected-warning {{not in enumerated type 'enum Color'}}
  }
  switch (color) { case Red ... Blue:; }
  switch (color) { default:; }
}

void none(void) { return 1; }   // expected-error {{should not return a value}}
int some(void) { return; }      // expected-error {{should return a value}}
_Noreturn void stop(void) { return; } // expected-warning {{should not return}}
int *local(void) {
  int a[2];
  return a; // expected-warning {{address of local variable 'a'}}
}
