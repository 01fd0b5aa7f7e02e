// Programs that GCC lets through in places, and Clang does not.
// RUN: %verify %s -std=c23

int target;
constexpr int *null = nullptr;
constexpr int *address = &target;                // expected-error {{a constexpr pointer must be null}}
long distance = (long)&target - (long)&target;   // expected-error {{not a compile-time constant}}
typeof(nullptr) zero = (typeof(nullptr))0;       // expected-error {{cannot cast}}

void jump(void *place) { goto *place; }          // expected-error {{needs a label whose address is taken}}

void loops(void) {
  for (typedef int T;;) {}                       // expected-error {{only variables}}
  for (int i, helper(void);;) {}                 // expected-error {{only variables}}
  for (extern int outside;;) {}                  // expected-error {{only variables}}
}
