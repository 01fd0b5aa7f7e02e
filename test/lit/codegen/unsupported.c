// RUN: %verify %s -fsyntax-only

struct Outer {
  struct Inner {
    int x, y;
  } inner;
} make(void);

void amend(void) {
  // expected-error@+1 {{changing a nested member of a computed value}}
  struct Outer all[] = {[0] = make(), [0].inner.x = 1};
}
