// The library, in either version.

#include "task.h"

define_spare_methods(Task);

Task::Task(const char *t) : title(t) {
#if VERSION >= 2
  priority = 3;
#endif
}

Task::~Task() {}

void Task::describe() const { printf("%s", title); }

#if VERSION >= 2
int Task::urgency() const { return priority; }
#endif

void Task::print() const {
  printf("[ ] ");
  describe();
#if VERSION >= 2
  printf(" (priority %d)", urgency());
#endif
  printf("\n");
}
