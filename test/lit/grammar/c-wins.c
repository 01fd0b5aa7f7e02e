// RUN: %run %s
// In C, a rule gives way while its first word is one of the program's names.
int printf(const char *, ...);

new_syntax {
  CUSTOM_STMT := _cur / <say> "say" {EXP} ";";
}
smacro say(value) { printf("rule %d\n", value); }

static void shout(int n) { printf("function %d\n", n); }

struct fluid { int operator, class; };

int main(void) {
  say (1); // OUT: rule 1
  {
    void (*say)(int) = shout;
    say (2); // OUT: function 2
  }
  say (3); // OUT: rule 3

  struct fluid s = {.operator = (4)};
  int operator = (5), class __attribute__((unused));
  goto module;
module:
  say s.operator + (operator); // OUT: rule 9
}
