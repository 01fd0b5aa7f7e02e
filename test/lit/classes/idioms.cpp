// Everyday C++. g++ prints the same.
// RUN: %run %s
// RUN: %zl --emit=zls %s -o %t.zls && %zl %t.zls -o %t && %t > %t.out
// RUN: %zl --run %s | diff %t.out -
#include <cstdio>

struct Loud {
  int n;
  Loud(int a = 0, int b = 0) : n(a + b) { printf("+%d ", n); }
  Loud(const Loud &other) : n(other.n) { printf("c%d ", n); }
  ~Loud() { printf("-%d ", n); }
};
static void end() { puts("|"); }

static void arrays() {
  Loud some[4] = {Loud(1), 2, {1, 2}};
  struct { int id; Loud loud; } pairs[] = {{0, 5}, 1, 6};
  (void)pairs;
}

static Loud named(int n) {
  Loud result(n), other(9);
  if (n > 1)
    return result;
  result.n = 7;
  return result;
}
static Loud either(bool first) {
  Loud a(1), b(2);
  if (first)
    return a;
  return b;
}

struct Outer {
  struct Inner;
  static const int Step = 4;
  long width;
  __typeof__(width) height;
  char bytes[sizeof width];
};
struct Outer::Inner {
  int value;
  Inner(int v) : value(v) {}
  Inner() : Inner(Step) {}
  int plus(const Inner &other, char (*)[Step]) const;
};
int Outer::Inner::plus(const Inner &other, char (*)[Step]) const { return value + other.value; }

struct Base {
  int copies;
  virtual int f(int n) const noexcept { return n; }
  static int f() { return 0; }
};
struct Derived : Base {
  int f(int n) const noexcept override { return Base::f(n) + 1; }
  Derived &operator=(const Derived &other) {
    Base::operator=(other);
    ++copies;
    return *this;
  }
};

class { public: int twice(int n) { return 2 * n; } } anonymous;

enum Colour { Red, Green };
using Text = const char *;
static Text kind(Colour) { return "colour"; }
static Text kind(int) { return "int"; }
static Text kind(bool) { return "bool"; }
static Text kind(char *) { return "buffer"; }
static Text kind(Text) { return "text"; }
static Text kind(const Text *) { return "texts"; }

struct Owner {
  int held;
  Owner() : held(1) {}
  Owner(Owner &from) : held(from.held) { from.held = 0; }
};
struct Named { Text name() { return __func__; } };
struct Holder { Owner owner; };

int main() {
  arrays(), end(); // OUT: +1 +2 +3 +0 +5 +6 -6 -5 -0 -3 -2 -1 |
  named(1), named(2), end(); // OUT: +1 +9 -9 +2 +9 -9 |
  either(true); // OUT: -2 -7 +1 +2 c1 -2 -1 -1 +8 -8 |
  (void)(Loud)8;
  end();

  printf("%d %zu %zu\n", Outer::Inner().plus(Outer::Inner(0), NULL), sizeof(Outer), sizeof(Outer::width)); // OUT: 4 24 8
  Derived a, b;
  a.copies = 1;
  b.operator=(a);
  printf("%d %d %d\n", b.f(1), b.copies, anonymous.twice(4)); // OUT: 2 2 8

  Colour colour = Red;
  printf("%s %s %s %d\n", kind(Green), kind(Green + 1), kind(a.copies < 2), colour - 1 < 0); // OUT: colour int bool 1

  char buffer[1], *buffers[] = {buffer};
  Holder from, to(from);
  printf("%s %s %s %d%d\n", kind(buffer), kind("x"), kind(buffers), from.owner.held, to.owner.held); // OUT: buffer text texts 01

  { Loud grid[2][2] = {1, 2, 3}, half(int(b.copies * 2.5), char(1)); }
  printf("%g %zu %s\n", (double(a.copies) / 4), sizeof(short(a.copies)), Named().name());
  // OUT: +1 +2 +3 +0 +6 -6 -0 -3 -2 -1 0.25 2 name

  int left = 3;
  while (int n = left--) {
    if (const Base *p = n == 2 ? &b : NULL)
      continue;
    else
      printf("%d%d ", n, !p);
  }
  switch (int n = left * 2) {
  case -2: printf("%d\n", n); // OUT: 31 11 -2
  }
}
