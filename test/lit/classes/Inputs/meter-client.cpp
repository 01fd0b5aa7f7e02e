#include "meter.h"
#include <stdio.h>

struct Dial : public Meter {
  Dial() : Meter("dial") {}
  long read(long bias) const { return -bias - scale; }
};

int main() {
  Ticket first(1);
  Meter *dial = new Dial;
  inspect(dial, inspect(new Gauge, first));
  printf("%d %zu\n", Meter::count, sizeof(Gauge));
}
