// A program that is built once, against version 1, and derives from Task.

#include "task.h"

class Chore : public Task {
public:
  Chore(const char *title, const char *how_often)
      : Task(title), often(how_often) {}
  void describe() const { printf("%s, %s", title, frequency()); }
  virtual const char *frequency() const { return often; }
  const char *often;
};

int main() {
  Chore chore("water the plants", "twice");
  chore.print();
}
