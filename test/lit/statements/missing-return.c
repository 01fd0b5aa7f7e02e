// RUN: %verify %s

_Noreturn void stop(void);
void (*handler)(void) __attribute__((noreturn));
enum Side { Left, Right };

int empty(void) {
} // expected-warning {{does not return a value [-Wreturn-type]}}
int half(int n) {
  if (n)
    return 1;
} // expected-warning {{in all control paths}}
int breaks(int n) {
  while (1)
    if (n--)
      break;
} // expected-warning {{does not return}}
int backwards(int n) {
  goto last;
first:
  goto end;
last:
  goto first;
end:;
} // expected-warning {{does not return}}
int partial(int n) {
  switch (n) { case 1: return 1; }
} // expected-warning {{in all control paths}}
_Noreturn void returns(void) {
} // expected-warning {{'noreturn' should not return}}

// None of these can reach its end.
int both(int n) { if (n) return 1; else return 2; }
int forever(int n) { for (;;) if (n) return 1; }
int once(int n) { do { return 1; } while (n); }
int dead_break(void) { while (1) { continue; break; } }
int stops(void) { stop(); }
int stops_indirectly(void) { handler(); }
int asserts(int n) { (n && 0) ? (void)0 : stop(); }
int asserts_gnu(void) { ({ if (!"reason") ; else stop(); }); }
int unreachable(void) { __builtin_unreachable(); }
int with_default(int n) { switch (n) { case 1: default: return 1; } }
int covered(enum Side s) { switch (s) { case Left: return 1; case Right: return 2; } }
int constant(void) { switch (sizeof(int)) { case 4: return 1; } }
int main(void) {}

macro pick(n) { if (n == 0) return 1; if (n != 0) return 2; }
int by_macro(int n) { pick(n); }
