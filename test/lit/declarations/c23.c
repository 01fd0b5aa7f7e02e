// RUN: %verify %s -std=c23 -Wmissing-prototypes

constexpr int width = 4;
int row[width];
static_assert(sizeof row == 16);

constexpr unsigned char byte = 256; // expected-error {{does not fit exactly}}
constexpr int none;                 // expected-error {{needs an initializer}}
constexpr volatile int port = 0;    // expected-error {{cannot have type}}

void unannounced(int) { // expected-warning {{no previous prototype}}
  missing();            // expected-error {{'missing'}}
}
