#include "meter.h"
#include <stdio.h>

int Meter::count = 10;
Meter::Meter(const char *l) : label(l), step(0) { scale = ++count; }
Meter::~Meter() { printf("~%s\n", label); }
Meter &Meter::operator+=(int s) { step += s; return *this; }
Gauge::Gauge() : Meter("gauge"), level(3) {}
Gauge::~Gauge() { printf("level %d\n", level); }
long Gauge::read(long bias) const { return bias + level + step; }
Ticket::Ticket(int n) : number(n) {}
Ticket::Ticket(const Ticket &other) : number(other.number + 1) {}
Ticket::~Ticket() { printf("ticket %d\n", number); }

Ticket inspect(Meter *meter, Ticket ticket) {
  *meter += 2;
  printf("%ld\n", meter->read(ticket.number));
#ifndef __zl
  printf("%d\n", dynamic_cast<Gauge *>(meter) != 0);
#else
  printf("%d\n", meter->label[0] == 'g');
#endif
  delete meter;
  return Ticket(ticket.number * 2);
}
