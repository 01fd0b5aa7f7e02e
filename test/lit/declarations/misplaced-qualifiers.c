// RUN: %verify %s

void fine(int a[static const 3], int b[restrict], int c[const *][2]);
int old(a) int a[const]; { return *a; }

int global[static 3];            // expected-error {{only a parameter's first brackets}}
void inner(int a[3][const 3]);   // expected-error {{only a parameter's first brackets}}
void open(int a[static]);        // expected-error {{expected an expression}}
_Atomic(const int) qualified;    // expected-error {{which is qualified or atomic}}
_Atomic(_Atomic int) twice;      // expected-error {{which is qualified or atomic}}

void say(int, ...) __attribute__((format(printf, 1, 2))); // expected-error {{a string parameter}}

void loop(void) {
  for (static int i;;) // expected-error {{only variables with automatic storage}}
    ;
}
