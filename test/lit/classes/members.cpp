// The kinds of member that a class can have.
// RUN: %run %s
// RUN: %run %s -gcc-abi
#include <stddef.h>
#include <stdio.h>

class Shelf {
public:
  enum Side { Left, Right };
  typedef short Count;
  struct Label { char text[4]; };
  static const int Room = 3;
  static int made;

  Shelf(int &log, Count first = Room);
  Count &operator[](int i) { return slots[i]; }
  const Count &operator[](int i) const { return slots[Room - 1 - i]; }
  bool operator==(const Shelf &other) const { return slots[0] == other.slots[0]; }
  Shelf &operator+=(int n) { slots[0] += n; return *this; }
  static int twice(int n);
  int sum(int count, ...) const {
    __builtin_va_list values;
    __builtin_va_start(values, count);
    int total = later();
    while (count--)
      total += __builtin_va_arg(values, int);
    __builtin_va_end(values);
    return total;
  }
  int later() const { return side; }

  Count slots[Room];
  int &log;
  unsigned side : 2;
  union { int whole; char bytes[4]; };
  Label label;
  int preset = 12;
  class Owner *owner;
};

int Shelf::made = 40;
int Shelf::twice(int n) { return 2 * n; }
Shelf::Shelf(int &l, Count first) : log(l), side(Right), whole(0x41) {
  for (int i = 0; i < Room; ++i)
    slots[i] = first + i;
  log += ++made;
}

class Owner { public: int id; };
struct Empty {};
struct Filled : public Empty { int n; };

int main() {
  int log = 0;
  Shelf a(log), b(log, 4);
  const Shelf &seen = a;
  printf("%d %d %d\n", a[0], seen[0], log); // OUT: 3 5 83
  ++a;
  printf("%d %d %d\n", a == b, Shelf::twice(4), a.sum(2, 10, 20)); // OUT: 1 8 31
  printf("%c %d %zu\n", a.bytes[0], a.preset, sizeof a.owner->id); // OUT: A 12 4
  printf("%zu %zu %zu\n", offsetof(Shelf, whole), sizeof(Empty), sizeof(Filled));
  // OUT: 20 1 4
}
