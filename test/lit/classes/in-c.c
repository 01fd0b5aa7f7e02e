// Classes work in a C file, and leave its other code as C.
// RUN: %run %s
#include <stdio.h>

class Bell {
public:
  Bell() : pitch(1) {}
  Bell(int p) : pitch(p) {}
  virtual ~Bell() { printf("quiet %d\n", pitch); }
  virtual int ring() { return pitch; }
  int twice() const;
private:
  int pitch;
};
int Bell::twice() const { return 2 * pitch; }

class Gong : public Bell {
  int ring() { return 50; }
};

typedef int public;
struct bits { public : 3; public virtual; };

int main() {
  Bell bell(7), copy(bell);
  Bell *loud = new Gong();
  printf("%d %d %zu\n", loud->ring(), copy.twice(), sizeof(struct bits));
  delete loud;
}
// OUT: 50 14 8
// OUT: quiet 1
// OUT: quiet 7
// OUT: quiet 7
