// Objects in static storage, in a class's own memory and in raw memory.
// RUN: %run %s
// RUN: %zl --run %s | FileCheck %s
#include <stdio.h>
#include <stdlib.h>

struct Lamp {
  char name;
  Lamp(char n = 'd') : name(n) { printf("on %c\n", name); }
  virtual ~Lamp() { printf("off %c\n", name); }
  static Lamp spare;
  static void *operator new(size_t size) {
    printf("new %zu\n", size);
    return malloc(size);
  }
  static void operator delete(void *memory) {
    printf("delete\n");
    free(memory);
  }
};
Lamp Lamp::spare('s');

struct Torch : public Lamp { long cells; };

static void visit() { static Lamp once = {'o'}; }

int main() {
  visit();
  visit();
  delete (Lamp *)new Torch;
  long room[2];
  Lamp *placed = (Lamp *)room;
  __raw(construct (deref placed) Lamp . (. 112));
  placed->~Lamp();
}
// OUT: on s
// OUT: on o
// OUT: new 24
// OUT: on d
// OUT: off d
// OUT: delete
// OUT: on p
// OUT: off p
// OUT: off o
// OUT: off s
// CHECK: off s
