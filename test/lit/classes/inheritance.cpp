// Dispatch, and the order in which the parts of an object come and go.
// RUN: %run %s
// RUN: %run %s -gcc-abi
#include <stdio.h>

struct Note {
  char name;
  Note(char n) : name(n) { printf(" +%c", name); }
  Note(const Note &o) : name(o.name + 1) { printf(" +%c", name); }
  ~Note() { printf(" -%c", name); }
};

struct Plain { long tag; };

struct Tool : public Plain {
  Note grip;
  Tool() : grip('g') { tag = 5; }
  virtual ~Tool() { printf(" ~%s", kind()); }
  virtual const char *kind() const { return "tool"; }
  virtual int use(int force = 1) = 0;
};

struct Saw : public Tool {
  Note blade;
  Saw() : blade('b') {}
  ~Saw() {
    if (tag)
      return;
    printf(" unreachable");
  }
  const char *kind() const { return "saw"; }
  int use(int force) { return 10 * force; }
};

static int picks;
static Tool *pick(Tool *t) { ++picks; return t; }

int main() {
  printf("new");
  Tool *t = new Saw;
  Plain *plain = t, *none = (Tool *)0;
  int used = pick(t)->use();
  printf("\n%d %d %s %s\n", used, picks, t->kind(), t->Tool::kind());
  printf("%ld %d %d\n", plain->tag, none == 0, (Tool *)plain == t);
  printf("copy");
  { Saw copy(*(Saw *)t); }
  printf("\ndelete");
  delete t;
  printf("\n");
}
// OUT: new +g +b
// OUT: 10 1 saw tool
// OUT: 5 1 1
// OUT: copy +h +c -c ~tool -h
// OUT: delete -b ~tool -g
