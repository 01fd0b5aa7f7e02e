// RUN: %run %s -w
// RUN: %zl -w -S -emit-llvm %s -o - | FileCheck %s
#include "Inputs/expect.h"

struct Mixed {
  int sign : 3;
  unsigned wide : 20;
  _Bool flag : 1;
  char neighbour;
  long tail : 40;
};
struct __attribute__((packed)) Straddling {
  unsigned char lead : 3;
  unsigned long long body : 64;
  int rest : 5;
};
union Overlay {
  int low : 4;
  unsigned whole;
};

static struct Mixed preset = {-2, 99999, 1, 'n', -5};
static struct Straddling spread = {5, 0x8123456789abcdef, -7};

// Another thread may be writing the neighbour, so three bytes are the limit.
// CHECK-LABEL: @set_wide(
// CHECK: store i24
void set_wide(struct Mixed *m) { m->wide = 1; }

int main(void) {
  EXPECT(preset.sign == -2 && preset.wide == 99999 && preset.flag);
  EXPECT(preset.neighbour == 'n' && preset.tail == -5);
  EXPECT(spread.lead == 5 && spread.body == 0x8123456789abcdef);

  // An assignment has the value that was stored.
  EXPECT((preset.sign = 5) == -3 && (preset.wide = -1) == 0xfffff);
  EXPECT(preset.wide++ == 0xfffff && preset.wide == 0);
  EXPECT((preset.flag += 2) == 1 && preset.neighbour == 'n');
  spread.body = ~spread.body;
  EXPECT(spread.lead == 5 && spread.rest == -7);

  union Overlay overlay = {.whole = 0xff0};
  overlay.low = -1;
  EXPECT(overlay.whole == 0xfff);
}
