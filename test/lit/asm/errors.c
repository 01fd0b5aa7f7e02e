// RUN: %verify %s
struct Large { long words[4]; unsigned bit : 1; };

void f(int n, const int fixed, double d, struct Large large) {
  asm("" : "r"(n)); // expected-error {{'r' is not a valid constraint for an asm output}}
  asm("" : "=i"(n)); // expected-error {{not a valid constraint}}
  asm("" : : "=r"(n)); // expected-error {{'=r' is not a valid constraint for an asm input}}
  asm("" : "=r"(n) : "1"(n)); // expected-error {{not a valid constraint}}
  asm("" : "=r"(n + 1)); // expected-error {{an object that can be modified}}
  asm("" : "=r"(fixed)); // expected-error {{an object that can be modified}}
  asm("" : : "m"(1)); // expected-error {{must have an address}}
  asm("" : "=m"(large.bit)); // expected-error {{must have an address}}
  asm("" : : "r"(large)); // expected-error {{'struct Large' does not fit the constraint 'r'}}
  asm("" : "=@ccz"(d)); // expected-error {{does not fit the constraint}}
  asm("" : "=r"(n) : "0"(d)); // expected-error {{cannot share a register}}
  asm("" : "=r"(n) : "0"(1), "0"(2)); // expected-error {{more than one asm input}}
  asm("" : "=r,m"(n) : "r"(n)); // expected-error {{same number of alternatives}}
  asm("" : : : "r16"); // expected-error {{'r16' is not the name of a register}}
  asm("%1" : : "r"(n)); // expected-error {{'%1' in this asm template names no operand}}
  asm("%[other]" : : [one] "r"(n)); // expected-error {{'%[other]'}}
  asm("" : "=r"(undeclared)); // expected-error {{'undeclared'}}
  register int pinned asm("nowhere") = 0; // expected-error {{'nowhere' is not the name of a register}}
  asm("" : : "r"(pinned));
}
