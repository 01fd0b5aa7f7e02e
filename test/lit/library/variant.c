// RUN: %run %s -Wall -Wextra -Werror
#include <stdio.h>
include_file "zl/variant.zlh";

variant Step { Move(int dx, int dy), Say(const char *value), Repeat(const Step *made), Stop, };

static int reads;
static Step read(Step step) { return ++reads, step; }

static int weight(Step step) {
  inspect (step) {
    case Stop: return 0;
    case Move(dx, _): return dx;
    case Say(_): return 1;
    case Repeat(inner): return 2 * weight(*inner);
  }
}

int main(void) {
  Step move = Move(3, 4);
  Step steps[] = {Say("hi"), Repeat(&move), move, Stop(), Say("never")};
  const char *value = "mine";
  for (int i = 0; i < 5; i++) {
    inspect (read(steps[i])) {
      case Say(text): printf("%s %s\n", text, value); continue;
      case Stop(): break;
      default:
        switch (weight(steps[i])) {
        case 6: puts("six"); break;
        default: puts("other");
        }
    }
    puts("after");
  }
  int inspect = reads, variant = 1;
  printf("%d\n", inspect + variant);
}
// OUT: hi mine
// OUT: six
// OUT: after
// OUT: other
// OUT: after
// OUT: 5
